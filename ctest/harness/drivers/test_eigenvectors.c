/* xGEEV, xGEEVX and xHSEIN: each vector's residual in the user's own matrix, and the condition numbers from xTRSNA. */
#include "drivers.h"

enum { RESIDUAL, VECTORS, RCONDE, RCONDV, HIGH_RCONDV, NAN_RCONDV };

typedef struct {
    /* A real routine has the imaginary parts apart. */
    void *values, *imaginary_parts, *left, *right;
} Eigensystem;

static Eigensystem eigensystem_for(int n) {
    return (Eigensystem){array_for(n), array_for(n), array_for(n * n), array_for(n * n)};
}

/* |A x - w x| / |x|, or the same for a left vector. */
static real residual_of(const UserMatrix *a, number w, const number *x, bool is_left) {
    real residuals = 0;
    real entries = 0;
    for (int i = 0; i < a->n; i++) {
        number residual = -(is_left ? conjl(w) : w) * x[i];
        for (int j = 0; j < a->n; j++) residual += (is_left ? conjl(a->entries[j][i]) : a->entries[i][j]) * x[j];
        residuals += square(residual);
        entries += square(x[i]);
    }
    return sqrtl(residuals / entries);
}

static void judge_vectors(const UserMatrix *a, Eigensystem e) {
    const Precision *p = a->precision;
    int n = a->n;
    real tolerance = 1000 * p->eps * frobenius_norm(a) + p->smallest;
    for (int is_left = 0; is_left <= 1; is_left++) {
        const void *vectors = is_left ? e.left : e.right;
        real largest = 0;
        for (int j = 0; j < n; j++) {
            number w = load(p, e.values, j) + I * load_real(p, e.imaginary_parts, j);
            bool is_pair = !p->is_complex && cimagl(w) != 0;
            number x[MOST_USER_ORDER];
            for (int i = 0; i < n; i++) {
                x[i] = load(p, vectors, i + j * n) + (is_pair ? I * load(p, vectors, i + (j + 1) * n) : 0);
                record(VECTORS, x[i]);
            }
            largest = larger(residual_of(a, w, x, is_left), largest);
            j += is_pair;
        }
        record(RESIDUAL, largest / tolerance);
    }
}

static void run_geev(const UserMatrix *a) {
    const Precision *p = a->precision;
    int32_t n = a->n;
    Eigensystem e = eigensystem_for(n);
    LAPACK(p, "geev", "V", "V", &n, array_of(a), &n, e.values, IF_REAL(p, e.imaginary_parts), e.left, &n, e.right, &n,
           array_for(130 * n), INT(130 * n), IF_COMPLEX(p, array_for(2 * n)), INT(0));
    judge_vectors(a, e);
}

static void run_geevx(const UserMatrix *a) {
    const Precision *p = a->precision;
    int32_t n = a->n;
    int32_t lwork = n * (n + 130);
    Eigensystem e = eigensystem_for(n);
    void *rconde = array_for(n);
    void *rcondv = array_for(n);
    double norm;
    LAPACK(p, "geevx", a->options & 1 ? "N" : "B", "V", "V", "B", &n, array_of(a), &n, e.values,
           IF_REAL(p, e.imaginary_parts), e.left, &n, e.right, &n, INT(0), INT(0), array_for(n), &norm, rconde, rcondv,
           array_for(lwork), &lwork, array_for(2 * n), INT(0));
    judge_vectors(a, e);
    /* At a repeated eigenvalue RCONDE is not defined. Ours may be far higher, since our vectors are independent. */
    for (int j = 0; j < n; j++) {
        real separation = load_real(p, rcondv, j);
        record(RCONDE, load_real(p, rconde, j));
        record(RCONDV, separation);
        record(HIGH_RCONDV, separation > 0 ? separation / (p->eps * load_real(p, &norm, 0)) : 0);
        record(NAN_RCONDV, isnan(separation) ? NAN : 0);
    }
}

