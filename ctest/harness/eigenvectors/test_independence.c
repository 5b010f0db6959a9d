/* A diagonalizable matrix with a repeated eigenvalue should get independent vectors. No residual shows whether it does,
 * so this counts how often V is singular, for each kind of matrix by itself: from xTREVC3, and from the reference's
 * xGEEV with and without each of our libraries. */
#include "eigenvectors.h"
#include "../shared/interposed.h"

#include <stdio.h>
#include <stdlib.h>

/* How many matrices of each kind there are, of an order up to `most` and over that of the row above. The small
 * ones are enough to show an excess of 2%. */
static const struct { int count, most; } ORDERS[] = {{6000, 6}, {150, 16}, {24, 54}, {2, 120}, {1, MOST_SQUARE_ORDER}};

static void store_square(const Precision *p, const Square *a, void *array, int64_t stride) {
    for (int i = 0; i < a->n; i++)
        for (int j = 0; j < a->n; j++) store(p, array, i + j * stride, a->entries[i][j]);
}

/* Whether cond(V) is past 1 / eps, by the last pivot of complete pivoting. Each column of V has a size near 1. A NaN
 * counts. */
static bool is_singular(const Precision *p, const void *vectors, int n, int64_t stride) {
    static number v[MOST_SQUARE_ORDER][MOST_SQUARE_ORDER];
    for (int k = 0; k < n * n; k++) v[k % n][k / n] = load(p, vectors, k % n + k / n * stride);
    for (int step = 0; step < n; step++) {
        int row = 0;
        int column = 0;
        real largest = 0;
        for (int k = 0; k < n * n; k++) {
            real size = fabsl(creall(v[k % n][k / n])) + fabsl(cimagl(v[k % n][k / n]));
            if (isnan(size)) return true;
            if (size <= largest) continue;
            largest = size;
            row = k % n;
            column = k / n;
        }
        if (largest < p->eps) return true;
        for (int i = 0; i < n; i++) {
            number multiplier = i == row ? 0 : v[i][column] / v[row][column];
            for (int j = 0; multiplier != 0 && j < n; j++) v[i][j] = j == column ? 0 : v[i][j] - multiplier * v[row][j];
        }
        for (int j = 0; j < n; j++) v[row][j] = 0;
    }
    return false;
}

/* Of VL and VR, how many come out singular from xTREVC3. */
static int singular_by_trevc(const Precision *p, const Square *t) {
    Eigenproblem e = eigenproblem_shape(p, 9 + 2, t->n);
    make_eigenproblem(&e, DIAGONAL, 1);
    store_square(p, t, e.t, e.ldt);
    Eigenproblem solved = vectors_by(OURS, &e);
    tally_eigenproblem(&solved, "a repeated eigenvalue", judge_eigenvectors(&e, &solved, SMALL_INTEGERS));
    int count = 0;
    for (Hand hand = 0; hand < HANDS; hand++) count += is_singular(p, solved.v[hand], t->n, e.ldv[hand]);
    free_vectors(&solved);
    free_eigenproblem(&e);
    return count;
}

/* The same from the reference's xGEEV. */
static int singular_by_geev(Preload preload, const Precision *p, const Square *a) {
    enum { ENTRIES = MOST_SQUARE_ORDER * MOST_SQUARE_ORDER, LWORK = 130 * MOST_SQUARE_ORDER };
    static double complex matrix[ENTRIES];
    static double complex vectors[HANDS][ENTRIES];
    static double complex values[MOST_SQUARE_ORDER];
    static double complex spare[ENTRIES];
    static double complex work[LWORK];
    int32_t n = a->n;
    int32_t lwork = LWORK;
    int32_t info = -1;
    store_square(p, a, matrix, n);
    void *if_real[MOST_ARGUMENTS] = {"V", "V",  &n,     matrix, &n, values, spare, vectors[LEFT], &n, vectors[RIGHT],
                                     &n,  work, &lwork, &info};
    void *if_complex[MOST_ARGUMENTS] = {"V", "V",  &n,     matrix, &n,   values, vectors[LEFT], &n, vectors[RIGHT],
                                        &n,  work, &lwork, spare,  &info};
    interposition.preload = preload;
    call_routine(find_routine(REFERENCE, p, "geev"), p->is_complex ? if_complex : if_real);
    interposition.preload = NOTHING;
    if (info != 0) tally("xGEEV", "INFO is not 0");
    return is_singular(p, vectors[LEFT], n, n) + is_singular(p, vectors[RIGHT], n, n);
}

