/* Our eigenvectors must pass the judge. On ordinary, diagonal and defective input they must be the reference's too,
 * with their signs and phases. */
#include "eigenvectors.h"

#include <stdio.h>

/* Around the widths of a vector, a micro-panel and a strip; then a batch of 128 lanes, and each length of K block.
 */
static const int SMALL[] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 12, 13, 17, 25, 33, 50};
static const int LARGE[] = {61, 129, 150, 301};

static long compared, wrong_in_reference;

static const char *disagreement(const Eigenproblem *one, const Eigenproblem *other, real tolerance) {
    const Precision *p = one->precision;
    for (Hand hand = 0; hand < HANDS; hand++)
        for (int64_t k = 0; is_wanted(one, hand) && k < one->n * one->m; k++) {
            size_t at = k % one->n + k / one->n * one->ldv[hand];
            if (!(cabsl(load(p, one->v[hand], at) - load(p, other->v[hand], at)) <= tolerance))
                return "the vectors differ";
        }
    return NULL;
}

/* Multiplying T by a power of two changes nothing but the rounding of a square root. */
static const char *dependence_on_scale(Eigenproblem *e, const Eigenproblem *expected, uint64_t seed) {
    const Precision *p = e->precision;
    real factor = seed % 2 ? p->big * 1024 : 1 / p->big / 1024;
    for (int64_t j = 0; j < e->n; j++)
        for (int64_t i = 0; i < j + block_order(e, j); i++) store(p, e->t, i + j * e->ldt, t_entry(e, i, j) * factor);
    Eigenproblem scaled = vectors_by(OURS, e);
    const char *wrong = disagreement(&scaled, expected, 30 * p->eps) ? "they depend on the scale of T" : NULL;
    free_vectors(&scaled);
    return wrong;
}

static void check_eigenproblem(Eigenproblem e, Spectrum spectrum, uint64_t seed) {
    const Precision *p = e.precision;
    make_eigenproblem(&e, spectrum, seed);
    Eigenproblem other = e;
    other.is_third = !e.is_third;
    other.lwork = 129 * e.n + 1;
    Eigenproblem ours = vectors_by(OURS + seed % (SIDES - OURS), &e);
    Eigenproblem twin = vectors_by(OURS, &other);
    const char *wrong = judge_eigenvectors(&e, &ours, spectrum);
    if (!wrong && !same_vectors(&ours, &twin)) wrong = "xTREVC and xTREVC3 differ";
    if (spectrum < WITH_FLAW && (spectrum <= DEFECTIVE || e.n < 20)) {
        Eigenproblem theirs = vectors_by(REFERENCE, &e);
        bool is_right = !judge_eigenvectors(&e, &theirs, spectrum);
        compared++;
        wrong_in_reference += !is_right;
        /* A defective matrix's vectors are sums whose terms may cancel. */
        if (!wrong && is_right && spectrum <= DEFECTIVE)
            wrong = disagreement(&ours, &theirs, spectrum == DEFECTIVE ? sqrtl(p->eps) * 30 : 30 * p->eps);
        if (!wrong && !is_right && spectrum <= MOSTLY_ZEROS) wrong = "the judge rejects the reference";
        free_vectors(&theirs);
    }
    if (!wrong && spectrum == DISTINCT) wrong = dependence_on_scale(&e, &ours, seed);
    tally_eigenproblem(&ours, SPECTRUM_NAMES[spectrum], wrong);
    free_vectors(&ours);
    free_vectors(&twin);
    free_eigenproblem(&e);
}

void test_eigenvectors_sweep(void) {
    uint64_t seed = 0;
    for (const Precision *p = PRECISIONS; p < PRECISIONS + 4; p++) {
        for (Spectrum spectrum = 0; spectrum < SPECTRA; spectrum++) {
            for (size_t k = 0; k < 18 * COUNT(SMALL); k++)
                check_eigenproblem(eigenproblem_shape(p, k % 18, SMALL[k / 18]), spectrum, ++seed);
            for (size_t k = 0; k < 3 * COUNT(LARGE); k++)
                check_eigenproblem(eigenproblem_shape(p, 3 * (k % 3) + (k + spectrum) % 2, LARGE[k / 3]), spectrum,
                                   ++seed);
        }
    }
    printf("xtrevc: of %ld calls, counted apart, the reference got %ld wrong.\n", compared, wrong_in_reference);
}
