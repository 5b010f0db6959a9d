/* Calling xLAQTR. */
#include "quasi_triangular.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

QuasiSystem quasi_shape(const Precision *precision, int options, int64_t n) {
    /* Compilers differ on .TRUE. */
    int64_t truth = options & 4 ? -1 : 1;
    return (QuasiSystem){.precision = precision,
                         .ltran = options & 1 ? truth : 0,
                         .lreal = options & 2 ? truth : 0,
                         .n = n,
                         .ldt = n + options % 3};
}

void free_quasi_system(QuasiSystem *s) {
    free(s->t);
    free(s->b);
    free(s->w);
    free(s->x);
}

size_t unknowns_bytes(const QuasiSystem *s) { return (s->lreal ? 1 : 2) * s->n * s->precision->part_size; }

number quasi_entry(const QuasiSystem *s, int64_t i, int64_t j) {
    const Precision *p = s->precision;
    int64_t row = s->ltran ? j : i;
    int64_t column = s->ltran ? i : j;
    real im = s->lreal ? 0 : row == 0 ? load_real(p, s->b, column) : row == column ? load_real(p, s->w, 0) : 0;
    return CMPLXL(creall(form_entry(p, s->t, s->ldt, row, column)), s->ltran ? -im : im);
}

number quasi_unknown(const QuasiSystem *s, int64_t i) {
    return CMPLXL(load_real(s->precision, s->x, i), s->lreal ? 0 : load_real(s->precision, s->x, s->n + i));
}

void solve_quasi_in_place(Side side, QuasiSystem *s) {
    int32_t integers_32[] = {s->ltran, s->lreal, s->n, s->ldt, 99};
    double scale;
    store(s->precision, &scale, 0, UNTOUCHED);
    s->info = 99;
#define INTEGER(field, index) (is_ilp64(side) ? (void *)&s->field : (void *)&integers_32[index])
    void *arguments[MOST_ARGUMENTS] = {
        INTEGER(ltran, 0), INTEGER(lreal, 1), INTEGER(n, 2), s->t, INTEGER(ldt, 3), s->b, s->w, &scale, s->x,
        s->work,           INTEGER(info, 4)};
    Routine *routine = find_routine(side, s->precision, "laqtr");
    if (s->around) s->around(true);
    call_routine(routine, arguments);
    if (s->around) s->around(false);
    if (!is_ilp64(side)) s->info = integers_32[4];
    s->scale = load_real(s->precision, &scale, 0);
}

QuasiSystem quasi_solved_by(Side side, const QuasiSystem *s) {
    QuasiSystem solved = *s;
    solved.x = memcpy(nan_filled(unknowns_bytes(s)), s->x, unknowns_bytes(s));
    solve_quasi_in_place(side, &solved);
    return solved;
}

void tally_quasi_system(const QuasiSystem *s, const char *test, const char *problem) {
    if (tally_quietly(test, problem))
        printf(" in %claqtr ltran=%" PRId64 " lreal=%" PRId64 " n=%" PRId64 " scale=%Lg info=%" PRId64 "\n",
               s->precision->letter, s->ltran, s->lreal, s->n, s->scale, s->info);
}
