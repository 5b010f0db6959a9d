/* Gives both libraries the same inputs. Ours must pass the judge. Where the reference passes too,
 * the two must agree; where it does not, the case is counted apart. */
#include "solves.h"

#include <stdio.h>
#include <string.h>

/* Around every panel and vector width, and the sizes at which the kernels change. */
static const int SIZES[] = {0,  1,  2,  3,  4,  5,  7,  8,  9,  11, 12, 13, 15,
                            16, 17, 23, 24, 31, 32, 33, 47, 63, 64, 65, 76, 131};
static const int BANDWIDTHS[] = {0, 1, 2, 7, 8, 13, 32, 64, 129, 140};
static const int COLUMN_COUNTS[] = {0, 1, 2, 3, 4, 5, 9, 31, 32, 33, 130};

static long compared[FAMILIES], wrong_solutions[FAMILIES], wrong_norms[FAMILIES];

/* Compares X / SCALE, or directions if a scale is zero or too small to be accurate. */
static const char *disagreement(const Call *ours, const Call *theirs, int64_t column) {
    const Precision *p = ours->precision;
    real our_scale = load_real(p, ours->scale, column);
    real their_scale = load_real(p, theirs->scale, column);
    real our_size = largest_part(ours, column);
    real their_size = largest_part(theirs, column);
    bool by_direction = fminl(our_scale, their_scale) < p->smallest / p->eps;
    real factor = by_direction ? our_size / their_size : our_scale / their_scale;
    for (int64_t i = 0; i < ours->n; i++) {
        size_t at = i + column * ours->ldx;
        number difference = load(p, ours->x, at) - factor * load(p, theirs->x, at);
        if (!(cabsl(difference) <= (30 + ours->n) * (p->eps * our_size + p->smallest * (1 + factor))))
            return "X differs from the reference's";
    }
    return NULL;
}

static const char *check_column(const Call *problem, Kind kind, const Call *ours, const Call *theirs, int64_t column) {
    const char *wrong = judge_solution(problem, ours, column);
    if (!wrong) wrong = judge_scale(problem, ours, column);
    bool comparable = kind < WILD && largest_part(ours, column) > 0;
    if (!wrong && comparable) wrong = judge_accuracy(problem, ours, column);
    if (wrong) return wrong;
    /* A zero column is the reference's xLATRS3 giving up, which is right only if ours does too. */
    bool gave_up = largest_part(theirs, column) == 0 && largest_part(ours, column) != 0;
    if (gave_up || judge_solution(problem, theirs, column) || (comparable && judge_accuracy(problem, theirs, column))) {
        wrong_solutions[problem->family]++;
        return NULL;
    }
    if (!comparable) return NULL;
    compared[problem->family]++;
    return disagreement(ours, theirs, column);
}

static bool padding_is_intact(const Call *before, const Call *after) {
    size_t size = element_size(before->precision);
    for (int64_t column = 0; before->n > 0 && column + 1 < before->nrhs; column++) {
        size_t at = (column * before->ldx + before->n) * size;
        if (memcmp((char *)before->x + at, (char *)after->x + at, (before->ldx - before->n) * size)) return false;
    }
    return true;
}

/* Returns our answer, which the caller frees. */
static Call check_call(const Call *problem, Kind kind) {
    Call ours = copy_problem(problem);
    Call query = copy_problem(problem);
    Call roomy = *problem;
    if (problem->family == LATRS3) {
        query.lwork = -1;
        invoke(REFERENCE, &query);
        roomy.lwork = (int64_t)load_real(query.precision, query.work, 0) + 1;
    }
    Call theirs = copy_problem(&roomy);
    invoke(OURS, &ours);
    invoke(REFERENCE, &theirs);

    const char *wrong = ours.info != 0 || theirs.info != 0 ? "INFO is not 0" : NULL;
    for (int64_t column = 0; !wrong && column < problem->nrhs; column++)
        wrong = check_column(problem, kind, &ours, &theirs, column);
    if (!wrong && !padding_is_intact(problem, &ours)) wrong = "the padding of X was written";
    if (!wrong && problem->normin == 'Y' && !same_norms(problem, &ours)) wrong = "a given CNORM was changed";
    if (!wrong && problem->normin == 'N') {
        /* Two sets of norms that both pass agree to twice the judge's rounding allowance. */
        wrong = judge_norms(&ours);
        wrong_norms[problem->family] += judge_norms(&theirs) != NULL;
    }
    tally_call(problem, KIND_NAMES[kind], wrong);
    free_copy(&query);
    free_copy(&theirs);
    return ours;
}

