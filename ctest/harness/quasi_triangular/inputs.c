/* Seeded quasi-triangular systems. */
#include "quasi_triangular.h"

const char *const FORM_KIND_NAMES[FORM_KINDS] = {"dominant",  "integers",  "uneven",     "singular", "growing",
                                                 "any scale", "any sizes", "non-finite", "malformed"};

/* What is the same for all the entries of one system. */
typedef struct {
    const Precision *precision;
    FormKind kind;
    int64_t n;
    real size, diagonal_size;
} Recipe;

static real entry_of(const Recipe *r, bool is_in_block, uint64_t *state) {
    real entry = creall(signed_number(state)) * r->size;
    switch (r->kind) {
    case INTEGER_FORM: return small_integer(state);
    case UNEVEN_FORM: return entry * sqrtl(uneven_size(r->precision, state));
    case SINGULAR_FORM: return is_in_block ? small_integer(state) / 3 : entry / r->n;
    case GROWING_FORM: return is_in_block ? entry * r->diagonal_size : entry;
    case WILD_FORM: return entry * wild_size(r->precision, state);
    default: return is_in_block ? entry : entry / (4 * r->n);
    }
}

/* A power of two, often at an end of the range. */
static real any_size(const Precision *p, uint64_t *state) {
    double choice = uniform(state);
    return choice < 0.25  ? ldexpl(1, ilogbl(p->largest)) / power_below(12, state)
           : choice < 0.5 ? p->smallest * power_below(-2 * ilogbl(p->eps), state)
                          : wild_size(p, state);
}

static void make_form(QuasiSystem *s, const Recipe *r, uint64_t *state) {
    const Precision *p = s->precision;
    s->t = nan_filled(matrix_bytes(p, s->n, s->n, s->ldt));
    for (int64_t j = 0; j < s->n; j++) {
        for (int64_t i = 0; i <= j; i++) store(p, s->t, i + j * s->ldt, entry_of(r, i == j, state));
        if (j + 1 < s->n) store(p, s->t, j + 1 + j * s->ldt, 0);
    }
    double share = (double[]){0, 0.5, 1}[(int)(uniform(state) * 3)];
    for (int64_t j = !s->lreal && r->kind != MALFORMED_FORM; j + 1 < s->n; j++) {
        if (uniform(state) >= share) continue;
        real upper = entry_of(r, true, state);
        real lower = entry_of(r, true, state);
        /* A block near a multiple of the identity is well conditioned under any imaginary shift. */
        if (r->kind == DOMINANT_FORM) {
            store(p, s->t, j + 1 + (j + 1) * s->ldt, load(p, s->t, j + j * s->ldt));
            lower = -copysignl(lower, upper);
        }
        store(p, s->t, j + (j + 1) * s->ldt, upper);
        store(p, s->t, j + 1 + j * s->ldt, lower);
        j += r->kind != MALFORMED_FORM;
    }
}

static void add_flaw(QuasiSystem *s, uint64_t *state) {
    real flaw = uniform(state) < 0.5 ? NAN : -INFINITY;
    int64_t j = (int64_t)(uniform(state) * s->n);
    int64_t i = (int64_t)(uniform(state) * (j + 1 + (j + 1 < s->n)));
    switch ((int)(uniform(state) * (s->lreal ? 2 : s->n > 1 ? 4 : 3))) {
    case 0: store(s->precision, s->t, i + j * s->ldt, flaw); break;
    case 1: store(s->precision, s->x, j + (s->lreal || i % 2 ? 0 : s->n), flaw); break;
    case 2: store(s->precision, s->b, j, flaw); break;
    default: store(s->precision, s->w, 0, flaw);
    }
}

void make_quasi_system(QuasiSystem *s, FormKind kind, uint64_t seed) {
    const Precision *p = s->precision;
    uint64_t state = seeded_state(seed);
    Recipe r = {p, kind, s->n, 1, 1 / power_below(-ilogbl(p->eps) - 2, &state)};
    if (kind == SCALED_FORM || (kind == GROWING_FORM && uniform(&state) < 0.3)) r.size = any_size(p, &state);
    real c_size = kind == SCALED_FORM || kind == GROWING_FORM ? any_size(p, &state) : 1;
    make_form(s, &r, &state);
    s->b = s->lreal ? NULL : nan_filled(s->n * p->part_size);
    s->w = s->lreal || s->n == 1 ? NULL : nan_filled(p->part_size);
    for (int64_t j = 0; s->b && j < s->n; j++) store(p, s->b, j, entry_of(&r, j == 0, &state));
    if (s->w) store(p, s->w, 0, entry_of(&r, true, &state));
    s->x = nan_filled(unknowns_bytes(s));
    for (size_t i = 0; i < unknowns_bytes(s) / p->part_size; i++) {
        real own = kind == WILD_FORM ? wild_size(p, &state) : kind == UNEVEN_FORM ? uneven_size(p, &state) : c_size;
        store(p, s->x, i, kind == INTEGER_FORM ? small_integer(&state) : creall(signed_number(&state)) * own);
    }
    if (kind == FLAWED_FORM) add_flaw(s, &state);
}
