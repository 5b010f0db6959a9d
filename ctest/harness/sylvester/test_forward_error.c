/* Forward errors on graded input, ours beside the reference's. C grows in the order of substitution, so an error that
 * leaked backward from a later entry of X would swamp an earlier one. */
#include "sylvester.h"

#include <stdio.h>
#include <stdlib.h>

enum { MOST = 10, SEEDS = 6 };

/* op(A), or the transpose of ISGN op(B), with rows and columns in the order of substitution. */
typedef struct {
    int n;
    bool is_forward;
    number entries[MOST][MOST];
} Ordered;

static int stored_index(const Ordered *side, int step) { return side->is_forward ? step : side->n - 1 - step; }
static int block_end(const Ordered *side, int step) {
    return step + 1 + (step + 1 < side->n && side->entries[step][step + 1] != 0);
}

static Ordered ordered(const Equation *e, bool is_b) {
    Ordered side = {.n = is_b ? e->n : e->m, .is_forward = is_b ? e->tranb == 'N' : e->trana != 'N'};
    for (int i = 0; i < side.n; i++)
        for (int k = 0; k < side.n; k++) {
            int row = stored_index(&side, i);
            int column = stored_index(&side, k);
            side.entries[i][k] = is_b ? b_term(e, column, row) : a_term(e, row, column);
        }
    return side;
}

/* Gauss-Jordan elimination with partial pivoting. The right-hand side is column `order`. */
static void eliminate(number rows[4][5], int order) {
    for (int k = 0; k < order; k++) {
        for (int i = k + 1; i < order; i++)
            if (cabsl(rows[i][k]) > cabsl(rows[k][k]))
                for (int j = 0; j <= order; j++) {
                    number kept = rows[i][j];
                    rows[i][j] = rows[k][j];
                    rows[k][j] = kept;
                }
        for (int j = order; j >= k; j--) rows[k][j] /= rows[k][k];
        for (int i = 0; i < order; i++)
            for (int j = order; i != k && j >= k; j--) rows[i][j] -= rows[i][k] * rows[k][j];
    }
}

/* Block substitution in long double. `x` holds C on entry. */
static void substitute(const Ordered *a, const Ordered *b, number x[MOST][MOST]) {
    for (int j = 0; j < b->n; j = block_end(b, j))
        for (int i = 0; i < a->n; i = block_end(a, i)) {
            int height = block_end(a, i) - i;
            int order = height * (block_end(b, j) - j);
            number rows[4][5];
            for (int r = 0; r < order; r++) {
                int p = i + r % height;
                int q = j + r / height;
                for (int c = 0; c < order; c++) {
                    int row = i + c % height;
                    int column = j + c / height;
                    rows[r][c] = (column == q ? a->entries[p][row] : 0) + (row == p ? b->entries[q][column] : 0);
                }
                rows[r][order] = x[p][q];
                for (int k = 0; k < i; k++) rows[r][order] -= a->entries[p][k] * x[k][q];
                for (int k = 0; k < j; k++) rows[r][order] -= b->entries[q][k] * x[p][k];
            }
            eliminate(rows, order);
            for (int r = 0; r < order; r++) x[i + r % height][j + r / height] = rows[r][order];
        }
}

static number entry_at(const Equation *e, const Ordered *a, const Ordered *b, int i, int j) {
    return load(e->precision, e->c, stored_index(a, i) + stored_index(b, j) * e->ldc);
}

/* The largest of our errors over the reference's, in each leading part of X that ends between blocks. Neither counts
 * for less than eps of that part. */
static real worst_ratio(const Equation *e, const Equation *ours, const Equation *theirs) {
    Ordered a = ordered(e, false);
    Ordered b = ordered(e, true);
    number x[MOST][MOST];
    real worst = 0;
    for (int k = 0; k < a.n * b.n; k++) x[k % a.n][k / a.n] = entry_at(e, &a, &b, k % a.n, k / a.n);
    substitute(&a, &b, x);
    for (int columns = 0; columns < b.n;) {
        columns = block_end(&b, columns);
        for (int rows = 0; rows < a.n;) {
            rows = block_end(&a, rows);
            real our_error = 0;
            real their_error = 0;
            real rounding = 0;
            for (int k = 0; k < rows * columns; k++) {
                int i = k % rows;
                int j = k / rows;
                our_error = larger(our_error, cabsl(entry_at(ours, &a, &b, i, j) - x[i][j]));
                their_error = larger(their_error, cabsl(entry_at(theirs, &a, &b, i, j) - x[i][j]));
                rounding = larger(rounding, e->precision->eps * cabsl(x[i][j]));
            }
            worst = larger(worst, (our_error + rounding) / (their_error + rounding));
        }
    }
    return worst;
}

void test_sylvester_forward_error(void) {
    uint64_t seed = 0;
    for (const Precision *p = PRECISIONS; p < PRECISIONS + 4; p++) {
        long compared = 0;
        real log_sum = 0;
        real worst = 0;
        for (int k = 0; k < 8 * MOST * MOST * SEEDS; k++) {
            Equation e = equation_shape(p, k % 8, 1 + k / 8 % MOST, 1 + k / 8 / MOST % MOST);
            make_equation(&e, GRADED, ++seed);
            Equation ours = solved_by(OURS, &e);
            Equation theirs = solved_by_reference(e);
            if (theirs.info == 0 && theirs.scale == 1) {
                real ratio = worst_ratio(&e, &ours, &theirs);
                compared++;
                log_sum += logl(ratio);
                worst = larger(worst, ratio);
                /* Either side may be lucky in an ill-conditioned equation. A leak is out by many more digits. */
                tally_equation(&ours, "forward error", ratio <= 1000 ? NULL : "far larger than the reference's");
            }
            free(ours.c);
            free(theirs.c);
            free_equation(&e);
        }
        real mean = expl(log_sum / compared);
        printf("%ctrsyl: the worst forward error in a part of X is %.2Lf times the reference's, and %.0Lf at most.\n",
               p->letter, mean, worst);
        tally("forward error",
              compared > 7 * MOST * MOST * SEEDS && mean <= 2 ? NULL : "larger than the reference's on the whole");
    }
}
