/* SLAQTR and DLAQTR. */
#ifndef HARNESS_QUASI_TRIANGULAR_H
#define HARNESS_QUASI_TRIANGULAR_H

#include "../shared/random.h"
#include "../shared/routine.h"
#include "../shared/tally.h"

/* call.c */

typedef struct {
    const Precision *precision;
    int64_t ltran, lreal, n, ldt, info;
    /* B and W are null where they are not read. */
    void *t, *b, *w, *x, *work;
    real scale;
    /* If set, it is called just before the routine and just after. */
    void (*around)(bool entering);
} QuasiSystem;

/* The bits of `options` choose LTRAN and LREAL. */
QuasiSystem quasi_shape(const Precision *precision, int options, int64_t n);
void free_quasi_system(QuasiSystem *s);
size_t unknowns_bytes(const QuasiSystem *s);
/* An entry of M, or of its adjoint if LTRAN is set; and one of X. */
number quasi_entry(const QuasiSystem *s, int64_t i, int64_t j);
number quasi_unknown(const QuasiSystem *s, int64_t i);
void solve_quasi_in_place(Side side, QuasiSystem *s);
/* The same system with its own X, which is solved. The caller frees that. */
QuasiSystem quasi_solved_by(Side side, const QuasiSystem *s);
void tally_quasi_system(const QuasiSystem *s, const char *test, const char *problem);

/* inputs.c */

/* The first is well conditioned. Only the first four stay within the normal range. */
typedef enum {
    DOMINANT_FORM,
    INTEGER_FORM,
    UNEVEN_FORM,
    SINGULAR_FORM,
    GROWING_FORM,
    SCALED_FORM,
    WILD_FORM,
    FLAWED_FORM,
    MALFORMED_FORM,
    FORM_KINDS
} FormKind;
extern const char *const FORM_KIND_NAMES[FORM_KINDS];

/* Each array ends with its last referenced entry, and holds NaN wherever it is not referenced. */
void make_quasi_system(QuasiSystem *s, FormKind kind, uint64_t seed);

/* judge.c. Each returns NULL, or what is wrong. */

const char *judge_quasi_info(const QuasiSystem *before, const QuasiSystem *after);
/* All that latrs promises for a system of that kind. */
const char *judge_quasi_system(const QuasiSystem *before, const QuasiSystem *after, FormKind kind);

/* The suites, each in the file of its name. */

void test_quasi_triangular_sweep(void);
void test_quasi_triangular_known_cases(void);
void test_quasi_triangular_arguments(void);

#endif
