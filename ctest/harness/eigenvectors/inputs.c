/* Seeded Schur forms. */
#include "eigenvectors.h"

#include <stdlib.h>

const char *const SPECTRUM_NAMES[SPECTRA] = {"distinct",  "mostly zeros",   "diagonal",     "defective",
                                             "clustered", "small integers", "badly scaled", "any scale",
                                             "any sizes", "non-finite",     "not standard"};

static number diagonal_entry(const Eigenproblem *e, Spectrum spectrum, int64_t j, uint64_t *state) {
    switch (spectrum) {
    case DIAGONAL:
    case DEFECTIVE: return (number[]){1, 0, CMPLXL(-2, 1)}[(int)(uniform(state) * (1 + e->n % 3))];
    case CLUSTERED: return 1 + signed_number(state) * sqrtl(e->precision->eps);
    case SMALL_INTEGERS: return CMPLXL(small_integer(state), small_integer(state));
    case BADLY_SCALED: return signed_number(state) / power_below(-ilogbl(e->precision->eps) / 2, state);
    /* In a scrambled order, so that pivots have both signs. */
    default: return 4 * (j % 2 ? j : -j) + signed_number(state);
    }
}

static number entry_above(const Precision *p, Spectrum spectrum, uint64_t *state) {
    switch (spectrum) {
    case DIAGONAL: return 0;
    case SMALL_INTEGERS: return CMPLXL(small_integer(state), small_integer(state));
    case BADLY_SCALED: return signed_number(state) * uneven_size(p, state);
    default: return signed_number(state);
    }
}

/* A block in standard form, but for the last kind. Those of a defective T are exactly alike. */
static void add_block(Eigenproblem *e, Spectrum spectrum, int64_t j, real size, uint64_t *state) {
    const Precision *p = e->precision;
    real above = creall(signed_number(state));
    real below = -copysignl(0.5 + uniform(state), above);
    if (spectrum == DEFECTIVE || spectrum == DIAGONAL) {
        above = (real[]){1, -4, 0.25}[(int)(uniform(state) * 3)];
        below = -1 / above;
    }
    if (spectrum == CLUSTERED) below = -(1 + uniform(state) * sqrtl(p->eps)) / above;
    if (spectrum == SMALL_INTEGERS) {
        above = roundl(3 * above);
        below = roundl(3 * below);
    }
    if (spectrum == BADLY_SCALED) {
        real spread = uneven_size(p, state);
        above *= spread;
        below /= spread;
    }
    if (spectrum == WILD_ENTRIES) {
        above *= wild_size(p, state);
        below *= wild_size(p, state);
    }
    if (spectrum == NOT_STANDARD) {
        below = creall(signed_number(state));
        above *= uniform(state) < 0.8;
    }
    store(p, e->t, j + (j + 1) * e->ldt, above * size);
    store(p, e->t, j + 1 + j * e->ldt, below * size);
    /* One that has underflowed is no block. */
    if (spectrum != NOT_STANDARD && t_entry(e, j, j + 1) == 0) store(p, e->t, j + 1 + j * e->ldt, 0);
    if (spectrum != NOT_STANDARD) store(p, e->t, j + 1 + (j + 1) * e->ldt, t_entry(e, j, j));
}

/* A Householder reflection, times a phase in each column. */
static void *unitary(const Eigenproblem *e, Hand hand, uint64_t *state) {
    const Precision *p = e->precision;
    void *q = filled(vectors_bytes(e, hand), 0xff);
    number *u = filled(e->n * sizeof *u, 0);
    real square = 0;
    for (int64_t i = 0; i < e->n; i++) {
        u[i] = p->is_complex ? signed_number(state) : creall(signed_number(state));
        square += creall(u[i] * conjl(u[i]));
    }
    for (int64_t j = 0; j < e->n; j++)
        for (int64_t i = 0; i < e->n; i++)
            store(p, q, i + j * e->ldv[hand], ((i == j) - 2 * u[i] * conjl(u[j]) / square) * u[j] / cabsl(u[j]));
    free(u);
    return q;
}

