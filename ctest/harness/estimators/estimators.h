/* xGECON and the seven other families of condition estimators. */
#ifndef HARNESS_ESTIMATORS_H
#define HARNESS_ESTIMATORS_H

#include "../shared/random.h"
#include "../shared/routine.h"
#include "../shared/tally.h"

/* call.c */

typedef enum { GECON, GBCON, POCON, PPCON, PBCON, TRCON, TPCON, TBCON, FORMS } Form;
extern const char *const FORM_NAMES[FORMS];

typedef struct {
    const Precision *precision;
    Form form;
    char norm, uplo, diag;
    /* kl is also KD. Both are n where there is no band. */
    int64_t n, kl, ku, lda, info;
    void *a;
    int32_t *pivots;
    real anorm, rcond;
    /* If set, it is called just before the routine and just after. */
    void (*around)(bool entering);
} Estimate;

bool is_lu(const Estimate *e);
bool is_triangle(const Estimate *e);
bool is_band(const Estimate *e);
/* The bits of `options` choose NORM, UPLO and DIAG. */
Estimate estimate_shape(const Precision *precision, Form form, int options, int64_t n, int64_t kl, int64_t ku);
void factor_rows(const Estimate *e, int64_t j, int64_t *first, int64_t *last);
size_t factor_index(const Estimate *e, int64_t i, int64_t j);
size_t factor_bytes(const Estimate *e);
/* Full of NaN, and with no row exchanges. */
void allocate_factors(Estimate *e);
void free_factors(Estimate *e);
/* The owed sizes of WORK, and of IWORK or RWORK. */
size_t work_bytes(const Estimate *e);
size_t second_work_bytes(const Estimate *e, Side side);
void estimate_in(Side side, Estimate *e, void *work, void *second_work);
real estimate(Side side, Estimate *e);
void tally_estimate(const Estimate *e, const char *test, const char *problem);

/* inputs.c */

/* Well conditioned, or with entries from the whole range. */
typedef enum { ORDINARY_FACTORS, WILD_FACTORS } Factors;

/* Random ones, with an arbitrary ANORM. */
void make_factors(Estimate *e, Factors kind, uint64_t seed);

typedef enum { DENSE, SPARSE_ENTRIES, TOEPLITZ, DOUBLING } Sort;
enum { TOEPLITZ_REACH = 4 };

typedef struct {
    Sort sort;
    uint64_t seed;
    real scale;
    /* The start of a Toeplitz matrix's first column and row. */
    int column[TOEPLITZ_REACH + 1], row[TOEPLITZ_REACH + 1];
    /* Unless it is zero, this replaces one entry. */
    real flaw;
    int64_t flaw_row, flaw_column;
} Matrix;

/* Both set ANORM. The second returns whether the factorisation succeeded. */
void store_matrix(Estimate *e, const Matrix *m);
bool factor_matrix(Estimate *e, const Matrix *m);

/* judge.c */

real true_rcond(const Estimate *e);

/* The suites, each in the file of its name. */

void test_estimators_over_our_solves(void);
void test_estimators_sweep(void);
void test_estimators_arguments(void);

#endif
