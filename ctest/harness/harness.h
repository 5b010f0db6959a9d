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

/* routine.c: calling any of the sixteen routines, in either library. */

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

bool open_libraries(const char *ours, const char *reference_folder);
void invoke(Side side, Call *call);
size_t element_size(const Precision *precision);
number load(const Precision *precision, const void *array, size_t index);
real load_real(const Precision *precision, const void *array, size_t index);
void store(const Precision *precision, void *array, size_t index, number value);

/* problem.c: seeded inputs. */

typedef enum { TAME, GROWING, HUGE_ENTRIES, TINY_ENTRIES, SINGULAR, NON_FINITE, WILD, KINDS } Kind;
extern const char *const KIND_NAMES[KINDS];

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
/* What latrs promises on top of that. */
const char *judge_scale(const Call *before, const Call *after, int64_t column);
/* For finite input and a well-conditioned matrix: X against plain substitution in long double. */
const char *judge_accuracy(const Call *before, const Call *after, int64_t column);
const char *judge_norms(const Call *after);
real largest_part(const Call *call, int64_t column);

/* main.c: the tally, and the process's XERBLA. */

/* Counts one test, which passed if `problem` is NULL. */
void tally(const Call *call, const char *test, const char *problem);

typedef struct {
    int calls, argument;
    char name[16];
} Complaint;
extern Complaint complaint;

/* The tests. */

void compare_with_reference(void);
void test_known_cases(void);
void test_arguments(void);
void test_memory(void);
void test_names_and_threads(void);

#endif