/* How often V is singular. */
typedef struct {
    int matrices, from_trevc, from_geev[PRELOADS];
    /* The sides on which plain liblatrs and the reference differ, either way. */
    int differences;
} Counts;

static void count_matrix(const Precision *p, Repetition kind, int order, Counts *counts) {
    static Square a;
    uint64_t state = seeded_state(++counts->matrices);
    make_repeated(&a, kind, order, p->is_complex && counts->matrices % 2, &state);
    if (kind != RANK_ONE) counts->from_trevc += singular_by_trevc(p, &a);
    int singular[PRELOADS] = {0};
    for (Preload preload = NOTHING; preload < PRELOADS; preload++) {
        /* Only the complex xTREVC3 calls xLATRS. */
        singular[preload] =
            preload == LIBLATRS && !p->is_complex ? singular[NOTHING] : singular_by_geev(preload, p, &a);
        counts->from_geev[preload] += singular[preload];
    }
    counts->differences += abs(singular[LIBLATRS] - singular[NOTHING]);
}

static void check_kind(const Precision *p, Repetition kind) {
    Counts counts = {0};
    int least = 3;
    interposition.our_calls = 0;
    for (size_t k = 0; k < COUNT(ORDERS); least = ORDERS[k++].most + 1)
        for (int turn = 0; turn < ORDERS[k].count; turn++)
            count_matrix(p, kind, ORDERS[k].most - turn * 7 % (ORDERS[k].most - least + 1), &counts);

    const int *singular = counts.from_geev;
    printf("%cgeev, %s: of %d sides, V is singular for %d without us, ", p->letter, REPETITION_NAMES[kind],
           2 * counts.matrices, singular[NOTHING]);
    if (p->is_complex) printf("%d with liblatrs (%d differ), ", singular[LIBLATRS], counts.differences);
    printf("and %d with liblatrs-all.\n", singular[LIBLATRS_ALL]);
    tally("xGEEV", interposition.our_calls >= counts.matrices * (1 + p->is_complex) ? NULL : "it did not call us");
    tally("xTREVC3", counts.from_trevc == 0 ? NULL : "V is singular");
    /* Whether a sum cancels is luck, and two solvers that round alike but divide otherwise are lucky on other matrices.
     * So this is a sign test on those where they differ, at two standard deviations. */
    bool is_worse = singular[LIBLATRS] - singular[NOTHING] > 2 * sqrt(counts.differences);
    tally("xGEEV over liblatrs", is_worse ? "V is singular more often" : NULL);
    /* The Schur form of a matrix of rank one is full of rounding errors already. */
    int most = kind == RANK_ONE ? singular[NOTHING] / 2 : 0;
    tally("xGEEV over liblatrs-all", singular[LIBLATRS_ALL] <= most ? NULL : "V is singular too often");
}

static void the_judge_sees_a_repeated_vector(const Precision *p) {
    static Square v = {2, {{1, 1}, {0, 1}}};
    double complex stored[4];
    const real last_entries[] = {1, 4 * p->eps, p->eps / 4, NAN};
    for (size_t k = 0; k < COUNT(last_entries); k++) {
        v.entries[1][1] = last_entries[k];
        store_square(p, &v, stored, 2);
        tally("the judge of independence", is_singular(p, stored, 2, 2) == (k >= 2) ? NULL : "a wrong verdict");
    }
}

void test_eigenvectors_independence(void) {
    for (const Precision *p = PRECISIONS; p < PRECISIONS + 4; p++) {
        the_judge_sees_a_repeated_vector(p);
        for (Repetition kind = 0; kind < REPETITIONS; kind++) check_kind(p, kind);
    }
}
