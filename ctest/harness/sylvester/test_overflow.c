/* Where the solution is not representable, xTRSYL overflows if the reference does, and scales if that does. */
#include "sylvester.h"
#include "../shared/memory.h"

#include <stdio.h>
#include <stdlib.h>

typedef enum { OVER_ONE, UNDER_ONE, MIXED, PIVOT_KINDS } Pivots;

/* In the last two, X may outgrow the range several times. */
typedef enum { NEAR_OVERFLOW_ALREADY, LONG_AND_DENSE, LONG_AND_BIDIAGONAL, GROWTHS } Growth;

typedef struct {
    const Precision *precision;
    Pivots pivots;
    bool has_blocks;
    Growth growth;
} Sweep;

/* Half of a pivot. It is positive but for a small imaginary part. */
static number half_pivot(Sweep sweep, uint64_t *state) {
    real size = sweep.pivots == OVER_ONE                ? 0.6 + 2 * uniform(state)
                : sweep.pivots == UNDER_ONE             ? 0.02 + 0.3 * uniform(state)
                : sweep.growth == NEAR_OVERFLOW_ALREADY ? exp2(4 * uniform(state) - 3)
                : uniform(state) < 0.15                 ? 0.1 + 0.3 * uniform(state)
                                                        : 0.6 + 2 * uniform(state);
    return CMPLXL(size, size * uniform(state) / 4);
}