/* Of the matrix's Hessenberg part, by inverse iteration: xLAEIN. */
static void run_hsein(const UserMatrix *a) {
    static UserMatrix h;
    const Precision *p = h.precision = a->precision;
    int32_t n = h.n = a->n;
    for (int k = 0; k < n * n; k++) h.entries[k / n][k % n] = k / n > k % n + 1 ? 0 : a->entries[k / n][k % n];
    Eigensystem e = eigensystem_for(n);
    int32_t *select = array_for(n);
    for (int j = 0; j < n; j++) select[j] = 1;
    LAPACK(p, "hseqr", "E", "N", &n, INT(1), &n, array_of(&h), &n, e.values, IF_REAL(p, e.imaginary_parts), e.left, &n,
           array_for(n), &n, INT(0));
    LAPACK(p, "hsein", "B", "Q", "N", select, &n, array_of(&h), &n, e.values, IF_REAL(p, e.imaginary_parts), e.left, &n,
           e.right, &n, &n, INT(0), array_for(n * (n + 2)), IF_COMPLEX(p, array_for(n)), array_for(n), array_for(n),
           INT(0));
    judge_vectors(&h, e);
}

static const Driver GEEV = {
    .name = "geev",
    .run = run_geev,
    .measures = {[RESIDUAL] = {"the residual", NO_MORE_LOSSES}, [VECTORS] = {"the vectors", SAME}},
    .matrices = {[ORDINARY_MATRICES] = 100,
                 [SMALL_INTEGER_MATRICES] = 300,
                 [GRADED_MATRICES] = 100,
                 [NOISY_ZEROS] = 3000,
                 [WEAK_TRIANGLES] = 3000,
                 [WEIGHTED_GRAPHS] = 3000,
                 [JORDAN_BLOCKS] = 20,
                 [CHAINS] = 300}};

static const Driver GEEVX = {.name = "geevx",
                             .run = run_geevx,
                             .measures = {[RESIDUAL] = {"the residual", NO_MORE_LOSSES},
                                          [VECTORS] = {"the vectors", SAME},
                                          [RCONDE] = {"RCONDE", SAME},
                                          [RCONDV] = {"RCONDV", SAME_ESTIMATE},
                                          [HIGH_RCONDV] = {"too high an RCONDV", NO_MORE_LOSSES},
                                          [NAN_RCONDV] = {"a NaN for RCONDV", NO_LOSS}},
                             .matrices = {[ORDINARY_MATRICES] = 100,
                                          [SMALL_INTEGER_MATRICES] = 200,
                                          [GRADED_MATRICES] = 100,
                                          [NOISY_ZEROS] = 300,
                                          [WEAK_TRIANGLES] = 300,
                                          [WEIGHTED_GRAPHS] = 300,
                                          [JORDAN_BLOCKS] = 40,
                                          [CHAINS] = 300}};

/* Inverse iteration's vectors have no fixed phase, so only their residuals are judged. */
static const Driver HSEIN = {.name = "hsein",
                             .run = run_hsein,
                             .measures = {[RESIDUAL] = {"the residual", NO_MORE_LOSSES}},
                             .matrices = {[ORDINARY_MATRICES] = 100,
                                          [SMALL_INTEGER_MATRICES] = 300,
                                          [GRADED_MATRICES] = 100,
                                          [WEAK_TRIANGLES] = 300,
                                          [JORDAN_BLOCKS] = 20,
                                          [CHAINS] = 300}};

/* Balancing makes a true coupling of each look like rounding error in T. */
static void known_cases(const Precision *p) {
    const real e = p->part_size == 4 ? 6.123234e-17f : 6.123233995736766e-17;
    static UserMatrix known[2];
    known[0] = (UserMatrix){p, 5, 0, {{1, 1}, {0, 0, 1}, {0, e, 0, 1}, {0, 0, e, 0, 1}, {0, 0, 0, 0, 1}}};
    known[1] = (UserMatrix){p, 4, 0, {{1, 1, 0, 0}, {e, 0, 1, -2 * e}, {0, -2 * e, -2 * e, 1}, {0, 0, 0, 1}}};
    const UserMatrix *a = &known[p->part_size == 4];
    tally("xGEEV", largest_measure(&GEEV, a, RESIDUAL) <= 0.01 ? NULL : "a known case has no eigenvector");
}

void test_drivers_eigenvectors(void) {
    for (const Precision *p = PRECISIONS; p < PRECISIONS + 4; p++) known_cases(p);
    judge_driver(&GEEV);
    judge_driver(&GEEVX);
    judge_driver(&HSEIN);
}
