/* The expert drivers for linear systems: whether the warning comes. */
#include "drivers.h"

enum { RCOND, MISSED_WARNING, FALSE_WARNING };

static real one_norm(int n, number matrix[][MOST_USER_ORDER], bool is_transposed) {
    real largest = 0;
    for (int j = 0; j < n; j++) {
        real sum = 0;
        for (int i = 0; i < n; i++) sum += sqrtl(square(is_transposed ? matrix[j][i] : matrix[i][j]));
        largest = larger(sum, largest);
    }
    return largest;
}

/* By Gauss-Jordan elimination. The exchanged rows leave the inverse's columns in another order, and its norms alone. */
static real rcond_in_long_double(const UserMatrix *a, bool is_transposed) {
    static number m[MOST_USER_ORDER][MOST_USER_ORDER];
    int n = a->n;
    for (int k = 0; k < n * n; k++) m[k / n][k % n] = a->entries[k / n][k % n];
    real norm = one_norm(n, m, is_transposed);
    for (int k = 0; k < n; k++) {
        int row = k;
        for (int i = k; i < n; i++) row = abs1(m[i][k]) > abs1(m[row][k]) ? i : row;
        number pivot = m[row][k];
        if (pivot == 0) return 0;
        m[row][k] = 1;
        for (int j = 0; j < n; j++) {
            number entry = m[row][j];
            m[row][j] = m[k][j];
            m[k][j] = entry / pivot;
        }
        for (int i = 0; i < n; i++) {
            number multiplier = i == k ? 0 : m[i][k];
            m[i][k] -= multiplier;
            for (int j = 0; j < n; j++) m[i][j] -= multiplier * m[k][j];
        }
    }
    return 1 / norm / one_norm(n, m, is_transposed);
}

/* What the drivers' calls have in common. B is zero. */
typedef struct {
    const Precision *p;
    int32_t n, info;
    char equed;
    double rcond, errors[2];
    void *b, *x, *work, *second_work;
} System;

static System system_of(const UserMatrix *a) {
    return (System){.p = a->precision,
                    .n = a->n,
                    .equed = 'N',
                    .b = array_for(a->n),
                    .x = array_for(a->n),
                    .work = array_for(4 * a->n),
                    .second_work = array_for(2 * a->n)};
}
#define LAST_ARGUMENTS(s) s.b, &s.n, s.x, &s.n, &s.rcond, &s.errors[0], &s.errors[1], s.work, s.second_work, &s.info

static void judge_warning(const UserMatrix *a, const System *s, bool is_transposed) {
    /* The host runs first. */
    static real truth;
    if (interposition.preload == NOTHING) truth = rcond_in_long_double(a, is_transposed);
    real eps = s->p->eps;
    real rcond = load_real(s->p, &s->rcond, 0);
    bool warns = s->info > 0 || rcond < eps;
    record(RCOND, rcond);
    record(MISSED_WARNING, !warns && truth < eps / 100 ? INFINITY : 0);
    record(FALSE_WARNING, warns && truth > 100 * eps ? INFINITY : 0);
}

/* The most diagonals between the main one and an entry. */
static int32_t bandwidth(const UserMatrix *a) {
    int32_t most = 0;
    for (int i = 0; i < a->n; i++)
        for (int j = 0; j < i - most; j++)
            if (a->entries[i][j] != 0 || a->entries[j][i] != 0) most = i - j;
    return most;
}

static void *band_of(const UserMatrix *a, int below, int above) {
    void *band = array_for((below + above + 1) * a->n);
    for (int j = 0; j < a->n; j++)
        for (int i = j > above ? j - above : 0; i <= j + below && i < a->n; i++)
            store(a->precision, band, above + i - j + j * (below + above + 1), a->entries[i][j]);
    return band;
}

static void run_gesvx(const UserMatrix *a) {
    System s = system_of(a);
    LAPACK(s.p, "gesvx", "N", a->options & 1 ? "T" : "N", &s.n, INT(1), array_of(a), &s.n, array_of(a), &s.n,
           array_for(s.n), &s.equed, array_for(s.n), array_for(s.n), LAST_ARGUMENTS(s));
    judge_warning(a, &s, a->options & 1);
}

