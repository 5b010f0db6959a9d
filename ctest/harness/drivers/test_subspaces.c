/* The condition of an invariant subspace from xGEESX, which calls xTRSEN; and of a pair of them from xTGSYL, which
 * calls xLATDF. */
#include "drivers.h"

enum { SEPARATION, HIGH_SEPARATION, NAN_SEPARATION, PROJECTION, HIGH_PROJECTION };

/* A NaN is a warning too, so it is not too high. But it is a fault of its own. */
static void judge_separation(const UserMatrix *a, real separation) {
    record(SEPARATION, separation);
    record(HIGH_SEPARATION, separation > 0 ? separation / (1000 * a->precision->eps * frobenius_norm(a)) : 0);
    record(NAN_SEPARATION, isnan(separation) ? NAN : 0);
}

/* The eigenvalues that xGEESX moves to the front. */
static int32_t is_left_in_single(const float *re) { return *re < 1.25f; }
static int32_t is_left_in_double(const double *re) { return *re < 1.25; }

static void run_geesx(const UserMatrix *a) {
    const Precision *p = a->precision;
    int32_t n = a->n;
    int32_t lwork = n * (n + 3);
    void *select = p->part_size == 4 ? (void *)is_left_in_single : (void *)is_left_in_double;
    double s = 0;
    double sep = 0;
    LAPACK(p, "geesx", "N", "S", select, "B", &n, array_of(a), &n, INT(0), array_for(n), IF_REAL(p, array_for(n)),
           array_for(1), INT(1), &s, &sep, array_for(lwork), &lwork, array_for(lwork), IF_REAL(p, &lwork), array_for(n),
           INT(0));
    judge_separation(a, load_real(p, &sep, 0));
    record(PROJECTION, load_real(p, &s, 0));
    record(HIGH_PROJECTION, load_real(p, &s, 0) > 0 ? load_real(p, &s, 0) / (1000 * p->eps) : 0);
}

/* For the two halves of the pencil of A and 4 I + A^T. With IJOB = 4, xLATDF reads xGECON's workspace. */
static void run_tgsyl(const UserMatrix *a) {
    const Precision *p = a->precision;
    int32_t n = a->n;
    int32_t lwork = n * (2 * n + 8) + 16;
    char *s = array_of(a);
    char *t = array_for(n * n);
    for (int k = 0; k < n * n; k++) store(p, t, k, a->entries[k / n][k % n] + 4 * (k / n == k % n));
    LAPACK(p, "gges", "N", "N", "N", s, &n, s, &n, t, &n, INT(0), array_for(n), IF_REAL(p, array_for(n)), array_for(n),
           array_for(1), INT(1), array_for(1), INT(1), array_for(lwork), &lwork, IF_COMPLEX(p, array_for(8 * n)),
           array_for(n), INT(0));
    int32_t m = n / 2;
    m += form_entry(p, s, n, m, m - 1) != 0;
    if (m == n) return;
    size_t second = m * (n + 1) * element_size(p);
    double scale = 0;
    double dif = 0;
    LAPACK(p, "tgsyl", "N", INT(4), &m, INT(n - m), s, &n, s + second, &n, array_for(n * n), &n, t, &n, t + second, &n,
           array_for(n * n), &n, &scale, &dif, array_for(lwork), &lwork, array_for(n + 6), INT(0));
    judge_separation(a, load_real(p, &dif, 0));
}

static const Driver GEESX = {.name = "geesx",
                             .run = run_geesx,
                             .measures = {[SEPARATION] = {"SEP", SAME_ESTIMATE},
                                          [HIGH_SEPARATION] = {"too high a SEP", NO_LOSS},
                                          [NAN_SEPARATION] = {"a NaN for SEP", NO_MORE_LOSSES},
                                          [PROJECTION] = {"S", SAME},
                                          [HIGH_PROJECTION] = {"too high an S", NO_LOSS}},
                             .matrices = {[ORDINARY_MATRICES] = 200,
                                          [SMALL_INTEGER_MATRICES] = 200,
                                          [GRADED_MATRICES] = 100,
                                          [JORDAN_BLOCKS] = 600,
                                          [CHAINS] = 200}};

static const Driver TGSYL = {
    .name = "tgsyl",
    .run = run_tgsyl,
    .measures = {[SEPARATION] = {"DIF", SAME_ESTIMATE},
                 [HIGH_SEPARATION] = {"too high a DIF", NO_MORE_LOSSES},
                 [NAN_SEPARATION] = {"a NaN for DIF", NO_LOSS}},
    .matrices = {[ORDINARY_MATRICES] = 100, [SMALL_INTEGER_MATRICES] = 200, [GRADED_MATRICES] = 100, [CHAINS] = 200}};

/* The first probe of I + coupling N, whose last eigenvalue is 2 instead, overflows. */
static void a_hopeless_subspace(const Precision *p, int n, real coupling) {
    static UserMatrix a;
    a = (UserMatrix){.precision = p, .n = n};
    for (int i = 0; i < n; i++) {
        a.entries[i][i] = i == n - 1 ? 2 : 1;
        a.entries[i][i + 1] = coupling;
    }
    tally("xGEESX", largest_measure(&GEESX, &a, SEPARATION) < 1e-37L ? NULL : "a known case looks well separated");
}

void test_drivers_subspaces(void) {
    a_hopeless_subspace(&PRECISIONS[2], 24, 100);
    a_hopeless_subspace(&PRECISIONS[3], 56, 1e6L);
    judge_driver(&GEESX);
    judge_driver(&TGSYL);
}
