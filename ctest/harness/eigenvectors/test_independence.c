/* A diagonalizable matrix with a repeated eigenvalue should get independent vectors. No residual shows whether it does,
 * so this counts how often V is singular, on small integer matrices: from xTREVC3, and from the reference's xGEEV with
 * and without each of our libraries. */
#include "eigenvectors.h"
#include "../shared/interposed.h"

#include <stdio.h>

enum { MOST_ORDER = 54, MOST_SMALL_ORDER = 6, SEEDS = 1200, LARGE_SEEDS = 40 };

typedef struct {
    int n;
    number entries[MOST_ORDER][MOST_ORDER];
} Square;

/* A Gaussian integer if `is_complex`. */
static number integer_entry(bool is_complex, uint64_t *state) {
    real re = small_integer(state);
    return CMPLXL(re, is_complex ? small_integer(state) : 0);
}

/* Appends a triangular block of that `order`, with a double eigenvalue and otherwise distinct ones. The first copy's
 * row of T - w is a combination of the later rows. So T - w has rank order - 2, and the block is diagonalizable. */
static void append_block(Square *t, int order, bool is_complex, uint64_t *state) {
    int start = t->n;
    int end = start + order;
    int first_copy = start + (int)(uniform(state) * (order - 2));
    int second_copy = first_copy + 2 + (int)(uniform(state) * (end - first_copy - 2));
    int distance = 0;
    for (int i = start; i < end; i++) {
        for (int j = 0; j < end; j++) t->entries[i][j] = t->entries[j][i] = 0;
    }
    for (int i = start; i < end; i++) {
        if (i == first_copy) continue;
        for (int j = i + 1; j < end; j++) t->entries[i][j] = integer_entry(is_complex, state);
        distance += 1 + (int)(uniform(state) * 3);
        t->entries[i][i] = i == second_copy ? 0 : uniform(state) < 0.5 ? distance : -distance;
    }
    for (int k = first_copy + 1; k < end; k++) {
        int multiple = small_integer(state) / 2;
        for (int j = k; j < end; j++) t->entries[first_copy][j] += multiple * t->entries[k][j];
    }
    int w = uniform(state) < 0.6 ? 0 : small_integer(state);
    for (int i = start; i < end; i++) t->entries[i][i] += w;
    t->n = end;
}

/* Blocks of order 3 to 6 down the diagonal, until there are `least_order` rows. */
static void make_triangular(Square *t, int least_order, bool is_complex, uint64_t *state) {
    t->n = 0;
    while (t->n < least_order) append_block(t, 3 + (int)(uniform(state) * (MOST_SMALL_ORDER - 2)), is_complex, state);
}

/* u v^T, which is diagonalizable since v^T u is not zero. */
static void make_rank_one(Square *a, bool is_complex, uint64_t *state) {
    number u[MOST_SMALL_ORDER];
    number v[MOST_SMALL_ORDER];
    number trace = 0;
    a->n = 3 + (int)(uniform(state) * (MOST_SMALL_ORDER - 2));
    while (trace == 0) {
        for (int i = 0; i < a->n; i++) {
            u[i] = integer_entry(is_complex, state);
            v[i] = integer_entry(is_complex, state);
            trace += u[i] * v[i];
        }
    }
    for (int i = 0; i < a->n; i++)
        for (int j = 0; j < a->n; j++) a->entries[i][j] = u[i] * v[j];
}

static void store_square(const Precision *p, const Square *a, void *array, int64_t stride) {
    for (int i = 0; i < a->n; i++)
        for (int j = 0; j < a->n; j++) store(p, array, i + j * stride, a->entries[i][j]);
}

/* Whether cond(V) is past 1 / eps, by the last pivot of complete pivoting. Each column of V has a size near 1. A NaN
 * counts. */