static void check_problem(Call problem, Kind kind, uint64_t seed) {
    size_t norm_bytes = problem.n * problem.precision->part_size;
    make_problem(&problem, kind, seed);
    problem.normin = 'N';
    Call computed = check_call(&problem, kind);

    problem.normin = 'Y';
    memcpy(problem.cnorm, computed.cnorm, norm_bytes);
    Call given = check_call(&problem, kind);

    /* Zeros or NaNs. */
    memset(problem.cnorm, seed % 2 ? 0 : 0xff, norm_bytes);
    Call misled = copy_problem(&problem);
    invoke(OURS, &misled);
    bool same = same_values(&misled, &given) && same_norms(&misled, &problem);
    tally_call(&problem, KIND_NAMES[kind], same ? NULL : "the result depends on a given CNORM");
    free_copy(&computed);
    free_copy(&given);
    free_copy(&misled);
    free_problem(&problem);
}

static void check_shape(Call shape) {
    static uint64_t seed;
    for (Kind kind = 0; kind < KINDS; kind++)
        for (int options = 0; options < 12; options++) {
            shape.uplo = "UL"[options % 2];
            shape.diag = "NU"[options / 2 % 2];
            shape.trans = "NTC"[options / 4];
            int64_t padding = ++seed % 5;
            int64_t least = shape.n > 0 ? shape.n : 1;
            shape.lda = (shape.family == LATBS ? shape.kd + 1 : least) + padding;
            shape.ldx = least + padding / 2;
            check_problem(shape, kind, seed);
        }
}

void test_solves_sweep(void) {
    for (const Precision *p = PRECISIONS; p < PRECISIONS + 4; p++)
        for (size_t size = 0; size < COUNT(SIZES); size++) {
            Call shape = {.precision = p, .n = SIZES[size], .nrhs = 1, .lwork = 1};
            for (shape.family = LATRS; shape.family <= LATPS; shape.family++) check_shape(shape);

            /* Up to the first bandwidth that exceeds N. */
            shape.family = LATBS;
            for (size_t k = 0; k < COUNT(BANDWIDTHS) && shape.kd <= shape.n; k++) {
                shape.kd = BANDWIDTHS[k];
                check_shape(shape);
            }

            /* Judging takes n^2 per column, so only some orders get many columns. */
            shape.family = LATRS3;
            for (size_t k = 0; k < COUNT(COLUMN_COUNTS); k++) {
                shape.nrhs = COLUMN_COUNTS[k];
                if (shape.nrhs <= 5 || shape.n <= 5 || shape.n == 13 || (shape.n == 33 && shape.nrhs <= 33))
                    check_shape(shape);
            }
        }
    /* A few right-hand sides, and more than one group of columns. */
    for (int k = 0; k < 4 * 3; k++)
        check_shape(
            (Call){.precision = &PRECISIONS[k / 3], .family = LATRS3, .n = 141 + k, .nrhs = 2 + k % 3, .lwork = 1});
    /* Columns that take the solver's larger buffer, in the precision where that is cheapest. */
    check_shape((Call){.precision = &PRECISIONS[3], .family = LATBS, .n = 590, .kd = 560, .nrhs = 1, .lwork = 1});
    for (Family family = 0; family < FAMILIES; family++) {
        printf(
            "x%s: %ld solutions agree with the reference. Counted apart, it got %ld solutions and %ld CNORMs wrong.\n",
            FAMILY_NAMES[family], compared[family], wrong_solutions[family], wrong_norms[family]);
        tally(FAMILY_NAMES[family], compared[family] > 4 * wrong_solutions[family] ? NULL : "too few were compared");
    }
}