static void fill_form(Sweep sweep, void *form, int64_t n, int64_t stride, int sign, real above, uint64_t *state) {
    const Precision *p = sweep.precision;
    for (int64_t j = 0; j < n; j++)
        for (int64_t i = 0; i <= j + !p->is_complex && i < n; i++) {
            number entry = i < j ? signed_number(state) * above : i == j ? sign * half_pivot(sweep, state) : 0;
            store(p, form, i + j * stride, sweep.growth == LONG_AND_BIDIAGONAL && i + 1 < j ? 0 : entry);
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

/* X gains up to 15 bits in each step, and one to three times the whole range in all. */
static Equation make_long_equation(Sweep sweep, uint64_t seed) {
    const Precision *p = sweep.precision;
    uint64_t state = seeded_state(seed);
    int bits = p->part_size == 4 ? 3 + (int)(uniform(&state) * 10) : 12 + (int)(uniform(&state) * 4);
    int64_t steps = (int64_t)((1 + 2 * uniform(&state)) * ilogbl(p->largest) / (bits - 1));
    int64_t few = 1 + (int64_t)(uniform(&state) * 3);
    Equation e = equation_shape(p, (int)(uniform(&state) * 8), seed % 2 ? steps : few, seed % 2 ? few : steps);
    make_equation(&e, SEPARATED, seed);
    fill_form(sweep, e.a, e.m, e.lda, 1, ldexpl(1, bits), &state);
    fill_form(sweep, e.b, e.n, e.ldb, e.isgn, ldexpl(1, bits), &state);
    return e;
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

static const char *judge_count(Count count, int percent, bool is_expected) {
    if (is_expected && count.equations < 20) return "too few of the equations were of that kind";
    return 100 * count.differences <= percent * count.equations ? NULL : "too many differ from the reference";
}

static void compare_outcomes(Sweep sweep) {
    const Precision *p = sweep.precision;
    bool is_long = sweep.growth != NEAR_OVERFLOW_ALREADY;
    Count overflows = {0};
    Count scalings = {0};
    refused_allocations = 0;
    for (int seed = 1; seed <= (is_long && p->part_size == 8 ? 250 : 1500); seed++) {
        Equation e = is_long ? make_long_equation(sweep, seed) : make_growing_equation(sweep, seed);
        e.around = seed % 5 == 0 ? without_memory : NULL;
        Equation ours = solved_by(OURS, &e);
        e.around = NULL;
        Equation theirs = solved_by_reference(e);
        const char *wrong = judge_equation(&e, &ours, OVERFLOWING);
        if (!wrong && has_overflowed(&ours) && ours.scale == 1 && !sweep.has_blocks)
            wrong = judge_finite_entries(&e, &ours, true);
        tally_equation(&ours, "a growing solution", wrong);
        if (!is_representable(&ours)) {
            Count *count = has_overflowed(&theirs) ? &overflows : &scalings;
            count->equations++;
            count->differences += has_overflowed(&ours) != has_overflowed(&theirs);
        }
        free(ours.c);
        free(theirs.c);
        free_equation(&e);
    }
    printf("%ctrsyl, %s, pivots %s%s: we hide %d of the reference's %d overflows, and overflow in %d of the %d that it "
           "scales.\n",
           p->letter, (const char *[]){"near overflow", "long and dense", "long and bidiagonal"}[sweep.growth],
           (const char *[]){"over 1", "under 1", "mixed"}[sweep.pivots], sweep.has_blocks ? ", with blocks" : "",
           overflows.differences, overflows.equations, scalings.differences, scalings.equations);
    /* Between 1 by 1 blocks, the reference never scales at a pivot over 1, and nearly always at one under it. */
    int percent = sweep.pivots == MIXED || sweep.has_blocks ? 5 : 1;
    tally("hidden overflows", judge_count(overflows, percent, sweep.pivots != UNDER_ONE));
    tally("needless overflows", judge_count(scalings, percent, sweep.pivots != OVER_ONE || sweep.has_blocks));
    tally("overflow without memory", refused_allocations > 0 ? NULL : "no memory was asked for");
}

/* A = -2 I + 1000 N, but for one pivot under 1. There the reference scales, and 116 rows later it overflows. */
static void an_overflow_follows_a_scaling(const Precision *p) {
    enum { M = 250 };
    Equation e = equation_shape(p, 0, M, 1);
    make_equation(&e, SEPARATED, 1);
    store(p, e.b, 0, -0.25);
    for (int j = 0; j < M; j++) {
        for (int i = 0; i < M; i++)
            store(p, e.a, i + j * e.lda, i + 1 == j ? 1000 : i != j ? 0 : j == 136 ? -0.25 : -2);
        store(p, e.c, j, 1);
    }
    Equation ours = solved_by(OURS, &e);
    bool is_right = has_overflowed(&ours) && 0 < ours.scale && ours.scale < 1;
    tally_equation(&ours, "a late overflow", is_right ? judge_equation(&e, &ours, OVERFLOWING) : "it is hidden");
    free(ours.c);
    free_equation(&e);
}

/* The reference's scaling for the large entry would leave nothing of the small one. */
static void a_small_entry_survives_a_scaling(const Precision *p, int options) {
    Equation e = equation_shape(p, options, 2, 1);
    make_equation(&e, SEPARATED, 1);
    const real a[] = {0.25, 0, 0, 1};
    for (int k = 0; k < 4; k++) store(p, e.a, k % 2 + k / 2 * e.lda, a[k]);
    store(p, e.b, 0, 0);
    store(p, e.c, 0, p->largest / 2);
    store(p, e.c, 1, 3 * p->eps * p->eps);
    solve_in_place(OURS, &e);
    bool is_right = 0 < e.scale && e.scale < 1 && load(p, e.c, 1) == 3 * p->eps * p->eps * e.scale;
    tally_equation(&e, "a small entry", is_right ? NULL : "it is lost");
    free_equation(&e);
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
        for (int options = 0; options < 16; options++) a_small_entry_survives_a_scaling(p, options);
        if (p->part_size == 8) an_overflow_follows_a_scaling(p);
        for (int blocks = 0; blocks <= !p->is_complex; blocks++) {
            for (Pivots pivots = 0; pivots < PIVOT_KINDS; pivots++)
                compare_outcomes((Sweep){p, pivots, blocks, NEAR_OVERFLOW_ALREADY});
            for (Growth growth = LONG_AND_DENSE; growth < GROWTHS; growth++)
                compare_outcomes((Sweep){p, MIXED, blocks, growth});
        }
    }
}
