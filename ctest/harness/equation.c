/* Seeded Sylvester equations, and calling xTRSYL or xTRSYL3. */
#include "harness.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

const char *const EQUATION_KIND_NAMES[EQUATION_KINDS] = {"separated", "triangular",    "far from normal", "graded",    "close eigenvalues", "overflowing",
                                                         "rescaled",  "near overflow", "tiny blocks",     "any sizes", "non-finite",        "malformed"};

Equation equation_shape(const Precision *precision, int options, int64_t m, int64_t n) {
    char adjoint = precision->is_complex || options & 8 ? 'C' : 'T';
    return (Equation){.precision = precision, .trana = options & 1 ? adjoint : 'N', .tranb = options & 2 ? adjoint : 'N',
                      .isgn = options & 4 ? -1 : 1, .is_third = options & 8, .m = m, .n = n, .lda = (m ? m : 1) + options % 3,
                      .ldb = (n ? n : 1) + options % 2, .ldc = (m ? m : 1) + options % 5};
}

size_t matrix_bytes(const Precision *precision, int64_t rows, int64_t columns, int64_t stride) {
    return rows && columns ? ((columns - 1) * stride + rows) * element_size(precision) : 0;
}

number form_entry(const Precision *precision, const void *form, int64_t stride, int64_t i, int64_t j) {
    return i > j + !precision->is_complex ? 0 : load(precision, form, i + j * stride);
}

static number op_entry(const Precision *p, const void *form, int64_t stride, char trans, int64_t i, int64_t j) {
    return trans == 'N' ? form_entry(p, form, stride, i, j) : conjl(form_entry(p, form, stride, j, i));
}
number a_term(const Equation *e, int64_t i, int64_t k) { return op_entry(e->precision, e->a, e->lda, e->trana, i, k); }
number b_term(const Equation *e, int64_t k, int64_t j) { return e->isgn * op_entry(e->precision, e->b, e->ldb, e->tranb, k, j); }

static void *nan_matrix(const Precision *precision, int64_t rows, int64_t columns, int64_t stride) {
    size_t bytes = matrix_bytes(precision, rows, columns, stride);
    void *array = malloc(bytes + 1);
    if (!array) abort();
    return memset(array, 0xff, bytes);
}

/* `size` multiplies it all. With `side` 1 or -1 its eigenvalues lie well to that side of the imaginary axis. */
static void *make_form(const Precision *p, int64_t n, int64_t stride, EquationKind kind, real size, int side, uint64_t *state) {
    void *form = nan_matrix(p, n, n, stride);
    int digits = -ilogbl(p->eps);
    real diagonal = kind == OVERFLOWING ? 1 / power_below(digits - 4, state) : 1, above = side ? 0.25L / n : 1;
    /* Between two such blocks, one step of substitution gains more than the whole exponent range. */
    if (kind == TINY_BLOCKS) diagonal = p->smallest * 16 * power_below(2 * digits, state), above = p->largest / 2 / power_below(digits, state);
    /* Blocks everywhere, from the first row or the second, so that one meets each tile's edge; or blocks at random. */
    double pattern = uniform(state), blocks = kind == TRIANGULAR || p->is_complex || pattern < 0.1 ? 0 : pattern < 0.6 ? 1 : 0.6;
    for (int64_t j = 0; j < n; j++) {
        for (int64_t i = 0; i <= j; i++) {
            real own = kind == ANY_SIZES ? wild_size(p, state) : kind == TRIANGULAR ? 1 / power_below(i == j ? 3 : digits, state) : 1;
            number entry = i == j ? signed_number(state) * diagonal / (side ? 4 : 1) + 0.75L * side : signed_number(state) * above;
            store(p, form, i + j * stride, entry * own * size);
        }
        if (!p->is_complex && j + 1 < n) store(p, form, j + 1 + j * stride, 0);
    }
    for (int64_t j = pattern < 0.35; j + 1 < n; j++) {
        if (uniform(state) >= blocks) continue;
        real spread = kind == FAR_FROM_NORMAL ? power_below(digits * 2 / 3, state) : 1, own = size * diagonal / (side ? 4 : 1);
        if (uniform(state) < 0.5) spread = 1 / spread;
        real upper = creall(signed_number(state)), lower = creall(signed_number(state));
        if (kind == ANY_SIZES) upper *= wild_size(p, state), lower *= wild_size(p, state);
        store(p, form, j + (j + 1) * stride, upper * spread * own);
        store(p, form, j + 1 + j * stride, lower / spread * own);
        if (uniform(state) < 0.5) store(p, form, j + 1 + (j + 1) * stride, load(p, form, j + j * stride));
        j += kind != MALFORMED;
    }
    return form;
}

