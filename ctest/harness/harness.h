/* What the parts of the harness share. One body of code serves every precision and storage:
 * values are held as long double complex, and narrowed only in the arrays of a call. */
#ifndef HARNESS_H
#define HARNESS_H

#include <complex.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define COUNT(array) (sizeof(array) / sizeof *(array))

typedef long double real;
typedef long double complex number;

/* routine.c: the four precisions, and calling any of the sixteen solves. */

typedef struct {
    char letter;
    size_t part_size;
    bool is_complex;
    real eps, big, smallest, largest;
} Precision;
extern const Precision PRECISIONS[4];

typedef enum { LATRS, LATPS, LATBS, LATRS3, FAMILIES } Family;
extern const char *const FAMILY_NAMES[FAMILIES];

typedef enum { REFERENCE, OURS, OURS_64, OURS_SCIPY, OURS_SCIPY_64, SIDES } Side;

typedef struct {
    const Precision *precision;
    Family family;
    char uplo, trans, diag, normin;
    int64_t n, kd, nrhs, lda, ldx, lwork, info;
    void *a, *x, *scale, *cnorm, *work;
} Call;

typedef void Routine(void);
enum { MOST_ARGUMENTS = 28 };

bool is_wide(Side side);
/* Calls a Fortran routine. The null pointers that end its arguments become hidden lengths of 1. */
void call_routine(Routine *routine, void **arguments);
void invoke(Side side, Call *call);
size_t element_size(const Precision *precision);
number load(const Precision *precision, const void *array, size_t index);
real load_real(const Precision *precision, const void *array, size_t index);
void store(const Precision *precision, void *array, size_t index, number value);

/* Unlike fmaxl, it is NaN if either is. */
real larger(real a, real b);

/* libraries.c */

bool open_libraries(const char *solves, const char *others, const char *reference_folder);
/* The routine called `name` after its precision's letter. */
Routine *find_routine(Side side, const Precision *precision, const char *name);

/* pages.c */

typedef struct {
    char *start;
    size_t bytes;
} Mapping;

Mapping map(size_t bytes, int protection);
/* Copies `data` between two unreadable pages: `gap` bytes after the first, or flush against the
 * second if `gap` is negative. */
void *fenced(Mapping *mapping, const void *data, size_t bytes, int gap, int protection);

/* problem.c: seeded inputs. */

/* The kinds before WILD are well conditioned, so two solvers' answers can be compared. */
typedef enum { ORDINARY, GROWING, HUGE_ENTRIES, TINY_ENTRIES, SINGULAR, NON_FINITE, WILD, SCALED, SPARSE, INTERLEAVED, KINDS } Kind;
extern const char *const KIND_NAMES[KINDS];

/* In [0, 1). */
double uniform(uint64_t *state);
/* Each part has a random sign and a size in [1/2, 1). */
number signed_number(uint64_t *state);
/* A power of two from anywhere in the range. */
real wild_size(const Precision *precision, uint64_t *state);
/* From -4 to 4. */
int small_integer(uint64_t *state);
/* A power of two, at least 1 and under 2^bits. */
real power_below(int bits, uint64_t *state);
/* A power of two from sqrt(eps) to its reciprocal. */
real uneven_size(const Precision *precision, uint64_t *state);

/* Fills in the arrays of a call whose options and sizes are set. Each array ends with its last
 * referenced entry, and holds NaN wherever it is not referenced. */
void make_problem(Call *call, Kind kind, uint64_t seed);
/* The same call with its own X, SCALE, CNORM and WORK. */
Call copy_problem(const Call *call);
void free_copy(Call *call);
void free_problem(Call *call);
size_t a_bytes(const Call *call);
size_t x_bytes(const Call *call);
size_t a_index(const Call *call, int64_t i, int64_t j);
/* The rows of column j that are stored, diagonal included: from *first to *last. */
void stored_rows(const Call *call, int64_t j, int64_t *first, int64_t *last);
number a_entry(const Call *call, int64_t i, int64_t j);
bool same_solution(const Call *one, const Call *other);
bool same_norms(const Call *one, const Call *other);

