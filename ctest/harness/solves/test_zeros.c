/* With NORMIN = 'Y' the solves skip zeros. That changes no result, and hides nothing that the caller has not vouched
 * for. */
#include "solves.h"

#include <string.h>

enum { SEEDS = 1500 };

typedef enum { DIAGONAL_BLOCKS, SCATTERED, CHAINS, DENSE_TRIANGLE, PATTERNS } Pattern;

static bool is_entry(Pattern pattern, int64_t i, int64_t j, int64_t n, uint64_t *state) {
    switch (pattern) {
    case DIAGONAL_BLOCKS: return i / (1 + n % 23) == j / (1 + n % 23);
    case SCATTERED: return uniform(state) * n < 2;
    case CHAINS: return (i - j == 1 || j - i == 1) && i / 11 == j / 11;
    default: return true;
    }
}

/* A is mostly zeros, and b has up to three entries. CNORM is true. */
static Call make_sparse_problem(const Precision *p, uint64_t seed, uint64_t *state) {
    int options = (int)(uniform(state) * 12);
    Call c = {.precision = p,
              .family = (int)(uniform(state) * LATRS3),
              .uplo = "UL"[options % 2],
              .diag = "NU"[options / 2 % 2],
              .trans = "NTC"[options / 4],
              .normin = 'N',
              .nrhs = 1};
    /* A few are longer than the larger buffer, and than a piece of a dot product. */
    c.n = seed % 250 == 0 && p->letter == 'z' ? 2300 : 1 + (int64_t)pow(seed % 20 ? 150 : 700, uniform(state));
    c.kd = (int64_t)pow(c.n + 1, uniform(state)) - 1;
    c.lda = c.ldx = c.n + 1;
    make_problem(&c, seed % 5 ? ORDINARY : GROWING, seed);
    Pattern pattern = (int)(uniform(state) * PATTERNS);
    for (int64_t j = 0, first, last; j < c.n; j++) {
        stored_rows(&c, j, &first, &last);
        for (int64_t i = first; i <= last; i++)
            if (i != j && !is_entry(pattern, i, j, c.n, state)) store(p, c.a, a_index(&c, i, j), 0);
        store(p, c.x, j, 0);
    }
    for (uint64_t k = 0; k < seed % 4; k++) store(p, c.x, (size_t)(uniform(state) * c.n), signed_number(state));
    Call computed = copy_problem(&c);
    invoke(OURS, &computed);
    memcpy(c.cnorm, computed.cnorm, c.n * p->part_size);
    free_copy(&computed);
    c.normin = 'Y';
    return c;
}

/* The result must be what a null CNORM gives, with which every column is read. */
static void compare_with_reading_all(const Call *c, const char *test) {
    Call skipping = copy_problem(c);
    Call reading = copy_problem(c);
    void *norms = reading.cnorm;
    reading.cnorm = NULL;
    invoke(OURS, &skipping);
    invoke(OURS, &reading);
    reading.cnorm = norms;
    const char *wrong = same_values(&skipping, &reading) ? judge_solution(c, &skipping, 0) : "it depends on CNORM";
    tally_call(c, test, wrong ? wrong : judge_scale(c, &skipping, 0));
    free_copy(&skipping);
    free_copy(&reading);
}

static void check_problem(const Precision *p, uint64_t seed) {
    uint64_t state = seeded_state(seed);
    Call c = make_sparse_problem(p, seed, &state);
    compare_with_reading_all(&c, "zeros");

    int64_t j = (int64_t)(uniform(&state) * c.n);
    int64_t first;
    int64_t last;
    stored_rows(&c, j, &first, &last);
    int64_t i = seed % 2 ? j : first + (int64_t)(uniform(&state) * (last - first + 1));
    if (i != j) {
        real flaw = seed % 4 ? NAN : INFINITY;
        store(p, c.a, a_index(&c, i, j), flaw);
        store(&PRECISIONS[p->part_size / 8], c.cnorm, j, flaw);
        compare_with_reading_all(&c, "zeros, and a column that is not finite");
    } else if (c.diag == 'N') {
        store(p, c.a, a_index(&c, j, j), seed % 3 ? 0 : NAN);
        compare_with_reading_all(&c, "zeros, and a pivot that is zero or NaN");
    }
    free_problem(&c);
}

/* Only the last unknown is not zero. So a NaN near the middle, in a column that is vouched for, is never read. */
static void zeros_are_skipped(const Precision *p, Family family, int options, int64_t kd) {
    Call c = {.precision = p,
              .family = family,
              .uplo = "UL"[options % 2],
              .trans = "NT"[options / 2],
              .diag = 'N',
              .normin = 'Y',
              .n = 300,
              .kd = kd,
              .nrhs = 1,
              .lda = 301,
              .ldx = 300};
    make_problem(&c, ORDINARY, 1);
    memset(c.cnorm, 0, c.n * p->part_size);
    memset(c.x, 0, x_bytes(&c));
    store(p, c.x, (c.uplo == 'U') == (c.trans == 'N') ? 0 : c.n - 1, 1);
    store(p, c.a, a_index(&c, c.uplo == 'U' ? 149 : 151, 150), NAN);
    invoke(OURS, &c);
    tally_call(&c, "zeros", load_real(p, c.scale, 0) == 1 ? NULL : "they were not skipped");
    free_problem(&c);
}

void test_solves_zeros(void) {
    for (const Precision *p = PRECISIONS; p < PRECISIONS + 4; p++) {
        for (uint64_t seed = 1; seed <= SEEDS; seed++) check_problem(p, seed);
        for (Family family = LATRS; family <= LATBS; family++)
            for (int options = 0; options < 8; options++)
                zeros_are_skipped(p, family, options % 4, options < 4 ? 2 : 30);
    }
}
