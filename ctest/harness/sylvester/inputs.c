/* Seeded Sylvester equations. */
#include "sylvester.h"

const char *const EQUATION_KIND_NAMES[EQUATION_KINDS] = {
    "separated", "triangular",    "far from normal", "graded",    "close eigenvalues", "overflowing",
    "rescaled",  "near overflow", "tiny blocks",     "any sizes", "non-finite",        "malformed"};

/* `size` multiplies it all. With `side` 1 or -1 its eigenvalues lie well to that side of the imaginary axis. */
static void *make_form(const Precision *p, int64_t n, int64_t stride, EquationKind kind, real size, int side,
                       uint64_t *state) {
    void *form = nan_filled(matrix_bytes(p, n, n, stride));
    int digits = -ilogbl(p->eps);
    real diagonal = kind == OVERFLOWING ? 1 / power_below(digits - 4, state) : 1;
    real above = side ? 0.25L / n : 1;
    /* Between two such blocks, one step of substitution gains more than the whole exponent range. */
    if (kind == TINY_BLOCKS) {
        diagonal = p->smallest * 16 * power_below(2 * digits, state);
        above = p->largest / 2 / power_below(digits, state);
    }
    /* Blocks everywhere, from the first row or the second, so that one meets each tile's edge; or blocks at random. */
    double pattern = uniform(state);
    double blocks = kind == TRIANGULAR || p->is_complex || pattern < 0.1 ? 0 : pattern < 0.6 ? 1 : 0.6;
    for (int64_t j = 0; j < n; j++) {
        for (int64_t i = 0; i <= j; i++) {
            real own = kind == ANY_SIZES    ? wild_size(p, state)
                       : kind == TRIANGULAR ? 1 / power_below(i == j ? 3 : digits, state)
                                            : 1;
            number entry =
                i == j ? signed_number(state) * diagonal / (side ? 4 : 1) + 0.75L * side : signed_number(state) * above;
            store(p, form, i + j * stride, entry * own * size);
        }
        if (!p->is_complex && j + 1 < n) store(p, form, j + 1 + j * stride, 0);
    }
    for (int64_t j = pattern < 0.35; j + 1 < n; j++) {
        if (uniform(state) >= blocks) continue;
        real spread = kind == FAR_FROM_NORMAL ? power_below(digits * 2 / 3, state) : 1;
        real own = size * diagonal / (side ? 4 : 1);
        if (uniform(state) < 0.5) spread = 1 / spread;
        real upper = creall(signed_number(state));
        real lower = creall(signed_number(state));
        if (kind == ANY_SIZES) {
            upper *= wild_size(p, state);
            lower *= wild_size(p, state);
        }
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
    int64_t columns = which == 0 ? e->m : e->n;
    int64_t j = (int64_t)(uniform(state) * columns);
    int64_t rows = which == 2 ? e->m : j + 1 + (!p->is_complex && j + 1 < columns);
    int64_t i = uniform(state) < 0.3 ? rows - 1 : (int64_t)(uniform(state) * rows);
    real flaw = uniform(state) < 0.5 ? NAN : -INFINITY;
    store(p,
          which == 0   ? e->a
          : which == 1 ? e->b
                       : e->c,
          i + j * (which == 0   ? e->lda
                   : which == 1 ? e->ldb
                                : e->ldc),
          p->is_complex && uniform(state) < 0.5 ? CMPLXL(1, flaw) : flaw);
}

/* Makes one pivot small beside the two entries that it is the sum of, and its entry of X nearly overflow. */
static void near_overflow(Equation *e, uint64_t *state) {
    const Precision *p = e->precision;
    int64_t i = (int64_t)(uniform(state) * e->m);
    int64_t j = (int64_t)(uniform(state) * e->n);
    real pivot = 2 / power_below(4, state);
    real size = power_below(10, state);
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
    return choice < 0.25  ? top / power_below(12, state)
           : choice < 0.5 ? p->smallest * power_below(-2 * ilogbl(p->eps), state)
                          : wild_size(p, state);
}

void make_equation(Equation *e, EquationKind kind, uint64_t seed) {
    const Precision *p = e->precision;
    uint64_t state = seeded_state(seed);
    int side = kind == SEPARATED || kind == NEAR_OVERFLOW ||
               ((kind == RESCALED || kind == TRIANGULAR) && (seed % 2 || e->m + e->n > 12));
    real a_size = kind == RESCALED ? any_scale(p, &state) : 1;
    real b_size = kind == RESCALED && uniform(&state) < 0.3 ? any_scale(p, &state) : a_size;
    real c_size = kind == RESCALED || kind == OVERFLOWING ? any_scale(p, &state) : 1;
    e->a = make_form(p, e->m, e->lda, kind, a_size, side, &state);
    e->b = make_form(p, e->n, e->ldb, kind, b_size, side * e->isgn, &state);
    e->c = nan_filled(matrix_bytes(p, e->m, e->n, e->ldc));
    for (int64_t j = 0; j < e->n; j++)
        for (int64_t i = 0; i < e->m; i++) {
            real own = kind == ANY_SIZES    ? wild_size(p, &state)
                       : kind == TRIANGULAR ? power_below(-2 * ilogbl(p->eps), &state)
                                            : 1;
            if (kind == GRADED) own = grade(e, i, j);
            store(p, e->c, i + j * e->ldc, signed_number(&state) * own * c_size);
        }
    if (kind == CLOSE && e->m && e->n) bring_close(e, &state);
    if (kind == NEAR_OVERFLOW && e->m && e->n) near_overflow(e, &state);
    if (kind == FLAWED && e->m && e->n) add_flaw(e, &state);
}
