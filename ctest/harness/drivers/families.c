/* Seeded matrices, of the kinds that people bring to a driver. */
#include "drivers.h"

const char *const MATRIX_FAMILY_NAMES[MATRIX_FAMILIES] = {"ordinary",
                                                          "small integers",
                                                          "graded",
                                                          "a repeated column",
                                                          "a repeated column of integers",
                                                          "a repeated column in a band",
                                                          "noisy zeros",
                                                          "weak triangles",
                                                          "weighted graphs",
                                                          "Jordan blocks",
                                                          "chains"};

/* cos(pi / 2), as a double has it. */
static const real NOISE = 6.123233995736766e-17L;

static int between(int least, int most, uint64_t *state) { return least + (int)(uniform(state) * (most - least + 1)); }

static real decades_below_one(int least, int most, uint64_t *state) {
    return powl(10, -least - (most - least) * uniform(state));
}

static number rounded(const Precision *p, number entry) {
    double complex stored;
    store(p, &stored, 0, entry);
    return load(p, &stored, 0);
}

static int order_in(MatrixFamily family, uint64_t *state) {
    bool is_large = uniform(state) < 0.03;
    switch (family) {
    case ORDINARY_MATRICES: return between(2, is_large ? 40 : 10, state);
    case JORDAN_BLOCKS: return between(3, uniform(state) < 0.25 ? MOST_USER_ORDER : 28, state);
    default: return between(3, is_large ? 20 : 8, state);
    }
}

/* `size` is the same for all the entries of a matrix, and from 1 to 1e8. */
static number entry_of(MatrixFamily family, int n, int i, int j, real size, uint64_t *state) {
    double chance = uniform(state);
    number dense = signed_number(state) * (0.1 + uniform(state));
    real integer = small_integer(state);
    switch (family) {
    case ORDINARY_MATRICES:
    case REPEATED_COLUMNS: return dense;
    case SMALL_INTEGER_MATRICES:
    case REPEATED_INTEGER_COLUMNS: return integer;
    case GRADED_MATRICES: return dense * powl(size, (real)(i - j) / n);
    case REPEATED_BAND_COLUMNS: return i - j > 2 || j - i > 2 ? 0 : dense;
    case NOISY_ZEROS: return chance < 1.5 / n ? (int)integer / 2 : chance < 2.5 / n ? integer * NOISE : 0;
    case WEAK_TRIANGLES:
        if (i > j) return chance < 1.0 / n ? decades_below_one(6, 20, state) : 0;
        return i + 1 == j ? 1 : chance < 0.4 ? (int)integer / 3 : 0;
    case WEIGHTED_GRAPHS: return chance < 2.0 / n ? decades_below_one(0, 12, state) : 0;
    case JORDAN_BLOCKS: return i == j ? 1 + (j == n - 1) : i + 1 == j ? size : 0;
    default: return i == j ? between(-3, 3, state) : i + 1 == j ? between(1, 3, state) : 0;
    }
}

void make_user_matrix(UserMatrix *a, MatrixFamily family, bool is_gram, uint64_t seed) {
    static number g[2 * MOST_USER_ORDER][MOST_USER_ORDER];
    uint64_t state = seeded_state(seed);
    int n = a->n = order_in(family, &state);
    int rows = is_gram && family != REPEATED_BAND_COLUMNS ? 2 * n : n;
    a->options = between(0, 15, &state);
    real size = 1 / decades_below_one(0, 8, &state);
    for (int i = 0; i < rows; i++)
        for (int j = 0; j < n; j++) g[i][j] = rounded(a->precision, entry_of(family, n, i, j, size, &state));

    if (REPEATED_COLUMNS <= family && family <= REPEATED_BAND_COLUMNS) {
        int first = between(0, n - 2, &state);
        int second = family == REPEATED_BAND_COLUMNS ? first + 1 : between(first + 1, n - 1, &state);
        for (int i = 0; i < rows; i++) g[i][second] = g[i][first];
    }
    for (int i = 0; i < n; i++)
        for (int j = 0; j < n; j++) {
            number sum = 0;
            for (int k = 0; is_gram && k < rows; k++) sum += conjl(g[k][i]) * g[k][j];
            a->entries[i][j] = is_gram ? rounded(a->precision, sum) : g[i][j];
        }
}

real frobenius_norm(const UserMatrix *a) {
    real sum = 0;
    for (int i = 0; i < a->n; i++)
        for (int j = 0; j < a->n; j++) sum += square(a->entries[i][j]);
    return sqrtl(sum);
}