/* A permutation, times a phase in each column. */
static void *permutation(const Eigenproblem *e, Hand hand, uint64_t *state) {
    const Precision *p = e->precision;
    void *q = filled(vectors_bytes(e, hand), 0xff);
    int64_t *rows = filled(e->n * sizeof *rows, 0);
    for (int64_t j = 0; j < e->n; j++) {
        int64_t other = (int64_t)(uniform(state) * (j + 1));
        rows[j] = rows[other];
        rows[other] = j;
    }
    for (int64_t j = 0; j < e->n; j++)
        for (int64_t i = 0; i < e->n; i++)
            store(p, q, i + j * e->ldv[hand], i != rows[j] ? 0 : j % 3 ? 1 : p->is_complex ? I : -1);
    free(rows);
    return q;
}

/* Diagonal blocks of 20, chains of 8, or a few scattered entries in each column. */
static bool is_in_pattern(uint64_t seed, int64_t i, int64_t j, uint64_t *state) {
    return seed / 3 % 3 == 0 ? i / 20 == j / 20 : seed / 3 % 3 == 1 ? i + 1 == j && j % 8 : uniform(state) * j < 2;
}

void make_eigenproblem(Eigenproblem *e, Spectrum spectrum, uint64_t seed) {
    const Precision *p = e->precision;
    uint64_t state = seeded_state(seed);
    int64_t n = e->n;
    real size = spectrum != ANY_SCALE ? 1
                : seed % 3            ? fminl(wild_size(p, &state), p->largest / 8 / (n + 1))
                                      : p->largest / 4 / (n + 1);
    e->t = filled(matrix_bytes(p, n, n, e->ldt), 0xff);
    for (int64_t j = 0; j < n; j++) {
        for (int64_t i = 0; i <= j; i++) {
            number entry = i == j ? diagonal_entry(e, spectrum, j, &state) : entry_above(p, spectrum, &state);
            if (spectrum == MOSTLY_ZEROS && i < j && !is_in_pattern(seed, i, j, &state)) entry = 0;
            store(p, e->t, i + j * e->ldt,
                  spectrum == WILD_ENTRIES ? signed_number(&state) * wild_size(p, &state) : entry * size);
        }
        if (!p->is_complex && j + 1 < n) store(p, e->t, j + 1 + j * e->ldt, 0);
    }
    /* None; or everywhere from the first row or the second, so that one meets each boundary; or at random. */
    double pattern = uniform(&state);
    double blocks = p->is_complex || pattern < 0.2 ? 0 : pattern < 0.6 ? 1 : 0.5;
    for (int64_t j = pattern < 0.4; j + 1 < n; j++)
        if (uniform(&state) < blocks) {
            add_block(e, spectrum, j, size, &state);
            j += spectrum != NOT_STANDARD;
        }
    if (spectrum == WITH_FLAW && n > 0) {
        int64_t j = (int64_t)(uniform(&state) * n);
        int64_t i = (int64_t)(uniform(&state) * (j + block_order(e, j)));
        store(p, e->t, i + j * e->ldt, uniform(&state) < 0.5 ? NAN : p->is_complex ? CMPLXL(1, INFINITY) : -INFINITY);
    }

    /* Any value but 0 is true. A few, half, or nearly all are. */
    double share = (double[]){1.5 / (n + 1), 0.5, 0.95}[seed / 7 % 3];
    e->select = filled(n * sizeof *e->select, 0);
    for (int64_t j = 0; j < n; j++) e->select[j] = uniform(&state) < share ? (int64_t[]){1, -1, 256}[j % 3] : 0;
    if (e->howmny == 'S' && spectrum != NOT_STANDARD) {
        e->mm = 0;
        for (int64_t j = 0; j < n; j += block_order(e, j)) e->mm += is_selected(e, j) * block_order(e, j);
    }
    for (Hand hand = 0; hand < HANDS; hand++)
        e->v[hand] = !is_wanted(e, hand) ? NULL
                     : e->howmny == 'B'  ? (spectrum == MOSTLY_ZEROS ? permutation : unitary)(e, hand, &state)
                                         : filled(vectors_bytes(e, hand), 0xff);
}
