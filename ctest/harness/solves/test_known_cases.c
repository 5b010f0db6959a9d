/* What reference LAPACK gets or got wrong in SCALE and CNORM. The Rust tests check X in these cases. */
#include "solves.h"

#include <string.h>

static Call shape(const Precision *p, Family family, int options, int n, int nrhs) {
    return (Call){.precision = p,
                  .family = family,
                  .uplo = "UL"[options % 2],
                  .trans = "NTC"[options / 2],
                  .diag = 'N',
                  .normin = 'N',
                  .n = n,
                  .kd = n,
                  .nrhs = nrhs,
                  .lda = n + 1,
                  .ldx = n + 1,
                  .lwork = 1};
}

static void every_entry_is_the_largest(Call c) {
    const Precision *p = c.precision;
    make_problem(&c, ORDINARY, 1);
    for (int64_t j = 0, first, last; j < 3; j++) {
        stored_rows(&c, j, &first, &last);
        for (int64_t i = first; i <= last; i++) store(p, c.a, a_index(&c, i, j), p->largest);
        store(p, c.x, j, j == 1 ? 0 : p->largest);
    }
    Call solved = copy_problem(&c);
    invoke(OURS, &solved);
    const real norms[] = {0, p->largest, INFINITY};
    bool right = load_real(p, solved.scale, 0) == 1;
    for (int j = 0; j < 3; j++)
        right &= load(p, solved.x, j) == (j == 1 ? -1 : 1) &&
                 load_real(p, solved.cnorm, j) == norms[c.uplo == 'U' ? j : 2 - j];
    tally_call(&c, "every entry the largest number", right ? NULL : "wrong X, SCALE or CNORM");
    free_copy(&solved);
    free_problem(&c);
}

static void order_zero_with_null_arrays(Call c) {
    double scales[2] = {NAN, NAN};
    c.scale = scales;
    invoke(OURS, &c);
    bool right =
        c.info == 0 && load_real(c.precision, scales, 0) == 1 && load_real(c.precision, scales, c.nrhs - 1) == 1;
    tally_call(&c, "N = 0", right ? NULL : "SCALE is not 1");
}

static void order_zero_sets_work(Call c) {
    double scale;
    double work = NAN;
    c.scale = &scale;
    c.work = &work;
    invoke(OURS, &c);
    tally_call(&c, "N = 0", c.info == 0 && load_real(c.precision, &work, 0) == 1 ? NULL : "WORK(1) is not 1");
}

static void norms_of_every_column(Call c) {
    make_problem(&c, ORDINARY, 1);
    Call solved = copy_problem(&c);
    invoke(OURS, &solved);
    tally_call(&c, "all of CNORM", judge_norms(&solved));
    free_copy(&solved);
    free_problem(&c);
}

/* The diagonal is so small that the first column overflows. Its bits stay the same when the others become zero. */
static void neighbours_do_not_matter(Call c, uint64_t seed) {
    const Precision *p = c.precision;
    make_problem(&c, ORDINARY, seed);
    real factor = ldexpl(1, -2 * ilogbl(p->largest) / (int)c.n - 10);
    for (int64_t j = 0; j < c.n; j++) store(p, c.a, a_index(&c, j, j), a_entry(&c, j, j) * factor);
    Call together = copy_problem(&c);
    for (int64_t k = c.n; k < (c.nrhs - 1) * c.ldx + c.n; k++) store(p, c.x, k, 0);
    Call alone = copy_problem(&c);
    invoke(OURS, &together);
    invoke(OURS, &alone);
    real scale = load_real(p, alone.scale, 0);
    bool is_same = !memcmp(together.x, alone.x, c.n * element_size(p)) && load_real(p, together.scale, 0) == scale;
    tally_call(&c, "neighbouring columns", !(scale < 1) ? "it did not overflow" : is_same ? NULL : "the bits differ");
    free_copy(&together);
    free_copy(&alone);
    free_problem(&c);
}

void test_solves_known_cases(void) {
    for (const Precision *p = PRECISIONS; p < PRECISIONS + 4; p++)
        for (int options = 0; options < 6; options++) {
            for (Family family = 0; family < FAMILIES; family++) {
                every_entry_is_the_largest(shape(p, family, options, 3, 1));
                order_zero_with_null_arrays(shape(p, family, options, 0, family == LATRS3 ? 2 : 1));
            }
            for (int n = 10; n <= 130; n += 3) neighbours_do_not_matter(shape(p, LATRS3, options, n, 2 + n % 4), n);
            order_zero_sets_work(shape(p, LATRS3, options, 0, 1));
            norms_of_every_column(shape(p, LATRS3, options, 40, 2));
            norms_of_every_column(shape(p, LATRS3, options, 40, 5));
        }
}
