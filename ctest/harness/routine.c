/* The four precisions, and calling any of the solves. */
#include "harness.h"

#include <float.h>
#include <math.h>

const Precision PRECISIONS[4] = {
    {'s', 4, false, FLT_EPSILON, 0x1p103L, FLT_TRUE_MIN, FLT_MAX},
    {'d', 8, false, DBL_EPSILON, 0x1p970L, DBL_TRUE_MIN, DBL_MAX},
    {'c', 4, true, FLT_EPSILON, 0x1p103L, FLT_TRUE_MIN, FLT_MAX},
    {'z', 8, true, DBL_EPSILON, 0x1p970L, DBL_TRUE_MIN, DBL_MAX},
};
const char *const FAMILY_NAMES[FAMILIES] = {"latrs", "latps", "latbs", "latrs3"};

bool is_wide(Side side) { return side == OURS_64 || side == OURS_SCIPY_64; }

void call_routine(Routine *routine, void **arguments) {
    for (int k = MOST_ARGUMENTS - 1; !arguments[k]; k--) arguments[k] = (void *)1;
#define SEVEN_TYPES void *, void *, void *, void *, void *, void *, void *
#define SEVEN(k) arguments[k], arguments[k + 1], arguments[k + 2], arguments[k + 3], arguments[k + 4], arguments[k + 5], arguments[k + 6]
    ((void (*)(SEVEN_TYPES, SEVEN_TYPES, SEVEN_TYPES, SEVEN_TYPES))routine)(SEVEN(0), SEVEN(7), SEVEN(14), SEVEN(21));
}

void invoke(Side side, Call *c) {
    int32_t narrow[] = {c->n, c->kd, c->nrhs, c->lda, c->ldx, c->lwork, 99};
    bool wide = is_wide(side);
    c->info = 99;
#define INTEGER(field, index) (wide ? (void *)&c->field : (void *)&narrow[index])
    void *n = INTEGER(n, 0), *kd = INTEGER(kd, 1), *nrhs = INTEGER(nrhs, 2), *lda = INTEGER(lda, 3);
    void *ldx = INTEGER(ldx, 4), *lwork = INTEGER(lwork, 5), *info = INTEGER(info, 6);
    Routine *routine = find_routine(side, c->precision, FAMILY_NAMES[c->family]);
#define CALL(...) call_routine(routine, (void *[MOST_ARGUMENTS]){&c->uplo, &c->trans, &c->diag, &c->normin, n, __VA_ARGS__, info})
    if (c->family == LATRS)
        CALL(c->a, lda, c->x, c->scale, c->cnorm);
    else if (c->family == LATPS)
        CALL(c->a, c->x, c->scale, c->cnorm);
    else if (c->family == LATBS)
        CALL(kd, c->a, lda, c->x, c->scale, c->cnorm);
    else
        CALL(nrhs, c->a, lda, c->x, ldx, c->scale, c->cnorm, c->work, lwork);
    if (!wide) c->info = narrow[6];
}

real larger(real a, real b) { return isnan(a) || a > b ? a : b; }

size_t element_size(const Precision *precision) { return precision->part_size * (precision->is_complex ? 2 : 1); }

real load_real(const Precision *precision, const void *array, size_t index) {
    return precision->part_size == 4 ? ((const float *)array)[index] : ((const double *)array)[index];
}

number load(const Precision *precision, const void *array, size_t index) {
    if (!precision->is_complex) return load_real(precision, array, index);
    return CMPLXL(load_real(precision, array, 2 * index), load_real(precision, array, 2 * index + 1));
}

void store(const Precision *precision, void *array, size_t index, number value) {
    const real parts[] = {creall(value), cimagl(value)};
    size_t count = precision->is_complex ? 2 : 1;
    for (size_t part = 0; part < count; part++) {
        if (precision->part_size == 4)
            ((float *)array)[count * index + part] = (float)parts[part];
        else
            ((double *)array)[count * index + part] = (double)parts[part];
    }
}
