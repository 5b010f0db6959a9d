/* Where the solution is not representable, xTRSYL overflows if the reference does, and scales if that does. */
#include "sylvester.h"

#include <stdio.h>
#include <stdlib.h>

enum { SEEDS = 2000 };

typedef enum { OVER_ONE, UNDER_ONE, MIXED, PIVOT_KINDS } Pivots;

typedef struct {
    const Precision *precision;
    Pivots pivots;
    bool has_blocks;
} Sweep;

/* Half of a pivot. It is positive but for a small imaginary part. */
static number half_pivot(Sweep sweep, uint64_t *state) {
    real size = sweep.pivots == OVER_ONE    ? 0.6 + 2 * uniform(state)
                : sweep.pivots == UNDER_ONE ? 0.02 + 0.3 * uniform(state)
                                            : exp2(4 * uniform(state) - 3);
    return CMPLXL(size, size * uniform(state) / 4);
}

static void fill_form(Sweep sweep, void *form, int64_t n, int64_t stride, int sign, real above, uint64_t *state) {
    const Precision *p = sweep.precision;
    for (int64_t j = 0; j < n; j++)
        for (int64_t i = 0; i <= j + !p->is_complex && i < n; i++) {
            number entry = i < j ? signed_number(state) * above : i == j ? sign * half_pivot(sweep, state) : 0;
            store(p, form, i + j * stride, entry);
        }
    for (int64_t j = 0; sweep.has_blocks && j + 1 < n; j++) {
        if (uniform(state) < 0.5) continue;
        real diagonal = load_real(p, form, j + j * stride);
        store(p, form, j + 1 + (j + 1) * stride, diagonal);
        store(p, form, j + (j + 1) * stride, diagonal * (0.2 + uniform(state)));
        store(p, form, j + 1 + j * stride, -diagonal * (0.2 + uniform(state)));
        j++;
    }
}

/* X grows by up to a few bits in each step. C is as far below overflow as that is likely to take it. */
static Equation make_growing_equation(Sweep sweep, uint64_t seed) {
    const Precision *p = sweep.precision;
    uint64_t state = seeded_state(seed);
    int most_order = seed % 40 == 0 ? 110 : seed % 2 ? 30 : 8;
    int64_t m = 1 + (int64_t)(uniform(&state) * most_order);
    int64_t n = 1 + (int64_t)(uniform(&state) * most_order);
    Equation e = equation_shape(p, (int)(uniform(&state) * 8), m, n);
    make_equation(&e, SEPARATED, seed);
    real above = power_below(8, &state);
    fill_form(sweep, e.a, m, e.lda, 1, above, &state);
    fill_form(sweep, e.b, n, e.ldb, e.isgn, above, &state);
    int bits_below = (int)fmin(uniform(&state) * (m + n) * ilogbl(2 * above), ilogbl(p->largest));
    for (int64_t j = 0; j < n; j++)
        for (int64_t i = 0; i < m; i++)
            store(p, e.c, i + j * e.ldc, signed_number(&state) * ldexpl(p->largest / 2, -bits_below));
    return e;
}

/* Of the equations in which the reference does one thing, in how many we do the other. */
typedef struct {
    int equations, differences;
} Count;

static bool is_finite(const Equation *solved) {
    bool all = true;
    for (int64_t k = 0; k < solved->m * solved->n; k++)
        all &= isfinite(abs1(load(solved->precision, solved->c, k % solved->m + k / solved->m * solved->ldc))) != 0;
    return all;
}

static void compare_outcomes(Sweep sweep) {
    Count overflows = {0};
    Count scalings = {0};
    for (uint64_t seed = 1; seed <= SEEDS; seed++) {
        Equation e = make_growing_equation(sweep, seed);
        Equation ours = solved_by(OURS, &e);
        Equation theirs = solved_by_reference(e);
        const char *wrong = judge_equation(&e, &ours, OVERFLOWING);
        if (!wrong && has_overflowed(&ours) && !sweep.has_blocks) wrong = judge_finite_entries(&e, &ours, true);
        tally_equation(&ours, "a growing solution", wrong);
        if (!is_representable(&ours)) {
            Count *count = is_finite(&theirs) ? &scalings : &overflows;
            count->equations++;
            count->differences += is_finite(&ours) != is_finite(&theirs);
        }
        free(ours.c);
        free(theirs.c);
        free_equation(&e);
    }
    printf("%ctrsyl, pivots %s%s: we hide %d of the reference's %d overflows, and overflow in %d of the %d that it "
           "scales.\n",
           sweep.precision->letter, (const char *[]){"over 1", "under 1", "mixed"}[sweep.pivots],
           sweep.has_blocks ? ", with blocks" : "", overflows.differences, overflows.equations, scalings.differences,
           scalings.equations);
    int percent = sweep.pivots == MIXED || sweep.has_blocks ? 5 : 1;
    tally("overflow", 100 * overflows.differences <= percent * overflows.equations ? NULL : "too many are hidden");
    tally("overflow", 100 * scalings.differences <= percent * scalings.equations ? NULL : "too many are not scaled");
    tally("overflow", overflows.equations + scalings.equations > SEEDS / 8 ? NULL : "too few were too large");
}

/* A X + X A^T = -I, where A has -1 on its diagonal and 10 above it, is past single precision at order 30. */
static void a_chain_overflows(const Precision *p, bool is_third) {
    enum { N = 30, TRANSPOSED_B = 2 };
    Equation e = equation_shape(p, TRANSPOSED_B + 8 * is_third, N, N);
    make_equation(&e, SEPARATED, 1);
    for (int j = 0; j < N; j++)
        for (int i = 0; i < N; i++) {
            real entry = i == j ? -1 : i + 1 == j ? 10 : 0;
            store(p, e.a, i + j * e.lda, entry);
            store(p, e.b, i + j * e.ldb, entry);
            store(p, e.c, i + j * e.ldc, -(i == j));
        }
    Equation ours = solved_by(OURS, &e);
    bool should_overflow = p->part_size == 4 && !is_third;
    tally_equation(&ours, "a chain",
                   has_overflowed(&ours) != should_overflow ? "a wrong outcome"
                                                            : judge_equation(&e, &ours, OVERFLOWING));
    if (should_overflow) {
        /* The last entry is solved first. */
        store(p, ours.c, N - 1 + (N - 1) * e.ldc, 0.51);
        tally("the judge",
              judge_finite_entries(&e, &ours, true) ? NULL : "it accepts a wrong entry beside an overflow");
    }
    free(ours.c);
    free_equation(&e);
}

void test_sylvester_overflow(void) {
    for (const Precision *p = PRECISIONS; p < PRECISIONS + 4; p++) {
        a_chain_overflows(p, false);
        a_chain_overflows(p, true);
        for (Pivots pivots = 0; pivots < PIVOT_KINDS; pivots++)
            for (int blocks = 0; blocks <= !p->is_complex; blocks++) compare_outcomes((Sweep){p, pivots, blocks});
    }
}
