/* Seeded matrices that are diagonalizable, and have a repeated eigenvalue. */
#include "eigenvectors.h"

#include <string.h>

const char *const REPETITION_NAMES[REPETITIONS] = {"double eigenvalues",
                                                   "Kronecker differences",
                                                   "Kronecker products",
                                                   "equal rows",
                                                   "block repeats",
                                                   "early errors",
                                                   "rank one"};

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

/* Of integers, with distinct eigenvalues that are far enough apart for its vectors to be well conditioned. None is 0.
 */
static void make_triangle(Square *t, int n, bool is_complex, uint64_t *state) {
    int distance = 0;
    t->n = n;
    for (int i = 0; i < n; i++) {
        for (int j = 0; j < n; j++) t->entries[i][j] = j > i ? integer_entry(is_complex, state) : 0;
        distance += 3 + (int)(uniform(state) * 5);
        t->entries[i][i] = uniform(state) < 0.5 ? distance : -distance;
    }
}

/* Only beside the eigenvalue 0 is SMIN so far below a rounding error that V becomes singular. */
static void make_singular_triangle(Square *t, int n, bool is_complex, uint64_t *state) {
    make_triangle(t, n, is_complex, state);
    int j = (int)(uniform(state) * n);
    t->entries[j][j] = 0;
}

/* kron(A, I) - kron(I, A), or kron(A, A). */
static void make_kronecker(Square *t, Repetition kind, int order, bool is_complex, uint64_t *state) {
    static Square a;
    int n = order < 9 ? 2 : (int)sqrt(order);
    make_singular_triangle(&a, n, is_complex, state);
    for (int i = 0; kind == KRONECKER_DIFFERENCES && i < n; i++)
        for (int j = i; j < n; j++) a.entries[i][j] += (float)uniform(state);
    t->n = n * n;
    for (int i = 0; i < t->n; i++)
        for (int j = 0; j < t->n; j++) {
            number outer = a.entries[i / n][j / n];
            number inner = a.entries[i % n][j % n];
            t->entries[i][j] =
                kind == KRONECKER_PRODUCTS ? outer * inner : outer * (i % n == j % n) - inner * (i / n == j / n);
        }
}

/* The first row equals the second, and the last is zero. */
static void make_equal_rows(Square *t, int order, bool is_complex, uint64_t *state) {
    make_triangle(t, order, is_complex, state);
    memcpy(t->entries[0], t->entries[1], sizeof t->entries[0]);
    t->entries[order - 1][order - 1] = 0;
}

/* [A  A X - X A; 0  A], which is similar to two copies of A. */
static void make_block_repeat(Square *t, int order, bool is_complex, uint64_t *state) {
    static Square x;
    int n = order < 4 ? 2 : order / 2;
    make_singular_triangle(t, n, is_complex, state);
    for (int k = 0; k < n * n; k++) x.entries[k / n][k % n] = small_integer(state) / 3;
    t->n = 2 * n;
    for (int i = 0; i < n; i++)
        for (int j = 0; j < n; j++) {
            t->entries[n + i][j] = t->entries[i][n + j] = 0;
            t->entries[n + i][n + j] = t->entries[i][j];
            for (int k = 0; k < n; k++)
                t->entries[i][n + j] += t->entries[i][k] * x.entries[k][j] - x.entries[i][k] * t->entries[k][j];
        }
}

/* The last vector is zero in the row `born`, whose later entries are those of the next row. A chain of rows carries
 * that entry's rounding error to the first, whose eigenvalue is the last one's:
 *
 *     0 1 . . .
 *     . d 1 . .
 *     . . d a b    born
 *     . . . a b
 *     . . . . 0 */
static void make_early_error(Square *t, int order, bool is_complex, uint64_t *state) {
    int n = order < 4 ? 4 : order;
    int born = 1 + (int)(uniform(state) * (n - 3));
    make_triangle(t, n, is_complex, state);
    for (int j = born + 1; j < n; j++) t->entries[born][j] = t->entries[born + 1][j];
    for (int i = 0; i < born; i++)
        for (int j = i + 1; j < n; j++) t->entries[i][j] = j == i + 1;
    t->entries[0][0] = t->entries[n - 1][n - 1] = 0;
}

/* u v^T, which is diagonalizable since v^T u is not zero. */
static void make_rank_one(Square *a, int order, bool is_complex, uint64_t *state) {
    number u[MOST_SQUARE_ORDER];
    number v[MOST_SQUARE_ORDER];
    number trace = 0;
    a->n = order;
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

/* Transposes it about its other diagonal, which exchanges its left and right vectors. */
static void mirror(Square *t) {
    int last = t->n - 1;
    for (int i = 0; i < last; i++)
        for (int j = 0; i + j < last; j++) {
            number entry = t->entries[i][j];
            t->entries[i][j] = t->entries[last - j][last - i];
            t->entries[last - j][last - i] = entry;
        }
}

void make_repeated(Square *t, Repetition kind, int order, bool is_complex, uint64_t *state) {
    t->n = 0;
    while (kind == DOUBLE_EIGENVALUES && (t->n == 0 || t->n + 6 <= order))
        append_block(t, 3 + (int)(uniform(state) * 4), is_complex, state);
    if (kind == KRONECKER_DIFFERENCES || kind == KRONECKER_PRODUCTS) make_kronecker(t, kind, order, is_complex, state);
    if (kind == EQUAL_ROWS) make_equal_rows(t, order, is_complex, state);
    if (kind == BLOCK_REPEATS) make_block_repeat(t, order, is_complex, state);
    if (kind == EARLY_ERRORS) make_early_error(t, order, is_complex, state);
    if (kind == RANK_ONE) make_rank_one(t, order, is_complex, state);
    if (uniform(state) < 0.5) mirror(t);
}