/* judge.c: verdicts that need no other solver. Each returns NULL, or what is wrong. */

/* What any correct LAPACK must do, for one column of X. */
const char *judge_solution(const Call *before, const Call *after, int64_t column);
/* What latrs promises on top of that: each row by itself, and the scale. */
const char *judge_scale(const Call *before, const Call *after, int64_t column);
/* For finite input and a well-conditioned matrix: X against plain substitution in long double. */
const char *judge_accuracy(const Call *before, const Call *after, int64_t column);
const char *judge_norms(const Call *after);
real largest_part(const Call *call, int64_t column);

/* estimator.c: calling any of the thirty-two estimators. */

typedef enum { GECON, GBCON, POCON, PPCON, PBCON, TRCON, TPCON, TBCON, FORMS } Form;
extern const char *const FORM_NAMES[FORMS];
/* What RCOND holds before a call. */
enum { UNTOUCHED = -7 };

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
/* Random factors, ORDINARY or WILD, with an arbitrary ANORM. */
void make_factors(Estimate *e, Kind kind, uint64_t seed);
void free_factors(Estimate *e);
/* The owed sizes of WORK, and of IWORK or RWORK. */
size_t work_bytes(const Estimate *e);
size_t second_work_bytes(const Estimate *e, Side side);
void estimate_in(Side side, Estimate *e, void *work, void *second_work);
real estimate(Side side, Estimate *e);

/* matrices.c: seeded matrices, factored by the reference. */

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

/* condition.c */

real true_rcond(const Estimate *e);

/* equation.c: seeded Sylvester equations, and calling xTRSYL or xTRSYL3. */

/* The first is well conditioned. Only it and the next three stay within the normal range. */
typedef enum { SEPARATED, TRIANGULAR, FAR_FROM_NORMAL, GRADED, CLOSE, OVERFLOWING, RESCALED, NEAR_OVERFLOW, TINY_BLOCKS, ANY_SIZES, FLAWED, MALFORMED, EQUATION_KINDS } EquationKind;
extern const char *const EQUATION_KIND_NAMES[EQUATION_KINDS];

typedef struct {
    const Precision *precision;
    bool is_third;
    char trana, tranb;
    int64_t isgn, m, n, lda, ldb, ldc, liwork, ldswork, info;
    void *a, *b, *c, *iwork, *swork;
    real scale;
    /* If set, it is called just before the routine and just after. */
    void (*around)(bool entering);
} Equation;

/* The bits of `options` choose TRANA, TRANB, ISGN and the routine. */
Equation equation_shape(const Precision *precision, int options, int64_t m, int64_t n);
/* Each array ends with its last referenced entry, and holds NaN wherever it is not referenced. */
void make_equation(Equation *e, EquationKind kind, uint64_t seed);
void free_equation(Equation *e);
size_t matrix_bytes(const Precision *precision, int64_t rows, int64_t columns, int64_t stride);
/* Zero where a Schur form is not read. */
number form_entry(const Precision *precision, const void *form, int64_t stride, int64_t i, int64_t j);
void solve_in_place(Side side, Equation *e);
/* The same equation with its own C, which is solved. The caller frees that. */
Equation solved_by(Side side, const Equation *e);
/* The same by the reference's xTRSYL. It reads the whole of A and B, so their unreferenced entries become zero. */
Equation solved_by_reference(Equation e);
/* Entries of op(A), and of ISGN op(B). */
number a_term(const Equation *e, int64_t i, int64_t k);
number b_term(const Equation *e, int64_t k, int64_t j);

/* equation_judge.c. Each returns NULL, or what is wrong. */

const char *judge_residual(const Equation *before, const Equation *after, bool in_every_entry);
const char *judge_equation_scale(const Equation *before, const Equation *after);
const char *judge_perturbation(const Equation *before, const Equation *after);
/* All that latrs promises for an equation of that kind. */
const char *judge_equation(const Equation *before, const Equation *after, EquationKind kind);
/* SMIN. */
real least_pivot(const Equation *e);

/* eigenproblem.c: seeded Schur forms, and calling xTREVC or xTREVC3. */

