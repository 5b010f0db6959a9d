/* Seeded Schur forms, and calling xTREVC or xTREVC3. */
#include "harness.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

const char *const SPECTRUM_NAMES[SPECTRA] = {"distinct", "diagonal", "defective", "clustered", "small integers", "badly scaled", "any scale", "any sizes", "non-finite", "not standard"};

static void *filled(size_t bytes, int byte) {
    void *array = malloc(bytes + 1);
    if (!array) abort();
    return memset(array, byte, bytes);
}

Eigenproblem eigenproblem_shape(const Precision *precision, int options, int64_t n) {
    int64_t least = n ? n : 1;
    Eigenproblem e = {.precision = precision, .side = "RLB"[options % 3], .howmny = "ABS"[options / 3 % 3], .is_third = options / 9 % 2,
                      .n = n, .ldt = least + options % 2, .mm = n, .lwork = n ? (precision->is_complex ? 2 : 3) * n : 1, .lrwork = least};
    e.ldv[LEFT] = is_wanted(&e, LEFT) ? least + options % 4 : 1, e.ldv[RIGHT] = is_wanted(&e, RIGHT) ? least + options % 5 : 1;
    return e;
}

bool is_wanted(const Eigenproblem *e, Hand hand) { return (e->side | ' ') != (hand == LEFT ? 'r' : 'l'); }
size_t vectors_bytes(const Eigenproblem *e, Hand hand) { return is_wanted(e, hand) ? matrix_bytes(e->precision, e->n, e->mm, e->ldv[hand]) : 0; }
number t_entry(const Eigenproblem *e, int64_t i, int64_t j) { return form_entry(e->precision, e->t, e->ldt, i, j); }
int block_order(const Eigenproblem *e, int64_t j) { return 1 + (j + 1 < e->n && t_entry(e, j + 1, j) != 0); }

bool is_selected(const Eigenproblem *e, int64_t j) {
    return e->howmny != 'S' || e->select[j] || e->select[j + block_order(e, j) - 1];
}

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
    real above = creall(signed_number(state)), below = -copysignl(0.5 + uniform(state), above);
    if (spectrum == DEFECTIVE || spectrum == DIAGONAL) above = (real[]){1, -4, 0.25}[(int)(uniform(state) * 3)], below = -1 / above;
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
    if (spectrum == WILD_ENTRIES) above *= wild_size(p, state), below *= wild_size(p, state);
    if (spectrum == NOT_STANDARD) below = creall(signed_number(state)), above *= uniform(state) < 0.8;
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
    for (int64_t i = 0; i < e->n; i++) u[i] = p->is_complex ? signed_number(state) : creall(signed_number(state)), square += creall(u[i] * conjl(u[i]));
    for (int64_t j = 0; j < e->n; j++)
        for (int64_t i = 0; i < e->n; i++) store(p, q, i + j * e->ldv[hand], ((i == j) - 2 * u[i] * conjl(u[j]) / square) * u[j] / cabsl(u[j]));
    free(u);
    return q;
}

