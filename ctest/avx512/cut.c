/* A cut of the harness that needs no reference and links statically, for a slow emulator. It judges
 * every solve, and prints every estimator's result for a comparison across instruction sets. */
#define LATRS_ALL
#include "../harness/eigenvectors/eigenvectors.h"
#include "../harness/estimators/estimators.h"
#include "../harness/solves/solves.h"
#include "../harness/sylvester/sylvester.h"

#include <latrs.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define FOUR(name) \
    { \
#name, { (Routine *)s##name##_, (Routine *)d##name##_, (Routine *)c##name##_, (Routine *)z##name##_ } \
    }

Routine *find_routine(Side side, const Precision *precision, const char *name) {
    static const struct {
        const char *name;
        Routine *routines[4];
    } table[] = {FOUR(latrs), FOUR(latps),  FOUR(latbs), FOUR(latrs3), FOUR(gecon), FOUR(gbcon),
                 FOUR(pocon), FOUR(ppcon),  FOUR(pbcon), FOUR(trcon),  FOUR(tpcon), FOUR(tbcon),
                 FOUR(trsyl), FOUR(trsyl3), FOUR(trevc), FOUR(trevc3)};
    for (size_t k = 0; side == OURS && k < COUNT(table); k++)
        if (strcmp(table[k].name, name) == 0) return table[k].routines[precision - PRECISIONS];
    abort();
}

/* Columns of fewer than 48 real numbers, and right-hand sides that fill no more than 32 bytes, would go to AVX2. */
static void solve(const Precision *p, Family family, Kind kind, int options, int turn) {
    bool many = family == LATRS3;
    Call c = {.precision = p,
              .family = family,
              .uplo = "UL"[options % 2],
              .trans = options < 2 ? 'N' : "TC"[turn / 4 % 2],
              .diag = turn % 7 == 0 ? 'U' : 'N',
              .normin = "NY"[turn / 5 % 2],
              .n = many ? (turn % 41 == 0 ? 150 : 13) + turn % 17 : 66 + turn % 15,
              .kd = 64,
              .nrhs = many ? (64 + 56 * (turn % 3)) / element_size(p) : 1,
              .lwork = 1};
    if (many && turn % 4 == 0) {
        c.n = 140 + turn % 17;
        c.nrhs = 2 + turn % 3;
    }
    c.lda = c.ldx = c.n + 1;
    make_problem(&c, kind, turn);
    Call solved = copy_problem(&c);
    invoke(OURS, &solved);
    const char *wrong = solved.info != 0 ? "INFO is not 0" : c.normin == 'N' ? judge_norms(&solved) : NULL;
    for (int64_t column = c.nrhs - 1; !wrong && column >= 0; column -= 5) {
        wrong = judge_solution(&c, &solved, column);
        if (!wrong) wrong = judge_scale(&c, &solved, column);
    }
    tally_call(&c, KIND_NAMES[kind], wrong);
    free_copy(&solved);
    free_problem(&c);
}

/* Columns of X of up to 96 bytes would go to AVX2. Some span more than one tile each way. */
static void solve_equation(const Precision *p, EquationKind kind, int turn) {
    int64_t tile = 384 / element_size(p);
    Equation e = equation_shape(p, turn % 16, turn % 6 == 0 ? tile + 5 : tile / 4 + 1 + turn % 7,
                                turn % 6 == 0   ? 7
                                : turn % 6 == 3 ? tile + 13
                                                : 2 + turn % 5);
    make_equation(&e, kind, turn);
    Equation solved = solved_by(OURS, &e);
    tally_equation(&solved, EQUATION_KIND_NAMES[kind], judge_equation(&e, &solved, kind));
    free(solved.c);
    free_equation(&e);
}

/* Orders up to 8 would go to AVX2. */
static void find_vectors(const Precision *p, Spectrum spectrum, int turn) {
    Eigenproblem e = eigenproblem_shape(p, turn % 2 + turn / 2 % 3 * 3 + spectrum % 2 * 9, 9 + turn % 5 * 5);
    make_eigenproblem(&e, spectrum, turn);
    Eigenproblem solved = vectors_by(OURS, &e);
    tally_eigenproblem(&solved, SPECTRUM_NAMES[spectrum], judge_eigenvectors(&e, &solved, spectrum));
    free_vectors(&solved);
    free_eigenproblem(&e);
}

int main(void) {
    int turn = 0;
    for (const Precision *p = PRECISIONS; p < PRECISIONS + 4; p++) {
        for (Family family = 0; family < FAMILIES; family++)
            for (Kind kind = 0; kind < KINDS; kind++)
                for (int options = 0; options < 4; options++) solve(p, family, kind, options, ++turn);
        for (Form form = 0; form < FORMS; form++)
            for (int options = 0; options < 4; options++) {
                Estimate e = estimate_shape(p, form, options, 67 + options, 64, 2);
                make_factors(&e, ORDINARY_FACTORS, ++turn);
                printf("rcond:%c%s-%d %.9Le\n", p->letter, FORM_NAMES[form], options, estimate(OURS, &e));
                free_factors(&e);
            }
        for (int k = 0; k < 2 * EQUATION_KINDS; k++) solve_equation(p, k / 2, ++turn);
        for (Spectrum spectrum = 0; spectrum < SPECTRA; spectrum++) find_vectors(p, spectrum, ++turn);
    }
    return conclude();
}
