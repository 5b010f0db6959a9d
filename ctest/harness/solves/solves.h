/* xLATRS, xLATPS, xLATBS and xLATRS3. */
#ifndef HARNESS_SOLVES_H
#define HARNESS_SOLVES_H

#include "../shared/random.h"
#include "../shared/routine.h"
#include "../shared/tally.h"

/* call.c */

typedef enum { LATRS, LATPS, LATBS, LATRS3, FAMILIES } Family;
extern const char *const FAMILY_NAMES[FAMILIES];

typedef struct {
    const Precision *precision;
    Family family;
    char uplo, trans, diag, normin;
    int64_t n, kd, nrhs, lda, ldx, lwork, info;
    void *a, *x, *scale, *cnorm, *work;
} Call;

void invoke(Side side, Call *call);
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
/* The same, but 0 equals -0, and any NaN equals any other. */
bool same_values(const Call *one, const Call *other);
bool same_norms(const Call *one, const Call *other);
void tally_call(const Call *call, const char *test, const char *problem);

/* inputs.c */

/* The kinds before WILD are well conditioned, so two solvers' answers can be compared. */
typedef enum {
    ORDINARY,
    GROWING,
    HUGE_ENTRIES,
    TINY_ENTRIES,
    SINGULAR,
    NON_FINITE,
    WILD,
    SCALED,
    SPARSE,
    INTERLEAVED,
    KINDS
} Kind;
extern const char *const KIND_NAMES[KINDS];

/* Fills in the arrays of a call whose options and sizes are set. Each array ends with its last
 * referenced entry, and holds NaN wherever it is not referenced. */
void make_problem(Call *call, Kind kind, uint64_t seed);

/* judge.c: verdicts that need no other solver. Each returns NULL, or what is wrong. */

/* What any correct LAPACK must do, for one column of X. */
const char *judge_solution(const Call *before, const Call *after, int64_t column);
/* What latrs promises on top of that: each row by itself, and the scale. */
const char *judge_scale(const Call *before, const Call *after, int64_t column);
/* For finite input and a well-conditioned matrix: X against plain substitution in long double. */
const char *judge_accuracy(const Call *before, const Call *after, int64_t column);
const char *judge_norms(const Call *after);
real largest_part(const Call *call, int64_t column);

/* The suites, each in the file of its name. */

void test_solves_sweep(void);
void test_solves_known_cases(void);
void test_solves_arguments(void);
void test_solves_placement(void);
void test_solves_zeros(void);
void test_solves_threads(void);

#endif