static bool is_singular(const Precision *p, const void *vectors, int n, int64_t stride) {
    static number v[MOST_ORDER][MOST_ORDER];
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
static int singular_by_trevc(Side side, const Precision *p, const Square *t) {
    Eigenproblem e = eigenproblem_shape(p, 9 + 2, t->n);
    make_eigenproblem(&e, DIAGONAL, 1);
    store_square(p, t, e.t, e.ldt);
    Eigenproblem solved = vectors_by(side, &e);
    if (side != REFERENCE)
        tally_eigenproblem(&solved, "a repeated eigenvalue", judge_eigenvectors(&e, &solved, SMALL_INTEGERS));
    int count = 0;
    for (Hand hand = 0; hand < HANDS; hand++) count += is_singular(p, solved.v[hand], t->n, e.ldv[hand]);
    free_vectors(&solved);
    free_eigenproblem(&e);
    return count;
}

/* The same from the reference's xGEEV, for a small matrix. */
static int singular_by_geev(Preload preload, const Precision *p, const Square *a) {
    enum { ENTRIES = MOST_SMALL_ORDER * MOST_SMALL_ORDER, LWORK = 1024 };
    static double complex matrix[ENTRIES];
    static double complex vectors[HANDS][ENTRIES];
    static double complex values[MOST_SMALL_ORDER];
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

static void from_trevc(const Precision *p) {
    static Square t;
    int singular[OURS + 1] = {0};
    for (uint64_t seed = 1; seed <= SEEDS + LARGE_SEEDS; seed++) {
        uint64_t state = seeded_state(seed);
        make_triangular(&t, seed <= SEEDS ? 1 : 27 + seed % 22, p->is_complex && seed % 2, &state);
        for (Side side = REFERENCE; side <= OURS; side++) singular[side] += singular_by_trevc(side, p, &t);
    }
    printf("%ctrevc3: V is singular for %d of %d triangular matrices and sides, and for %d in the reference.\n",
           p->letter, singular[OURS], 2 * (SEEDS + LARGE_SEEDS), singular[REFERENCE]);
    tally("independent vectors", singular[OURS] == 0 ? NULL : "xTREVC3 gave a singular V");
}

typedef enum { TRIANGULAR_MATRICES, RANK_ONE_MATRICES } Matrices;

/* Adds each library's count to `singular`. */
static void count_from_geev(const Precision *p, Matrices matrices, int singular[PRELOADS]) {
    static Square a;
    interposition.our_calls = 0;
    for (uint64_t seed = 1; seed <= SEEDS; seed++) {
        uint64_t state = seeded_state(seed);
        if (matrices == TRIANGULAR_MATRICES) make_triangular(&a, 1, p->is_complex && seed % 2, &state);
        else make_rank_one(&a, p->is_complex && seed % 2, &state);
        for (Preload preload = NOTHING; preload < PRELOADS; preload++)
            singular[preload] += singular_by_geev(preload, p, &a);
    }
    printf("%cgeev, %s: V is singular %d times without us, %d with liblatrs, and %d with liblatrs-all.\n", p->letter,
           matrices == TRIANGULAR_MATRICES ? "triangular" : "and rank one", singular[NOTHING], singular[LIBLATRS],
           singular[LIBLATRS_ALL]);
    /* Only the complex xTREVC3 calls xLATRS. */
    tally("xGEEV", interposition.our_calls >= SEEDS * (1 + p->is_complex) ? NULL : "it did not call us");
    tally("xGEEV over liblatrs", singular[LIBLATRS] <= singular[NOTHING] ? NULL : "V is singular more often");
}

/* The Schur form of a matrix of rank one is full of rounding errors already. Under plain liblatrs, as in the reference,
 * it is then luck whether a sum cancels. So those matrices are counted together with the triangular ones, and not by
 * themselves. */
static void from_geev(const Precision *p) {
    int singular[PRELOADS] = {0};
    count_from_geev(p, TRIANGULAR_MATRICES, singular);
    tally("xGEEV over liblatrs-all", singular[LIBLATRS_ALL] == 0 ? NULL : "V is singular for a triangular matrix");
    count_from_geev(p, RANK_ONE_MATRICES, singular);
    tally("xGEEV over liblatrs-all",
          2 * singular[LIBLATRS_ALL] <= singular[NOTHING] ? NULL : "V is singular too often");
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
        from_trevc(p);
        from_geev(p);
    }
}
