/* What a rescaling loses, on the adjacency matrices of acyclic graphs.
 *
 * Every pivot is replaced by SMIN, which is tiny. So an entry of a vector is a polynomial in -1 / SMIN, with a term for
 * each path from its row to the vector's own. Once it is normalised, only the longest paths of all are left to see. */
#include "eigenvectors.h"

#include <stdio.h>

enum { MOST_ORDER = 24, SEEDS = 600 };

/* Fills `x` with the exact vector of row j. */
static void count_longest_paths(const Eigenproblem *e, Hand hand, int j, real *x) {
    int step = hand == LEFT ? 1 : -1;
    int lengths[MOST_ORDER] = {0};
    int longest = 0;
    for (int i = 0; i < e->n; i++) x[i] = i == j;
    for (int i = j + step; i >= 0 && i < e->n; i += step) {
        for (int k = j; k != i; k += step) {
            bool is_edge = (hand == LEFT ? t_entry(e, k, i) : t_entry(e, i, k)) != 0;
            if (!is_edge || x[k] == 0 || lengths[k] + 1 < lengths[i]) continue;
            x[i] = (lengths[k] + 1 == lengths[i] ? x[i] : 0) - x[k];
            lengths[i] = lengths[k] + 1;
        }
        if (lengths[i] > longest) longest = lengths[i];
    }
    real largest = 0;
    for (int i = 0; i < e->n; i++) {
        if (lengths[i] < longest) x[i] = 0;
        largest = fmaxl(largest, fabsl(x[i]));
    }
    for (int i = 0; i < e->n; i++) x[i] /= largest;
}

static number entry_of(const Eigenproblem *solved, Hand hand, int i, int column) {
    return load(solved->precision, solved->v[hand], i + column * solved->ldv[hand]);
}

static bool has_lost_a_part(const Eigenproblem *solved, Hand hand) {
    real exact[MOST_ORDER];
    for (int j = 0; j < solved->n; j++) {
        count_longest_paths(solved, hand, j, exact);
        for (int i = 0; i < solved->n; i++)
            if (!(cabsl(entry_of(solved, hand, i, j) - exact[i]) <= 100 * solved->precision->eps)) return true;
    }
    return false;
}

/* Whether each vector is the same when it alone is selected. */
static bool is_blind_to_select(Eigenproblem *e, const Eigenproblem *all, Hand hand) {
    bool is_same = true;
    e->howmny = 'S';
    for (int j = 0; j < e->n; j++) {
        for (int i = 0; i < e->n; i++) e->select[i] = i == j;
        Eigenproblem one = vectors_by(OURS, e);
        for (int i = 0; i < e->n; i++)
            is_same &= cabsl(entry_of(&one, hand, i, 0) - entry_of(all, hand, i, j)) <= 100 * e->precision->eps;
        free_vectors(&one);
    }
    return is_same;
}

static void make_graph(Eigenproblem *e, uint64_t seed) {
    uint64_t state = seeded_state(seed);
    double density = 0.1 + 0.4 * uniform(&state);
    make_eigenproblem(e, DIAGONAL, 1);
    for (int j = 0; j < e->n; j++)
        for (int i = 0; i < e->n; i++) store(e->precision, e->t, i + j * e->ldt, i < j && uniform(&state) < density);
}

void test_eigenvectors_acyclic_graphs(void) {
    for (const Precision *p = PRECISIONS; p < PRECISIONS + 4; p++) {
        int our_losses = 0;
        int their_losses = 0;
        for (uint64_t seed = 1; seed <= SEEDS; seed++) {
            Hand hand = seed % HANDS;
            Eigenproblem e = eigenproblem_shape(p, 9 + (hand == LEFT), 4 + seed / 2 % (MOST_ORDER - 3));
            make_graph(&e, seed);
            Eigenproblem ours = vectors_by(OURS, &e);
            Eigenproblem theirs = vectors_by(REFERENCE, &e);
            our_losses += has_lost_a_part(&ours, hand);
            their_losses += has_lost_a_part(&theirs, hand);
            tally_eigenproblem(&ours, "an acyclic graph", judge_eigenvectors(&e, &ours, DEFECTIVE));
            tally_eigenproblem(&ours, "an acyclic graph",
                               is_blind_to_select(&e, &ours, hand) ? NULL : "a vector depends on SELECT");
            free_vectors(&ours);
            free_vectors(&theirs);
            free_eigenproblem(&e);
        }
        printf("%ctrevc3: part of a vector is lost for %d of %d acyclic graphs, and for %d in the reference.\n",
               p->letter, our_losses, SEEDS, their_losses);
        tally("acyclic graphs", our_losses <= their_losses ? NULL : "we lose more often than the reference");
        tally("acyclic graphs", their_losses < SEEDS / 2 ? NULL : "the reference is mostly wrong, so the judge may be");
    }
}
