/* xTREVC and xTREVC3. */
#ifndef HARNESS_EIGENVECTORS_H
#define HARNESS_EIGENVECTORS_H

#include "../shared/random.h"
#include "../shared/routine.h"
#include "../shared/tally.h"

/* call.c */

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
void tally_eigenproblem(const Eigenproblem *e, const char *test, const char *problem);

/* inputs.c */

/* On the first four the reference's vectors are well defined. Before ANY_SCALE, T is far from both ends of the range.
 */
typedef enum {
    DISTINCT,
    /* The same, but mostly zeros, and with a Q that is a permutation times phases. */
    MOSTLY_ZEROS,
    DIAGONAL,
    DEFECTIVE,
    CLUSTERED,
    SMALL_INTEGERS,
    BADLY_SCALED,
    ANY_SCALE,
    WILD_ENTRIES,
    WITH_FLAW,
    NOT_STANDARD,
    SPECTRA
} Spectrum;
extern const char *const SPECTRUM_NAMES[SPECTRA];

/* Each array ends with its last referenced entry, and holds NaN wherever it is not read. */
void make_eigenproblem(Eigenproblem *e, Spectrum spectrum, uint64_t seed);

/* repeated.c */

enum { MOST_SQUARE_ORDER = 200 };

typedef struct {
    int n;
    number entries[MOST_SQUARE_ORDER][MOST_SQUARE_ORDER];
} Square;

/* All but the last are triangular. */
typedef enum {
    DOUBLE_EIGENVALUES,
    KRONECKER_DIFFERENCES,
    KRONECKER_PRODUCTS,
    EQUAL_ROWS,
    BLOCK_REPEATS,
    EARLY_ERRORS,
    RANK_ONE,
    REPETITIONS
} Repetition;
extern const char *const REPETITION_NAMES[REPETITIONS];

/* Its order is as near to `order`, which is at least 3, as the kind allows. */
void make_repeated(Square *t, Repetition kind, int order, bool is_complex, uint64_t *state);

/* judge.c: NULL, or what is wrong. */

const char *judge_eigenvectors(const Eigenproblem *before, const Eigenproblem *after, Spectrum spectrum);

/* The suites, each in the file of its name. */

void test_eigenvectors_sweep(void);
void test_eigenvectors_known_cases(void);
void test_eigenvectors_independence(void);
void test_eigenvectors_acyclic_graphs(void);
void test_eigenvectors_arguments(void);

#endif
