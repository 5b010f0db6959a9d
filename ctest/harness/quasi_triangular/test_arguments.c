/* What xLAQTR does with its arguments and the caller's process. */
#define _GNU_SOURCE
#include "quasi_triangular.h"
#include "../shared/memory.h"
#include "../shared/pages.h"
#include "../shared/traps.h"

#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

/* Every array is null. */
static void no_shape_reads_nothing(const Precision *p, Side side, int64_t n, int64_t ldt, real scale) {
    for (int options = 0; options < 4; options++) {
        QuasiSystem s = quasi_shape(p, options, n);
        s.ldt = ldt;
        complaint = (Complaint){0};
        solve_quasi_in_place(side, &s);
        bool is_right = s.scale == scale && s.info == 0 && complaint.calls == 0;
        tally_quasi_system(&s, "no shape", is_right ? NULL : "wrong SCALE or INFO, or a call of XERBLA");
    }
}

static bool same_result(const QuasiSystem *one, const QuasiSystem *other) {
    return memcmp(one->x, other->x, unknowns_bytes(one)) == 0 && one->scale == other->scale && one->info == other->info;
}

static void with_traps_and_no_memory(bool entering) {
    without_memory(entering);
    with_traps_and_another_rounding(entering);
}

/* Each array starts or ends at an unreadable page. */
static void fenced_and_trapping(const QuasiSystem *s, const QuasiSystem *expected, uint64_t seed) {
    const Precision *p = s->precision;
    QuasiSystem call = *s;
    Mapping mappings[3] = {{0}};
    int gap = seed % 3 == 0 ? -1 : seed % 3 == 1 ? 0 : (int)p->part_size;
    call.t = fenced(&mappings[0], s->t, matrix_bytes(p, s->n, s->n, s->ldt), gap, PROT_READ);
    call.x = fenced(&mappings[1], s->x, unknowns_bytes(s), gap, PROT_READ | PROT_WRITE);
    if (s->b) call.b = fenced(&mappings[2], s->b, s->n * p->part_size, gap, PROT_READ);
    call.around = with_traps_and_no_memory;
    solve_quasi_in_place(OURS, &call);
    tally_quasi_system(&call, "fenced and trapping",
                       !same_result(&call, expected) ? "the bits differ"
                       : state_was_changed           ? "the floating-point state changed"
                                                     : NULL);
    for (int k = 0; k < (s->b ? 3 : 2); k++) munmap(mappings[k].start, mappings[k].bytes);
}

/* As xTRSNA has them: T starts at (2, 2), and B, X and WORK are later columns. With `is_far` the offsets pass 2^31. */
static void in_one_array(const QuasiSystem *s, const QuasiSystem *expected, bool is_far) {
    size_t size = s->precision->part_size;
    QuasiSystem call = *s;
    call.ldt = is_far ? ((int64_t)1 << 31) / (s->n - 1) + 1 : s->n + 1;
    size_t column = call.ldt * size;
    Mapping whole = map((s->n + 7) * column, PROT_READ | PROT_WRITE);
    call.t = whole.start + column + size;
    for (int64_t j = 0; j < s->n; j++)
        memcpy((char *)call.t + j * column, (char *)s->t + j * s->ldt * size, s->n * size);
    call.b = whole.start + (s->n + 1) * column;
    if (s->b) memcpy(call.b, s->b, s->n * size);
    call.x = memcpy(whole.start + (s->n + 4) * column, s->x, unknowns_bytes(s));
    call.work = whole.start + (s->n + 6) * column;
    solve_quasi_in_place(OURS, &call);
    tally_quasi_system(&call, "pieces of one array", same_result(&call, expected) ? NULL : "the bits differ");
    munmap(whole.start, whole.bytes);
}

void test_quasi_triangular_arguments(void) {
    static const int ORDERS[] = {1, 2, 3, 9, 20, 53, 140};
    uint64_t seed = 0;
    for (const Precision *p = PRECISIONS; p < PRECISIONS + 2; p++) {
        for (Side side = OURS; side < SIDES; side++) {
            no_shape_reads_nothing(p, side, 0, 0, 1);
            no_shape_reads_nothing(p, side, -3, -3, 1);
            no_shape_reads_nothing(p, side, 3, 2, 0);
        }
        for (int options = 0; options < 8; options++)
            for (size_t k = 0; k < COUNT(ORDERS); k++)
                for (FormKind kind = 0; kind < FORM_KINDS; kind++) {
                    QuasiSystem s = quasi_shape(p, options, ORDERS[k]);
                    make_quasi_system(&s, kind, ++seed);
                    QuasiSystem expected = quasi_solved_by(OURS, &s);
                    fenced_and_trapping(&s, &expected, seed);
                    in_one_array(&s, &expected, s.n == 53 && kind == GROWING_FORM && p->letter == 's');
                    free(expected.x);
                    free_quasi_system(&s);
                }
    }
}
