/* The judge of drivers. It runs each routine of the reference that calls us, with each library and without, and judges
 * what that returns in the user's own matrix. */
#ifndef HARNESS_DRIVERS_H
#define HARNESS_DRIVERS_H

#include "../shared/interposed.h"
#include "../shared/random.h"
#include "../shared/routine.h"
#include "../shared/tally.h"

/* families.c */

enum { MOST_USER_ORDER = 64 };

typedef struct {
    const Precision *precision;
    int32_t n;
    /* From the seed. Each driver chooses its options by these bits. */
    int options;
    number entries[MOST_USER_ORDER][MOST_USER_ORDER];
} UserMatrix;

typedef enum {
    ORDINARY_MATRICES,
    SMALL_INTEGER_MATRICES,
    GRADED_MATRICES,
    REPEATED_COLUMNS,
    REPEATED_INTEGER_COLUMNS,
    REPEATED_BAND_COLUMNS,
    NOISY_ZEROS,
    WEAK_TRIANGLES,
    WEIGHTED_GRAPHS,
    JORDAN_BLOCKS,
    CHAINS,
    MATRIX_FAMILIES
} MatrixFamily;
extern const char *const MATRIX_FAMILY_NAMES[MATRIX_FAMILIES];

/* Its entries are numbers of its precision. With `is_gram` it is G^H G, for a tall G of that family. */
void make_user_matrix(UserMatrix *a, MatrixFamily family, bool is_gram, uint64_t seed);
real frobenius_norm(const UserMatrix *a);

/* calling.c */

/* Zeros, with room for that many entries of any type. They last until `free_arrays`. */
void *array_for(size_t entries);
/* The matrix, with a leading dimension of its order. */
void *array_of(const UserMatrix *a);
void free_arrays(void);

/* Calls the reference's routine. An argument that only the other kind of routine has is left out. */
#define LAPACK(p, name, ...) call_reference(p, name, (void *[MOST_ARGUMENTS]){__VA_ARGS__})
#define IF_REAL(p, argument) ((p)->is_complex ? LEFT_OUT : (void *)(argument))
#define IF_COMPLEX(p, argument) ((p)->is_complex ? (void *)(argument) : LEFT_OUT)
#define INT(value) (&(int32_t){value})
extern void *const LEFT_OUT;
void call_reference(const Precision *p, const char *name, void **arguments);

/* compare.c */

/* What is asked of one measure of a driver's results.
 *
 * But for the first two, a measure is of a fault, and is at most 1 where nothing is wrong. A NaN counts as infinite. A
 * result is *far worse* than another if it is over 1, and over 100 times the other. The host is often wrong on hard
 * input too, so our losses are counted against its losses, in each family by itself. */
typedef enum {
    /* On ordinary matrices we give the host's values, to within sqrt(eps) of the largest. */
    SAME,
    /* The same for 49 matrices in 50. An estimate may follow other probes, or improve on the host's. */
    SAME_ESTIMATE,
    /* We are far worse no more often than the host is, but for chance. */
    NO_MORE_LOSSES,
    NO_LOSS,
    /* As NO_MORE_LOSSES. And where a column is repeated, liblatrs-all has at most a fifth of the host's faults. */
    FEWER_FAULTS
} Standard;

enum { MOST_MEASURES = 8 };

typedef struct {
    const char *name;
    /* Runs it, and calls `record` with each value of each measure. */
    void (*run)(const UserMatrix *a);
    bool takes_gram;
    struct {
        const char *name;
        Standard standard;
    } measures[MOST_MEASURES];
    /* How many matrices of each family it gets. The environment variable SEEDS_TIMES multiplies that. */
    int matrices[MATRIX_FAMILIES];
} Driver;

void record(int measure, number value);
void judge_driver(const Driver *driver);
/* The largest value of that measure, for one matrix under liblatrs-all. */
real largest_measure(const Driver *driver, const UserMatrix *a, int measure);
/* The suite that tests those verdicts. */
void test_drivers_judge(void);

/* The other suites, each in the file of its name. */

void test_drivers_linear_systems(void);
void test_drivers_singular_values(void);
void test_drivers_eigenvectors(void);
void test_drivers_subspaces(void);

#endif