static void run_gbsvx(const UserMatrix *a) {
    System s = system_of(a);
    int32_t k = bandwidth(a);
    LAPACK(s.p, "gbsvx", "N", a->options & 1 ? "T" : "N", &s.n, &k, &k, INT(1), band_of(a, k, k), INT(2 * k + 1),
           array_for((3 * k + 1) * s.n), INT(3 * k + 1), array_for(s.n), &s.equed, array_for(s.n), array_for(s.n),
           LAST_ARGUMENTS(s));
    judge_warning(a, &s, a->options & 1);
}

static void run_posvx(const UserMatrix *a) {
    System s = system_of(a);
    LAPACK(s.p, "posvx", "N", a->options & 1 ? "L" : "U", &s.n, INT(1), array_of(a), &s.n, array_of(a), &s.n, &s.equed,
           array_for(s.n), LAST_ARGUMENTS(s));
    judge_warning(a, &s, false);
}

static void run_ppsvx(const UserMatrix *a) {
    System s = system_of(a);
    bool is_lower = a->options & 1;
    void *packed = array_for(s.n * s.n);
    for (int j = 0, k = 0; j < s.n; j++)
        for (int i = is_lower ? j : 0; i < (is_lower ? s.n : j + 1); i++) store(s.p, packed, k++, a->entries[i][j]);
    LAPACK(s.p, "ppsvx", "N", is_lower ? "L" : "U", &s.n, INT(1), packed, array_for(s.n * s.n), &s.equed,
           array_for(s.n), LAST_ARGUMENTS(s));
    judge_warning(a, &s, false);
}

static void run_pbsvx(const UserMatrix *a) {
    System s = system_of(a);
    bool is_lower = a->options & 1;
    int32_t k = bandwidth(a);
    LAPACK(s.p, "pbsvx", "N", is_lower ? "L" : "U", &s.n, &k, INT(1), band_of(a, is_lower ? k : 0, is_lower ? 0 : k),
           INT(k + 1), array_for((k + 1) * s.n), INT(k + 1), &s.equed, array_for(s.n), LAST_ARGUMENTS(s));
    judge_warning(a, &s, false);
}

#define EXPERT_DRIVER(name, takes_gram) \
    { \
#name, run_##name, takes_gram, \
            {[RCOND] = {"RCOND", SAME_ESTIMATE }, \
                        [MISSED_WARNING] = { \
                            "a missed warning", FEWER_FAULTS }, \
                            [FALSE_WARNING] = {"a false warning", NO_LOSS } }, \
                            {[ORDINARY_MATRICES] = 100, [SMALL_INTEGER_MATRICES] = 200, \
                                                        [GRADED_MATRICES] = 100, [REPEATED_COLUMNS] = 1500, \
                                                                                 [REPEATED_INTEGER_COLUMNS] = 1500, \
                                                                                 [REPEATED_BAND_COLUMNS] = 500 }, \
    }
static const Driver DRIVERS[] = {EXPERT_DRIVER(gesvx, false), EXPERT_DRIVER(gbsvx, false), EXPERT_DRIVER(posvx, true),
                                 EXPERT_DRIVER(ppsvx, true), EXPERT_DRIVER(pbsvx, true)};

/* Both matrices are singular. The reference misses the second. */
static void known_cases(const Driver *driver) {
    static UserMatrix known[] = {
        {&PRECISIONS[1], 4, 0, {{7, 0, 7, 0}, {0, 11, 0, 3}, {7, 0, 7, 0}, {0, 3, 0, 7}}},
        {&PRECISIONS[1], 4, 0, {{7, -4, 0, -4}, {-4, 10, 2, 10}, {0, 2, 11, 2}, {-4, 10, 2, 10}}},
    };
    for (size_t k = 0; k < COUNT(known); k++)
        tally(driver->name, largest_measure(driver, &known[k], RCOND) < 1.1e-16 ? NULL : "a known case has no warning");
}

void test_drivers_linear_systems(void) {
    for (const Driver *driver = DRIVERS; driver < DRIVERS + COUNT(DRIVERS); driver++) {
        known_cases(driver);
        judge_driver(driver);
    }
}