void make_eigenproblem(Eigenproblem *e, Spectrum spectrum, uint64_t seed) {
    const Precision *p = e->precision;
    uint64_t state = seed * 0x9e3779b97f4a7c15u;
    int64_t n = e->n;
    real size = spectrum != ANY_SCALE ? 1 : seed % 3 ? fminl(wild_size(p, &state), p->largest / 8 / (n + 1)) : p->largest / 4 / (n + 1);
    e->t = filled(matrix_bytes(p, n, n, e->ldt), 0xff);
    for (int64_t j = 0; j < n; j++) {
        for (int64_t i = 0; i <= j; i++) {
            number entry = i == j ? diagonal_entry(e, spectrum, j, &state) : entry_above(p, spectrum, &state);
            store(p, e->t, i + j * e->ldt, spectrum == WILD_ENTRIES ? signed_number(&state) * wild_size(p, &state) : entry * size);
        }
        if (!p->is_complex && j + 1 < n) store(p, e->t, j + 1 + j * e->ldt, 0);
    }
    /* None; or everywhere from the first row or the second, so that one meets each boundary; or at random. */
    double pattern = uniform(&state), blocks = p->is_complex || pattern < 0.2 ? 0 : pattern < 0.6 ? 1 : 0.5;
    for (int64_t j = pattern < 0.4; j + 1 < n; j++)
        if (uniform(&state) < blocks) add_block(e, spectrum, j, size, &state), j += spectrum != NOT_STANDARD;
    if (spectrum == WITH_FLAW && n > 0) {
        int64_t j = (int64_t)(uniform(&state) * n), i = (int64_t)(uniform(&state) * (j + block_order(e, j)));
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
        e->v[hand] = !is_wanted(e, hand) ? NULL : e->howmny == 'B' ? unitary(e, hand, &state) : filled(vectors_bytes(e, hand), 0xff);
}

void free_vectors(Eigenproblem *e) { free(e->v[LEFT]), free(e->v[RIGHT]), free(e->select); }
void free_eigenproblem(Eigenproblem *e) { free(e->t), free_vectors(e); }

void find_vectors_in(Side side, Eigenproblem *e, void *work, void *rwork) {
    const Precision *p = e->precision;
    int32_t narrow[] = {e->n, e->ldt, e->ldv[LEFT], e->ldv[RIGHT], e->mm, UNTOUCHED, e->lwork, e->lrwork, 99};
    int64_t marks = e->select && e->n > 0 ? e->n : 0;
    int32_t *narrow_select = filled(marks * sizeof *narrow_select, 0);
    for (int64_t j = 0; j < marks; j++) narrow_select[j] = (int32_t)e->select[j];
    e->m = UNTOUCHED, e->info = 99;
#define INTEGER(field, index) (is_wide(side) ? (void *)&e->field : (void *)&narrow[index])
    /* SELECT is read only for 'S'. */
    void *select = (e->howmny | ' ') != 's' ? NULL : is_wide(side) ? (void *)e->select : narrow_select;
    void *arguments[MOST_ARGUMENTS] = {&e->side, &e->howmny, select, INTEGER(n, 0), e->t, INTEGER(ldt, 1), e->v[LEFT], INTEGER(ldv[LEFT], 2),
                                       e->v[RIGHT], INTEGER(ldv[RIGHT], 3), INTEGER(mm, 4), INTEGER(m, 5), work}, **next = arguments + 13;
    if (e->is_third) *next++ = INTEGER(lwork, 6);
    if (p->is_complex) *next++ = rwork;
    if (p->is_complex && e->is_third) *next++ = INTEGER(lrwork, 7);
    *next = INTEGER(info, 8);
    Routine *routine = find_routine(side, p, e->is_third ? "trevc3" : "trevc");
    if (e->around) e->around(true);
    call_routine(routine, arguments);
    if (e->around) e->around(false);
    if (!is_wide(side)) {
        e->m = narrow[5], e->info = narrow[8];
        for (int64_t j = 0; j < marks; j++) e->select[j] = narrow_select[j];
    }
    free(narrow_select);
}

static Eigenproblem with_own_vectors(const Eigenproblem *e) {
    Eigenproblem copy = *e;
    copy.select = memcpy(filled(e->n * sizeof *e->select, 0), e->select, e->n * sizeof *e->select);
    for (Hand hand = 0; hand < HANDS; hand++)
        if (e->v[hand]) copy.v[hand] = memcpy(filled(vectors_bytes(e, hand), 0), e->v[hand], vectors_bytes(e, hand));
    return copy;
}

Eigenproblem vectors_by(Side side, const Eigenproblem *e) {
    Eigenproblem solved = with_own_vectors(e);
    void *work = filled(e->lwork * element_size(e->precision), 0xff), *rwork = filled(e->lrwork * e->precision->part_size, 0xff);
    find_vectors_in(side, &solved, work, rwork);
    free(work), free(rwork);
    return solved;
}

bool same_vectors(const Eigenproblem *one, const Eigenproblem *other) {
    for (Hand hand = 0; hand < HANDS; hand++)
        if (is_wanted(one, hand) && memcmp(one->v[hand], other->v[hand], vectors_bytes(one, hand))) return false;
    return one->m == other->m && one->info == other->info;
}
