/* Gives two builds of liblatrs-all the same seeded calls of every routine, and requires the same bits. The sign and
 * payload of a NaN do not count, since the compiler may exchange an instruction's operands. */
#include "harness/eigenvectors/eigenvectors.h"
#include "harness/estimators/estimators.h"
#include "harness/quasi_triangular/quasi_triangular.h"
#include "harness/solves/solves.h"
#include "harness/sylvester/sylvester.h"

#include <dlfcn.h>
#include <stdio.h>
#include <stdlib.h>

enum { SEEDS = 4000 };

/* The earlier build stands in for the reference. */
static void *builds[OURS + 1];

Routine *find_routine(Side side, const Precision *precision, const char *name) {
    char symbol[16];
    snprintf(symbol, sizeof symbol, "%c%s_", precision->letter, name);
    return (Routine *)dlsym(builds[side], symbol);
}

static bool same_number(real one, real other) {
    return isnan(one) ? isnan(other) : one == other && !signbit(one) == !signbit(other);
}

static bool same_array(const Precision *p, const void *one, const void *other, size_t bytes) {
    for (size_t k = 0; k < bytes / p->part_size; k++)
        if (!same_number(load_real(p, one, k), load_real(p, other, k))) return false;
    return true;
}

/* From 1 to `most`, with as many small ones as large. */
static int64_t order_up_to(int most, uint64_t *state) { return (int64_t)pow(most + 1, uniform(state)); }

static int choice(int count, uint64_t *state) { return (int)(uniform(state) * count); }

static void compare_solve(const Precision *p, uint64_t *state) {
    int options = choice(24, state);
    Call c = {.precision = p,
              .uplo = "UL"[options % 2],
              .diag = "NU"[options / 2 % 2],
              .normin = "NY"[options / 4 % 2],
              .trans = "NTC"[options / 8],
              .lwork = 1};
    c.family = choice(FAMILIES, state);
    c.n = order_up_to(choice(50, state) == 0 ? 2500 : 300, state);
    c.kd = order_up_to(200, state) - 1;
    c.nrhs = c.family == LATRS3 ? order_up_to(70, state) : 1;
    c.lda = c.family == LATBS ? c.kd + 1 : c.n + 1;
    c.ldx = c.n;
    uint64_t seed = *state;
    make_problem(&c, choice(KINDS, state), seed);
    Call earlier = copy_problem(&c);
    Call now = copy_problem(&c);
    invoke(REFERENCE, &earlier);
    invoke(OURS, &now);
    bool is_same = same_array(p, earlier.x, now.x, x_bytes(&c)) &&
                   same_array(p, earlier.scale, now.scale, c.nrhs * p->part_size) &&
                   same_array(p, earlier.cnorm, now.cnorm, c.n * p->part_size);
    tally_call(&now, "a solve", is_same ? NULL : "the bits differ");
    free_copy(&earlier);
    free_copy(&now);
    free_problem(&c);
}

static void compare_estimate(const Precision *p, uint64_t *state) {
    Form form = choice(FORMS, state);
    int options = choice(8, state);
    int64_t n = order_up_to(200, state);
    int64_t kl = order_up_to(70, state) - 1;
    Estimate e = estimate_shape(p, form, options, n, kl, choice(5, state));
    uint64_t seed = *state;
    make_factors(&e, choice(4, state) == 0 ? WILD_FACTORS : ORDINARY_FACTORS, seed);
    real earlier = estimate(REFERENCE, &e);
    tally_estimate(&e, "an estimate", same_number(earlier, estimate(OURS, &e)) ? NULL : "the bits differ");
    free_factors(&e);
}

static void compare_equation(const Precision *p, uint64_t *state) {
    int64_t m = order_up_to(160, state);
    int64_t n = order_up_to(160, state);
    Equation e = equation_shape(p, choice(16, state), m, n);
    uint64_t seed = *state;
    make_equation(&e, choice(EQUATION_KINDS, state), seed);
    Equation earlier = solved_by(REFERENCE, &e);
    Equation now = solved_by(OURS, &e);
    bool is_same = same_array(p, earlier.c, now.c, matrix_bytes(p, m, n, e.ldc)) && earlier.scale == now.scale &&
                   earlier.info == now.info;
    tally_equation(&now, "an equation", is_same ? NULL : "the bits differ");
    free(earlier.c);
    free(now.c);
    free_equation(&e);
}

static void compare_eigenvectors(const Precision *p, uint64_t *state) {
    int options = choice(18, state);
    Eigenproblem e = eigenproblem_shape(p, options, order_up_to(200, state));
    uint64_t seed = *state;
    make_eigenproblem(&e, choice(SPECTRA, state), seed);
    Eigenproblem earlier = vectors_by(REFERENCE, &e);
    Eigenproblem now = vectors_by(OURS, &e);
    bool is_same = earlier.m == now.m;
    for (Hand hand = 0; hand < HANDS; hand++)
        is_same &= same_array(p, earlier.v[hand], now.v[hand], vectors_bytes(&e, hand));
    tally_eigenproblem(&now, "eigenvectors", is_same ? NULL : "the bits differ");
    free_vectors(&earlier);
    free_vectors(&now);
    free_eigenproblem(&e);
}

static void compare_quasi_triangular(const Precision *p, uint64_t *state) {
    int options = choice(8, state);
    QuasiSystem s = quasi_shape(p, options, order_up_to(300, state));
    uint64_t seed = *state;
    make_quasi_system(&s, choice(FORM_KINDS, state), seed);
    QuasiSystem earlier = quasi_solved_by(REFERENCE, &s);
    QuasiSystem now = quasi_solved_by(OURS, &s);
    bool is_same =
        same_array(p, earlier.x, now.x, unknowns_bytes(&s)) && earlier.scale == now.scale && earlier.info == now.info;
    tally_quasi_system(&now, "a quasi-triangular solve", is_same ? NULL : "the bits differ");
    free(earlier.x);
    free(now.x);
    free_quasi_system(&s);
}

int main(int count, char **paths) {
    for (Side side = REFERENCE; side <= OURS && count == 3; side++)
        builds[side] = dlopen(paths[1 + side], RTLD_NOW | RTLD_LOCAL);
    if (!builds[REFERENCE] || !builds[OURS] || builds[REFERENCE] == builds[OURS]) {
        fprintf(stderr, "usage: same_bits EARLIER NOW, with the paths of two builds of liblatrs-all.so\n");
        return 2;
    }
    for (uint64_t seed = 1; seed <= SEEDS; seed++) {
        const Precision *p = &PRECISIONS[seed % 4];
        uint64_t state = seeded_state(seed);
        for (int k = 0; k < 4; k++) compare_solve(p, &state);
        compare_estimate(p, &state);
        compare_equation(p, &state);
        compare_eigenvectors(p, &state);
        if (!p->is_complex) compare_quasi_triangular(p, &state);
    }
    return conclude();
}