/* Gives B some of the diagonal blocks that cancel A's, exactly or to within a few SMIN. */
static void bring_close(Equation *e, uint64_t *state) {
    const Precision *p = e->precision;
    int64_t shared = 1 + (int64_t)(uniform(state) * (e->m < e->n ? e->m : e->n));
    if (e->m > 2) store(p, e->a, (e->m - 1) * e->lda, power_below(12, state));
    real gap = (real[]){0, 0.25, 4, 1000}[(int)(uniform(state) * 4)] * least_pivot(e);
    for (int64_t j = 0; j < shared; j++)
        for (int64_t i = j > 0 ? j - 1 : 0; i <= j + !p->is_complex && i < e->n; i++) {
            number entry = i < shared ? form_entry(p, e->a, e->lda, i, j) : 0;
            if ((e->trana == 'N') != (e->tranb == 'N')) entry = conjl(entry);
            store(p, e->b, i + j * e->ldb, -e->isgn * entry + (i == j ? gap : 0));
        }
}

static void add_flaw(Equation *e, uint64_t *state) {
    const Precision *p = e->precision;
    int which = (int)(uniform(state) * 3);
    int64_t columns = which == 0 ? e->m : e->n, j = (int64_t)(uniform(state) * columns);
    int64_t rows = which == 2 ? e->m : j + 1 + (!p->is_complex && j + 1 < columns);
    int64_t i = uniform(state) < 0.3 ? rows - 1 : (int64_t)(uniform(state) * rows);
    real flaw = uniform(state) < 0.5 ? NAN : -INFINITY;
    store(p, which == 0 ? e->a : which == 1 ? e->b : e->c, i + j * (which == 0 ? e->lda : which == 1 ? e->ldb : e->ldc),
          p->is_complex && uniform(state) < 0.5 ? CMPLXL(1, flaw) : flaw);
}

/* Makes one pivot small beside the two entries that it is the sum of, and its entry of X nearly overflow. */
static void near_overflow(Equation *e, uint64_t *state) {
    const Precision *p = e->precision;
    int64_t i = (int64_t)(uniform(state) * e->m), j = (int64_t)(uniform(state) * e->n);
    real pivot = 2 / power_below(4, state), size = power_below(10, state);
    store(p, e->a, i + i * e->lda, size);
    store(p, e->b, j + j * e->ldb, e->isgn * (pivot - size));
    store(p, e->c, i + j * e->ldc, signed_number(state) * p->largest / 2 / power_below(12, state) * pivot);
}

/* What makes an entry of C larger, the later substitution reaches it. */
static real grade(const Equation *e, int64_t i, int64_t j) {
    int64_t steps = (e->trana == 'N' ? e->m - 1 - i : i) + (e->tranb == 'N' ? j : e->n - 1 - j);
    int top = ilogbl(e->precision->largest);
    return ldexpl(1, (int)(steps * top / (e->m + e->n) - top * 3 / 4));
}

/* A power of two, often at an end of the range. */
static real any_scale(const Precision *p, uint64_t *state) {
    double choice = uniform(state);
    real top = ldexpl(1, ilogbl(p->largest));
    return choice < 0.25 ? top / power_below(12, state) : choice < 0.5 ? p->smallest * power_below(-2 * ilogbl(p->eps), state) : wild_size(p, state);
}

