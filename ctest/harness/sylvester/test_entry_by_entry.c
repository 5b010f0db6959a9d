/* Each entry's residual beside its own terms, for real equations with 2 by 2 blocks in standard form. It must be small
 * if one side is triangular. With blocks on both sides, it must be large no more often than the reference's. */
#include "sylvester.h"

#include <stdio.h>
#include <stdlib.h>

enum { SEEDS = 6000, MOST_ORDER = 11 };

typedef enum { INTEGER_ENTRIES, UNEVEN_ENTRIES } Entries;
typedef enum { BLOCKS_IN_A = 1, BLOCKS_IN_B = 2, BLOCKS_IN_BOTH = 3 } Blocks;

static real draw(const Precision *p, Entries entries, uint64_t *state) {
    if (entries == INTEGER_ENTRIES) return small_integer(state);
    real entry = creall(signed_number(state));
    return entry / power_below(-ilogbl(p->eps) / 2, state);
}

static void fill_triangle(const Precision *p, void *form, int64_t n, int64_t stride, Entries entries, uint64_t *state) {
    for (int64_t j = 0; j < n; j++)
        for (int64_t i = 0; i <= j + 1 && i < n; i++)
            store(p, form, i + j * stride, i <= j ? draw(p, entries, state) : 0);
}

static void add_blocks(const Precision *p, void *form, int64_t n, int64_t stride, Entries entries, uint64_t *state) {
    for (int64_t j = 0; j + 1 < n; j++) {
        if (uniform(state) < 0.25) continue;
        real above = creall(signed_number(state));
        real below = -copysignl(0.5 + uniform(state), above);
        real spread = uneven_size(p, state);
        store(p, form, j + (j + 1) * stride, entries == INTEGER_ENTRIES ? roundl(3 * above) : above * spread);
        store(p, form, j + 1 + j * stride, entries == INTEGER_ENTRIES ? roundl(3 * below) : below / spread);
        store(p, form, j + 1 + (j + 1) * stride, load(p, form, j + j * stride));
        j++;
    }
}

static Equation make_uneven_equation(const Precision *p, Entries entries, Blocks blocks, uint64_t seed) {
    uint64_t state = seeded_state(seed);
    int64_t m = 1 + (int64_t)(uniform(&state) * MOST_ORDER);
    int64_t n = 1 + (int64_t)(uniform(&state) * MOST_ORDER);
    Equation e = equation_shape(p, seed % 16, m, n);
    make_equation(&e, SEPARATED, seed);
    fill_triangle(p, e.a, m, e.lda, entries, &state);
    fill_triangle(p, e.b, n, e.ldb, entries, &state);
    /* So that integer eigenvalues do not meet. */
    for (int64_t i = 0; entries == INTEGER_ENTRIES && i < m; i++)
        store(p, e.a, i + i * e.lda, load(p, e.a, i + i * e.lda) + 9);
    if (blocks & BLOCKS_IN_A) add_blocks(p, e.a, m, e.lda, entries, &state);
    if (blocks & BLOCKS_IN_B) add_blocks(p, e.b, n, e.ldb, entries, &state);
    for (int64_t j = 0; j < n; j++)
        for (int64_t i = 0; i < m; i++) store(p, e.c, i + j * e.ldc, draw(p, entries, &state));
    return e;
}

static void compare_entries(const Precision *p, Entries entries, Blocks blocks) {
    int compared = 0;
    int our_misses = 0;
    int their_misses = 0;
    for (uint64_t seed = 1; seed <= SEEDS; seed++) {
        Equation e = make_uneven_equation(p, entries, blocks, seed);
        Equation ours = solved_by(OURS, &e);
        Equation theirs = solved_by_reference(e);
        const char *wrong = judge_equation(&e, &ours, FAR_FROM_NORMAL);
        /* Where the reference scales, a product may have left the range. */
        if (!wrong && ours.info == 0 && theirs.info == 0 && theirs.scale == 1) {
            const char *missed = judge_residual(&e, &ours, true);
            compared++;
            our_misses += missed != NULL;
            their_misses += judge_residual(&e, &theirs, true) != NULL;
            if (blocks != BLOCKS_IN_BOTH) wrong = missed;
        }
        tally_equation(&ours, "entry by entry", wrong);
        free(ours.c);
        free(theirs.c);
        free_equation(&e);
    }
    printf(
        "%ctrsyl, %s, blocks in %s: an entry's residual is large in %d of %d equations, and in %d for the reference.\n",
        p->letter, entries == INTEGER_ENTRIES ? "integers" : "badly scaled",
        (const char *[]){"", "A", "B", "both"}[blocks], our_misses, compared, their_misses);
    tally("entry by entry", compared > SEEDS / 4 ? NULL : "too few were compared");
    tally("entry by entry", our_misses <= their_misses ? NULL : "missed more often than by the reference");
}

void test_sylvester_entry_by_entry(void) {
    for (const Precision *p = PRECISIONS; !p->is_complex; p++)
        for (Entries entries = INTEGER_ENTRIES; entries <= UNEVEN_ENTRIES; entries++)
            for (Blocks blocks = BLOCKS_IN_A; blocks <= BLOCKS_IN_BOTH; blocks++) compare_entries(p, entries, blocks);
}
