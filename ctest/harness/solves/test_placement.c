/* Where the arrays may lie: against unreadable pages, inside one another, and very far apart. */
#define _GNU_SOURCE
#include "solves.h"
#include "../shared/pages.h"

#include <fenv.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

static void against_unreadable_pages(const Call *problem, const Call *expected, int gap) {
    size_t part = problem->precision->part_size;
    int writable = PROT_READ | PROT_WRITE;
    /* A unit diagonal is not referenced, so its last entry may lie in the unreadable page. */
    size_t referenced = a_bytes(problem) - (problem->diag == 'U' ? element_size(problem->precision) : 0);
    Mapping mappings[4];
    Call c = copy_problem(problem);
    Call owner = c;
    c.a = fenced(&mappings[0], c.a, referenced, gap, PROT_READ);
    c.x = fenced(&mappings[1], c.x, x_bytes(&c), gap, writable);
    c.scale = fenced(&mappings[2], c.scale, c.nrhs * part, gap, writable);
    c.cnorm = fenced(&mappings[3], c.cnorm, c.n * part, gap, c.normin == 'Y' ? PROT_READ : writable);
    invoke(OURS, &c);
    tally_call(&c, "fenced arrays", same_solution(&c, expected) && same_norms(&c, expected) ? NULL : "the bits differ");
    for (size_t i = 0; i < COUNT(mappings); i++) munmap(mappings[i].start, mappings[i].bytes);
    free_copy(&owner);
}

/* X lies in the rows of A's array that start `row` below the top of its first column. */
static void x_inside_a(const Call *problem, const Call *expected, size_t row) {
    Call c = copy_problem(problem);
    Call owner = c;
    c.a = memcpy(malloc(a_bytes(&c)), c.a, a_bytes(&c));
    c.x = memcpy((char *)c.a + row * element_size(c.precision), c.x, x_bytes(&c));
    invoke(OURS, &c);
    tally_call(&c, "X inside A's array", same_solution(&c, expected) ? NULL : "the bits differ");
    free(c.a);
    free_copy(&owner);
}

static void placements(Call problem, Kind kind) {
    make_problem(&problem, kind, problem.n);
    Call expected = copy_problem(&problem);
    invoke(OURS, &expected);
    /* The last gap aligns a complex array only as its real parts. */
    const int gaps[] = {-1, 0, (int)problem.precision->part_size};
    for (size_t i = 0; i < COUNT(gaps); i++) against_unreadable_pages(&problem, &expected, gaps[i]);
    if (problem.family == LATRS && problem.uplo == 'U' && problem.n > 1)
        x_inside_a(&problem, &expected, problem.diag == 'N');
    free_copy(&expected);
    free_problem(&problem);
}

/* The same problem with leading dimensions that take its last column past 2^31 entries. */
static void far_apart(Call near) {
    make_problem(&near, ORDINARY, 1);
    Call expected = copy_problem(&near);
    Call far = copy_problem(&near);
    Call owner = far;
    invoke(OURS, &expected);
    size_t size = element_size(near.precision);
    size_t column_bytes = near.n * size;
    far.lda = far.ldx = (1 << 30) + 1;
    Mapping a = map(a_bytes(&far), PROT_READ | PROT_WRITE);
    Mapping x = map(x_bytes(&far), PROT_READ | PROT_WRITE);
    far.a = a.start;
    far.x = x.start;
    for (int64_t j = 0, first, last; j < near.n; j++) {
        stored_rows(&near, j, &first, &last);
        memcpy(a.start + a_index(&far, first, j) * size, (char *)near.a + a_index(&near, first, j) * size,
               (last - first + 1) * size);
    }
    for (int64_t j = 0; j < near.nrhs; j++)
        memcpy(x.start + j * far.ldx * size, (char *)near.x + j * near.ldx * size, column_bytes);
    invoke(OURS, &far);
    bool same = far.info == 0 && same_norms(&far, &expected);
    for (int64_t j = 0; j < near.nrhs; j++)
        same &= memcmp(x.start + j * far.ldx * size, (char *)expected.x + j * near.ldx * size, column_bytes) == 0;
    tally_call(&far, "offsets past 2^31", same ? NULL : "the bits differ");
    munmap(a.start, a.bytes);
    munmap(x.start, x.bytes);
    free_copy(&expected);
    free_copy(&owner);
    free_problem(&near);
}

/* A packed matrix of more than 2^31 entries: the identity, and a 2 next to the last diagonal entry. */
static void long_packed(const Precision *p) {
    for (int options = 0; options < 2; options++) {
        Call c = {.precision = p,
                  .family = LATPS,
                  .uplo = "UL"[options],
                  .trans = "NT"[options],
                  .diag = 'U',
                  .normin = 'N',
                  .n = 65540,
                  .nrhs = 1};
        int64_t last = c.n - 1;
        Mapping a = map(a_bytes(&c), PROT_READ | PROT_WRITE);
        /* Reading then maps one shared page of zeros per 2 MB, and not per 4 KB. */
        madvise(a.start, a.bytes, MADV_HUGEPAGE);
        c.a = a.start;
        c.x = calloc(c.n, element_size(p));
        c.cnorm = calloc(c.n, p->part_size);
        c.scale = malloc(p->part_size);
        store(p, c.a, c.uplo == 'U' ? a_index(&c, last - 1, last) : a_index(&c, last, last - 1), 2);
        store(p, c.x, last, 3);
        invoke(OURS, &c);
        bool right =
            load(p, c.x, last - 1) == -6 && load_real(p, c.cnorm, last - options) == 2 && load_real(p, c.scale, 0) == 1;
        tally_call(&c, "packed offsets past 2^31", right ? NULL : "wrong X, SCALE or CNORM");
        munmap(a.start, a.bytes);
        free_copy(&c);
    }
}

void test_solves_placement(void) {
    static const int sizes[] = {1, 2, 5, 8, 19, 32, 70, 133};
    static const Kind kinds[] = {ORDINARY, GROWING, SINGULAR, WILD};
    for (const Precision *p = PRECISIONS; p < PRECISIONS + 4; p++)
        for (Family family = 0; family < FAMILIES; family++)
            for (int options = 0; options < 12; options++) {
                Call c = {.precision = p,
                          .family = family,
                          .uplo = "UL"[options % 2],
                          .diag = "NU"[options / 2 % 2],
                          .trans = "NTC"[options / 4],
                          .nrhs = family == LATRS3 ? 2 + options / 2 % 4 : 1,
                          .lwork = 1};
                for (size_t size = 0; size < COUNT(sizes); size++)
                    for (size_t kind = 0; kind < COUNT(kinds); kind++) {
                        c.n = c.ldx = sizes[size];
                        c.kd = c.n * (kind + 1) / 3;
                        c.normin = "NY"[(size + kind) % 2];
                        c.lda = family == LATBS ? c.kd + 1 : c.n + 1;
                        placements(c, kinds[kind]);
                    }
                c.n = c.ldx = c.lda = 25;
                c.kd = 9;
                c.normin = 'N';
                if (family != LATPS) far_apart(c);
            }
    long_packed(&PRECISIONS[0]);
}
