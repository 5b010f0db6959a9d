/* Storage schemes, and the kinds of input. */
#include "harness.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

const char *const KIND_NAMES[KINDS] = {"ordinary", "growing", "huge", "tiny", "singular", "non-finite", "wild", "scaled", "sparse", "interleaved"};

size_t a_index(const Call *c, int64_t i, int64_t j) {
    bool upper = c->uplo == 'U';
    if (c->family == LATPS) return upper ? i + j * (j + 1) / 2 : i + j * (2 * c->n - j - 1) / 2;
    if (c->family == LATBS) return (upper ? c->kd : 0) + i - j + j * c->lda;
    return i + j * c->lda;
}

void stored_rows(const Call *c, int64_t j, int64_t *first, int64_t *last) {
    int64_t reach = c->family == LATBS ? c->kd : c->n;
    *first = c->uplo == 'L' ? j : j > reach ? j - reach : 0;
    *last = c->uplo == 'U' ? j : j + reach < c->n ? j + reach : c->n - 1;
}

number a_entry(const Call *c, int64_t i, int64_t j) {
    return i == j && c->diag == 'U' ? 1 : load(c->precision, c->a, a_index(c, i, j));
}

size_t a_bytes(const Call *c) { return c->n ? (a_index(c, c->n - 1, c->n - 1) + 1) * element_size(c->precision) : 0; }

size_t x_bytes(const Call *c) {
    return c->n && c->nrhs ? ((c->nrhs - 1) * c->ldx + c->n) * element_size(c->precision) : 0;
}

/* Bytes that are all ones make a NaN in either precision. */
static void *nan_filled(size_t bytes) {
    void *array = malloc(bytes + 1);
    if (!array) abort();
    return memset(array, 0xff, bytes);
}

/* A linear congruential generator's high bits. */
double uniform(uint64_t *state) {
    *state = *state * 6364136223846793005u + 1442695040888963407u;
    return (double)(*state >> 11) * 0x1p-53;
}

number signed_number(uint64_t *state) {
    double re = uniform(state) - 0.5, im = uniform(state) - 0.5;
    return CMPLXL(re + copysign(0.5, re), im + copysign(0.5, im));
}

real wild_size(const Precision *precision, uint64_t *state) {
    int low = ilogbl(precision->smallest) + 1, high = ilogbl(precision->largest);
    return ldexpl(1, low + (int)(uniform(state) * (high - low + 1)));
}

int small_integer(uint64_t *state) { return (int)(uniform(state) * 9) - 4; }

real power_below(int bits, uint64_t *state) { return ldexpl(1, (int)(uniform(state) * bits)); }

real uneven_size(const Precision *precision, uint64_t *state) {
    int digits = -ilogbl(precision->eps);
    return ldexpl(power_below(digits, state), -digits / 2);
}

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
    int choice = (c->n + c->lda) % 3, spread = ilogbl(c->precision->largest) / (choice == 2 ? 2 : 1);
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
    uint64_t state = seed * 0x9e3779b97f4a7c15u;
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
        int64_t j = (int64_t)(uniform(&state) * c->n), first, last;
        stored_rows(c, j, &first, &last);
        int64_t i = first + (int64_t)(uniform(&state) * (last - first + 1));
        real bad = uniform(&state) < 0.5 ? NAN : INFINITY;
        if (kind == SINGULAR && c->diag == 'N') store(p, c->a, a_index(c, j, j), 0);
        if (kind == NON_FINITE && flaw == 0 && i != j && uniform(&state) < 0.6)
            store(p, c->a, a_index(c, i, j), bad);
        else if (kind == NON_FINITE && flaw == 0 && c->nrhs > 0)
            store(p, c->x, i + c->nrhs / 2 * c->ldx, bad);
    }
}

Call copy_problem(const Call *c) {
    Call copy = *c;
    size_t part = c->precision->part_size;
    copy.x = memcpy(nan_filled(x_bytes(c)), c->x, x_bytes(c));
    copy.cnorm = memcpy(nan_filled(c->n * part), c->cnorm, c->n * part);
    copy.scale = nan_filled(c->nrhs * part);
    copy.work = nan_filled(c->lwork > 0 ? c->lwork * part : part);
    return copy;
}

void free_copy(Call *c) {
    free(c->x);
    free(c->scale);
    free(c->cnorm);
    free(c->work);
}

void free_problem(Call *c) {
    free(c->a);
    free_copy(c);
}

bool same_solution(const Call *one, const Call *other) {
    return one->info == other->info && memcmp(one->x, other->x, x_bytes(one)) == 0 &&
           memcmp(one->scale, other->scale, one->nrhs * one->precision->part_size) == 0;
}

bool same_norms(const Call *one, const Call *other) {
    return memcmp(one->cnorm, other->cnorm, one->n * one->precision->part_size) == 0;
}
