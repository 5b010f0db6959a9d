/* xTRSYL and xTRSYL3. */
#ifndef HARNESS_SYLVESTER_H
#define HARNESS_SYLVESTER_H

#include "../shared/random.h"
#include "../shared/routine.h"
#include "../shared/tally.h"

/* call.c */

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
void free_equation(Equation *e);
void solve_in_place(Side side, Equation *e);
/* The same equation with its own C, which is solved. The caller frees that. */
Equation solved_by(Side side, const Equation *e);
/* The same by the reference's xTRSYL. It reads the whole of A and B, so their unreferenced entries become zero. */
Equation solved_by_reference(Equation e);
/* Entries of op(A), and of ISGN op(B). */
number a_term(const Equation *e, int64_t i, int64_t k);
number b_term(const Equation *e, int64_t k, int64_t j);
void tally_equation(const Equation *e, const char *test, const char *problem);

/* inputs.c */

/* The first is well conditioned. Only it and the next three stay within the normal range. */
typedef enum {
    SEPARATED,
    TRIANGULAR,
    FAR_FROM_NORMAL,
    GRADED,
    CLOSE,
    OVERFLOWING,
    RESCALED,
    NEAR_OVERFLOW,
    TINY_BLOCKS,
    ANY_SIZES,
    FLAWED,
    MALFORMED,
    EQUATION_KINDS
} EquationKind;
extern const char *const EQUATION_KIND_NAMES[EQUATION_KINDS];

/* Each array ends with its last referenced entry, and holds NaN wherever it is not referenced. */
void make_equation(Equation *e, EquationKind kind, uint64_t seed);

/* judge.c. Each returns NULL, or what is wrong. */

const char *judge_residual(const Equation *before, const Equation *after, bool in_every_entry);
/* The same, of the equations whose own entry of X is finite. */
const char *judge_finite_entries(const Equation *before, const Equation *after, bool in_every_entry);
const char *judge_equation_scale(const Equation *before, const Equation *after);
const char *judge_perturbation(const Equation *before, const Equation *after);
/* All that latrs promises for an equation of that kind. */
const char *judge_equation(const Equation *before, const Equation *after, EquationKind kind);
/* Whether X holds an Inf or NaN. */
bool has_overflowed(const Equation *after);
/* Whether X / SCALE is finite. */
bool is_representable(const Equation *after);
/* SMIN. */
real least_pivot(const Equation *e);

/* The suites, each in the file of its name. */

void test_sylvester_sweep(void);
void test_sylvester_known_cases(void);
void test_sylvester_forward_error(void);
void test_sylvester_entry_by_entry(void);
void test_sylvester_overflow(void);
void test_sylvester_symmetry(void);
void test_sylvester_arguments(void);

#endif