/* On the first three the reference's vectors are well defined. Before ANY_SCALE, T is far from both ends of the range. */
typedef enum { DISTINCT, DIAGONAL, DEFECTIVE, CLUSTERED, SMALL_INTEGERS, BADLY_SCALED, ANY_SCALE, WILD_ENTRIES, WITH_FLAW, NOT_STANDARD, SPECTRA } Spectrum;
extern const char *const SPECTRUM_NAMES[SPECTRA];
typedef enum { LEFT, RIGHT, HANDS } Hand;

typedef struct {
    const Precision *precision;
    bool is_third;
    char side, howmny;
    int64_t n, ldt, ldv[HANDS], mm, m, lwork, lrwork, info, *select;
    /* The array of a side that is not wanted is null. */
    void *t, *v[HANDS];
    /* If set, it is called just before the routine and just after. */
    void (*around)(bool entering);
} Eigenproblem;

/* The digits of `options`, in base 3, choose SIDE, HOWMNY and the routine. The workspace is the least allowed. */
Eigenproblem eigenproblem_shape(const Precision *precision, int options, int64_t n);
/* Each array ends with its last referenced entry, and holds NaN wherever it is not read. */
void make_eigenproblem(Eigenproblem *e, Spectrum spectrum, uint64_t seed);
void free_eigenproblem(Eigenproblem *e);
bool is_wanted(const Eigenproblem *e, Hand hand);
size_t vectors_bytes(const Eigenproblem *e, Hand hand);
number t_entry(const Eigenproblem *e, int64_t i, int64_t j);
/* Of the block that starts at row j. */
int block_order(const Eigenproblem *e, int64_t j);
bool is_selected(const Eigenproblem *e, int64_t j);
void find_vectors_in(Side side, Eigenproblem *e, void *work, void *rwork);
/* The same call with its own SELECT, VL and VR, after it was made. The caller frees those. */
Eigenproblem vectors_by(Side side, const Eigenproblem *e);
void free_vectors(Eigenproblem *e);
bool same_vectors(const Eigenproblem *one, const Eigenproblem *other);

/* eigenvector_judge.c: NULL, or what is wrong. */

const char *judge_eigenvectors(const Eigenproblem *before, const Eigenproblem *after, Spectrum spectrum);

/* interposed.c: what the reference's own routines reach when they call xLATRS or xTREVC3. */

typedef enum { NOTHING, LIBLATRS, LIBLATRS_ALL, PRELOADS } Preload;

typedef struct {
    /* They behave as if this were preloaded. */
    Preload preload;
    /* How many calls have reached us, and whether a solve of ours returned an Inf or NaN. */
    long our_calls;
    bool returned_non_finite;
} Interposition;
extern Interposition interposition;

/* traps.c */

/* For `around`: enables traps and another rounding, and notes whether the call left them as they were. */
void with_traps_and_another_rounding(bool entering);
extern bool state_was_changed;

/* tally.c: the count of tests, and the process's XERBLA. */

/* Counts one test, which passed if `problem` is NULL. */
void tally(const Call *call, const char *test, const char *problem);
void tally_estimate(const Estimate *e, const char *test, const char *problem);
void tally_equation(const Equation *e, const char *test, const char *problem);
void tally_eigenproblem(const Eigenproblem *e, const char *test, const char *problem);
/* Prints the count, and returns the exit status. */
int conclude(void);

typedef struct {
    int calls, argument;
    char name[16];
} Complaint;
extern Complaint complaint;

/* The tests. */

void compare_with_reference(void);
void test_known_cases(void);
void test_arguments(void);
void test_drivers(void);
void test_estimates(void);
void test_estimator_arguments(void);
void test_equations(void);
void test_equation_cases(void);
void test_equation_accuracy(void);
void test_equation_entries(void);
void test_equation_arguments(void);
void test_eigenvectors(void);
void test_eigenvector_cases(void);
void test_independent_vectors(void);
void test_nilpotent_forms(void);
void test_eigenvector_arguments(void);
void test_memory(void);
void test_names_and_threads(void);

#endif
