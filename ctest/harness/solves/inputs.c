/* Seeded triangular systems. */
#include "solves.h"

const char *const KIND_NAMES[KINDS] = {"ordinary",   "growing", "huge",   "tiny",   "singular",
                                       "non-finite", "wild",    "scaled", "sparse", "interleaved"};

/* The k-th power of i, or of -1 for a real type. */
static number phase(const Precision *precision, int64_t k) {
    static const number powers[] = {1, I, -1, -I};
    return powers[(precision->is_complex ? k : 2 * k) & 3];
}

/* The factor of the k-th equation, or of the k-th unknown. The order and LDA decide whether the
 * equations are scaled, the unknowns, or both. */
static real line_scale(const Call *c, bool of_equation, int64_t k) {
    uint64_t state = (uint64_t)(2 * k + of_equation + 1000 * c->n) * 0xbf58476d1ce4e5b9u;
    state ^= state >> 31;
    int choice = (c->n + c->lda) % 3;
    int spread = ilogbl(c->precision->largest) / (choice == 2 ? 2 : 1);
    return choice == of_equation ? 1 : ldexpl(1, (int)((2 * uniform(&state) - 1) * spread));
}

/* Of two interleaved systems, whether the k-th unknown is in the one whose sums overflow. In the other,
 * unknowns and pivots are near underflow. */
static bool is_in_huge_system(int64_t k) { return k % 3 != 1; }

static number matrix_entry(const Call *c, Kind kind, int64_t i, int64_t j, uint64_t *state) {
    const Precision *p = c->precision;
    int64_t terms = c->family == LATBS && c->kd < c->n ? c->kd + 1 : c->n;
    number dominant = signed_number(state) / (i == j ? 1 : 4 * terms);
    if (kind == WILD) return signed_number(state) * wild_size(p, state);
    if (kind == SPARSE && i != j && uniform(state) * terms > 3) return 0;
    if (kind == SCALED || kind == SPARSE)
        return signed_number(state) * line_scale(c, c->trans == 'N', i) * line_scale(c, c->trans != 'N', j);
    if (kind == INTERLEAVED) {
        if (is_in_huge_system(i) != is_in_huge_system(j)) return 0;
        bool is_end = i == j && (i == 0 || i >= c->n - 2);
        return dominant * (!is_in_huge_system(i) ? sqrtl(p->smallest) : is_end ? 1 : p->big);
    }
    if (kind == GROWING) {
        /* The phases make all the terms of a sum agree, so nothing cancels. The solution grows
         * by about one and a half times the positive exponent range. */
        real growth = ldexpl(1, (int)fmin(1.5 * ilogbl(p->largest) / c->n, ilogbl(p->largest) / 2));
        return (1 + uniform(state)) * (i == j ? 1 : -growth * phase(p, i - j));
    }
    if (c->diag == 'N' && kind == HUGE_ENTRIES) return dominant * p->largest;
    if (c->diag == 'N' && kind == TINY_ENTRIES) return dominant * (p->smallest / p->eps / p->eps);
    return dominant;
}

static number b_entry(const Call *c, Kind kind, int64_t i, uint64_t *state) {
    const Precision *p = c->precision;
    if (kind == WILD) return signed_number(state) * wild_size(p, state);
    if (kind == SCALED || kind == SPARSE) return signed_number(state) * line_scale(c, true, i);
    if (kind == INTERLEAVED) return signed_number(state) * (is_in_huge_system(i) ? p->big / 8 : p->smallest / p->eps);
    if (kind == GROWING) return (1 + uniform(state)) * phase(p, c->trans == 'T' ? -i : i);
    if (kind == HUGE_ENTRIES) return signed_number(state) * p->largest;
    return signed_number(state) * (kind == TINY_ENTRIES ? 1024 : 1);
}

void make_problem(Call *c, Kind kind, uint64_t seed) {
    const Precision *p = c->precision;
    uint64_t state = seeded_state(seed);
    c->a = nan_filled(a_bytes(c));
    c->x = nan_filled(x_bytes(c));
    c->scale = nan_filled(c->nrhs * p->part_size);
    c->cnorm = nan_filled(c->n * p->part_size);
    c->work = NULL;
    for (int64_t j = 0, first, last; j < c->n; j++) {
        stored_rows(c, j, &first, &last);
        for (int64_t i = first; i <= last; i++)
            if (i != j || c->diag == 'N') store(p, c->a, a_index(c, i, j), matrix_entry(c, kind, i, j, &state));
    }
    for (int64_t column = 0; column < c->nrhs; column++)
        for (int64_t i = 0; i < c->n; i++) store(p, c->x, i + column * c->ldx, b_entry(c, kind, i, &state));

    for (int flaw = 0; flaw < 2 && c->n > 0; flaw++) {
        int64_t j = (int64_t)(uniform(&state) * c->n);
        int64_t first;
        int64_t last;
        stored_rows(c, j, &first, &last);
        int64_t i = first + (int64_t)(uniform(&state) * (last - first + 1));
        real bad = uniform(&state) < 0.5 ? NAN : INFINITY;
        if (kind == SINGULAR && c->diag == 'N') store(p, c->a, a_index(c, j, j), 0);
        if (kind == NON_FINITE && flaw == 0 && i != j && uniform(&state) < 0.6) store(p, c->a, a_index(c, i, j), bad);
        else if (kind == NON_FINITE && flaw == 0 && c->nrhs > 0) store(p, c->x, i + c->nrhs / 2 * c->ldx, bad);
    }
}