void make_equation(Equation *e, EquationKind kind, uint64_t seed) {
    const Precision *p = e->precision;
    uint64_t state = seed * 0x9e3779b97f4a7c15u;
    int side = kind == SEPARATED || kind == NEAR_OVERFLOW || ((kind == RESCALED || kind == TRIANGULAR) && (seed % 2 || e->m + e->n > 12));
    real a_size = kind == RESCALED ? any_scale(p, &state) : 1, b_size = kind == RESCALED && uniform(&state) < 0.3 ? any_scale(p, &state) : a_size;
    real c_size = kind == RESCALED || kind == OVERFLOWING ? any_scale(p, &state) : 1;
    e->a = make_form(p, e->m, e->lda, kind, a_size, side, &state);
    e->b = make_form(p, e->n, e->ldb, kind, b_size, side * e->isgn, &state);
    e->c = nan_matrix(p, e->m, e->n, e->ldc);
    for (int64_t j = 0; j < e->n; j++)
        for (int64_t i = 0; i < e->m; i++) {
            real own = kind == ANY_SIZES ? wild_size(p, &state) : kind == TRIANGULAR ? power_below(-2 * ilogbl(p->eps), &state) : 1;
            if (kind == GRADED) own = grade(e, i, j);
            store(p, e->c, i + j * e->ldc, signed_number(&state) * own * c_size);
        }
    if (kind == CLOSE && e->m && e->n) bring_close(e, &state);
    if (kind == NEAR_OVERFLOW && e->m && e->n) near_overflow(e, &state);
    if (kind == FLAWED && e->m && e->n) add_flaw(e, &state);
}

void free_equation(Equation *e) {
    free(e->a);
    free(e->b);
    free(e->c);
}

void solve_in_place(Side side, Equation *e) {
    const Precision *p = e->precision;
    int32_t narrow[] = {e->isgn, e->m, e->n, e->lda, e->ldb, e->ldc, e->liwork, e->ldswork, 99};
    double scale;
    store(&PRECISIONS[p->part_size / 8], &scale, 0, UNTOUCHED);
    e->info = 99;
#define INTEGER(field, index) (is_wide(side) ? (void *)&e->field : (void *)&narrow[index])
    void *arguments[MOST_ARGUMENTS] = {&e->trana, &e->tranb, INTEGER(isgn, 0), INTEGER(m, 1), INTEGER(n, 2), e->a, INTEGER(lda, 3),
                                       e->b, INTEGER(ldb, 4), e->c, INTEGER(ldc, 5), &scale}, **next = arguments + 12;
    if (e->is_third && !p->is_complex) *next++ = e->iwork, *next++ = INTEGER(liwork, 6);
    if (e->is_third) *next++ = e->swork, *next++ = INTEGER(ldswork, 7);
    *next = INTEGER(info, 8);
    Routine *routine = find_routine(side, p, e->is_third ? "trsyl3" : "trsyl");
    if (e->around) e->around(true);
    call_routine(routine, arguments);
    if (e->around) e->around(false);
    if (!is_wide(side)) e->info = narrow[8], e->ldswork = narrow[7];
    e->scale = load_real(p, &scale, 0);
}

Equation solved_by(Side side, const Equation *e) {
    Equation solved = *e;
    solved.c = memcpy(nan_matrix(e->precision, e->m, e->n, e->ldc), e->c, matrix_bytes(e->precision, e->m, e->n, e->ldc));
    solve_in_place(side, &solved);
    return solved;
}

Equation solved_by_reference(Equation e) {
    const Precision *p = e.precision;
    for (int64_t k = 0; k < e.m * e.m; k++) store(p, e.a, k % e.m + k / e.m * e.lda, form_entry(p, e.a, e.lda, k % e.m, k / e.m));
    for (int64_t k = 0; k < e.n * e.n; k++) store(p, e.b, k % e.n + k / e.n * e.ldb, form_entry(p, e.b, e.ldb, k % e.n, k / e.n));
    e.is_third = false;
    return solved_by(REFERENCE, &e);
}
