/* xGEJSV and xGESVDQ. Both return a condition number from xPOCON, and the first chooses its method by such estimates.
 */
#include "drivers.h"

enum { CONDITION, LOW_CONDITION, RESIDUAL };

typedef struct {
    void *u, *values, *v;
    /* Whether `v` holds V^H. */
    bool is_adjoint;
} Decomposition;

/* A negative `condition` says that the matrix is singular. */
static void judge_decomposition(const UserMatrix *a, Decomposition d, real condition) {
    const Precision *p = a->precision;
    int n = a->n;
    real sum = 0;
    for (int i = 0; i < n; i++)
        for (int j = 0; j < n; j++) {
            number residual = a->entries[i][j];
            for (int k = 0; k < n; k++) {
                number adjoint = d.is_adjoint ? load(p, d.v, k + j * n) : conjl(load(p, d.v, j + k * n));
                residual -= load(p, d.u, i + k * n) * load_real(p, d.values, k) * adjoint;
            }
            sum += square(residual);
        }
    record(CONDITION, condition);
    record(LOW_CONDITION, condition < 0 ? 0 : 1 / (sqrtl(p->eps) * condition));
    record(RESIDUAL, sqrtl(sum) / (1000 * p->eps * frobenius_norm(a)));
}

static void run_gejsv(const UserMatrix *a) {
    const Precision *p = a->precision;
    int32_t n = a->n;
    Decomposition d = {array_for(n * n), array_for(n), array_for(n * n), false};
    int32_t lwork = 4 * n * n + 70 * n;
    void *reals = array_for(lwork);
    LAPACK(p, "gejsv", "E", "U", "V", "R", "N", "N", &n, &n, array_of(a), &n, d.values, d.u, &n, d.v, &n,
           IF_COMPLEX(p, array_for(lwork)), IF_COMPLEX(p, &lwork), reals, &lwork, array_for(4 * n), INT(0));
    judge_decomposition(a, d, load_real(p, reals, 2));
}

static void run_gesvdq(const UserMatrix *a) {
    const Precision *p = a->precision;
    int32_t n = a->n;
    Decomposition d = {array_for(n * n), array_for(n), array_for(n * n), true};
    int32_t lwork = 4 * n * n + 70 * n;
    void *reals = array_for(lwork);
    LAPACK(p, "gesvdq", "E", "N", "N", "A", "A", &n, &n, array_of(a), &n, d.values, d.u, &n, d.v, &n, INT(0),
           array_for(lwork), &lwork, array_for(lwork), &lwork, reals, &lwork, INT(0));
    judge_decomposition(a, d, load_real(p, reals, 0));
}

void test_drivers_singular_values(void) {
    Driver driver = {.name = "gejsv",
                     .run = run_gejsv,
                     .measures = {[CONDITION] = {"the condition number", SAME_ESTIMATE},
                                  [LOW_CONDITION] = {"too low a condition number", NO_MORE_LOSSES},
                                  [RESIDUAL] = {"the residual", NO_LOSS}},
                     .matrices = {[ORDINARY_MATRICES] = 100,
                                  [SMALL_INTEGER_MATRICES] = 100,
                                  [GRADED_MATRICES] = 100,
                                  [REPEATED_COLUMNS] = 100,
                                  [WEIGHTED_GRAPHS] = 100}};
    judge_driver(&driver);
    driver.name = "gesvdq";
    driver.run = run_gesvdq;
    judge_driver(&driver);
}
