/* A Lyapunov equation's solution is Hermitian or skew-Hermitian, bit for bit, if C is. */
#include "sylvester.h"

#include <stdio.h>
#include <stdlib.h>

typedef struct {
    /* B and the columns of C are in reverse order. */
    bool is_reversed;
    /* 1 for Hermitian, and -1 for skew-Hermitian. */
    int sign;
} Symmetry;

static int64_t partner(const Equation *e, Symmetry symmetry, int64_t i) {
    return symmetry.is_reversed ? e->n - 1 - i : i;
}

static size_t place(const Equation *e, Symmetry symmetry, int64_t i, int64_t j) {
    return i + partner(e, symmetry, j) * e->ldc;
}

/* Sets B and the lower triangle of C from A and the upper one. */
static void make_symmetric(Equation *e, Symmetry symmetry) {
    const Precision *p = e->precision;
    for (int64_t j = 0; j < e->n; j++)
        for (int64_t i = 0; i <= j + !p->is_complex && i < e->n; i++) {
            int64_t row = partner(e, symmetry, i);
            int64_t column = partner(e, symmetry, j);
            number entry = e->tranb == 'N' ? conjl(a_term(e, column, row)) : a_term(e, row, column);
            store(p, e->b, i + j * e->ldb, e->isgn * entry);
        }
    for (int64_t j = 0; j < e->n; j++)
        for (int64_t i = 0; i <= j; i++) {
            number entry = load(p, e->c, place(e, symmetry, i, j));
            number mirrored = symmetry.sign * conjl(entry);
            store(p, e->c, place(e, symmetry, j, i), i == j ? (entry + mirrored) / 2 : mirrored);
        }
}

static bool is_symmetric(const Equation *solved, Symmetry symmetry) {
    bool all = true;
    for (int64_t k = 0; k < solved->n * solved->n; k++) {
        number entry = load(solved->precision, solved->c, place(solved, symmetry, k % solved->n, k / solved->n));
        number mirrored = load(solved->precision, solved->c, place(solved, symmetry, k / solved->n, k % solved->n));
        all &= entry == symmetry.sign * conjl(mirrored);
    }
    return all;
}

static int singular_equations, excused;

/* A real equation with a perturbed pivot may have a solution that is nearly all of the wrong symmetry. What is left
 * without that has as small a residual, but not beside its own size. Those are counted apart, and must be rare. */
static void check_equation(Equation *e, Symmetry symmetry, EquationKind kind) {
    Equation ours = solved_by(OURS, e);
    const char *wrong = judge_equation(e, &ours, kind);
    if (ours.info == 1 && !e->precision->is_complex) {
        singular_equations++;
        excused += wrong != NULL;
        wrong = NULL;
    }
    if (!wrong && !has_overflowed(&ours) && !is_symmetric(&ours, symmetry)) wrong = "X is not symmetric";
    tally_equation(&ours, EQUATION_KIND_NAMES[kind], wrong);
    free(ours.c);
}

static void seeded(const Precision *p, int options, int n, EquationKind kind, uint64_t seed) {
    Equation e = equation_shape(p, options, n, n);
    Symmetry symmetry = {(e.trana == 'N') == (e.tranb == 'N'), seed % 3 ? 1 : -1};
    make_equation(&e, kind, seed);
    /* Eigenvalues on the imaginary axis make pivots of zero. */
    for (int64_t j = 0; kind == CLOSE && j < n; j++)
        if (seed % 2 || j % 4 < 2) store(p, e.a, j + j * e.lda, I * cimagl(a_term(&e, j, j)));
    make_symmetric(&e, symmetry);
    check_equation(&e, symmetry, kind);
    if (!symmetry.is_reversed && e.isgn == 1) {
        Equation one_form = e;
        one_form.b = e.a;
        one_form.ldb = e.lda;
        check_equation(&one_form, symmetry, kind);
    }

    /* A block diagonal A is adjoint to B in the other order too. */
    for (int64_t j = 0; j < n; j++)
        for (int64_t i = 0; i < j; i++)
            if (form_entry(p, e.a, e.lda, j, i) == 0) store(p, e.a, i + j * e.lda, 0);
    symmetry.is_reversed = !symmetry.is_reversed;
    make_symmetric(&e, symmetry);
    check_equation(&e, symmetry, kind);
    free_equation(&e);
}

/* With one entry of B or of C changed, no symmetry may be imposed: the judge would see the residual. */
static void nearly_symmetric(const Precision *p, int options, int n, uint64_t seed) {
    uint64_t state = seeded_state(seed);
    Equation e = equation_shape(p, options, n, n);
    make_equation(&e, SEPARATED, seed);
    make_symmetric(&e, (Symmetry){(e.trana == 'N') == (e.tranb == 'N'), 1});
    int64_t j = (int64_t)(uniform(&state) * n);
    int64_t i = (int64_t)(uniform(&state) * (j + 1));
    void *array = seed % 2 ? e.b : e.c;
    size_t at = i + j * (seed % 2 ? e.ldb : e.ldc);
    store(p, array, at, load(p, array, at) + CMPLXL(0.125, 0.125));
    Equation ours = solved_by(OURS, &e);
    tally_equation(&ours, "nearly symmetric", judge_equation(&e, &ours, SEPARATED));
    free(ours.c);
    free_equation(&e);
}

/* A X + X A^H = -size I, for an upper bidiagonal A. X(i, j) is `expected`. */
static void known_case(const Precision *p, int n, const real *diagonal, const number *above, real size, int i, int j,
                       real expected) {
    enum { ADJOINT_B = 2 };
    Equation e = equation_shape(p, ADJOINT_B, n, n);
    make_equation(&e, SEPARATED, 1);
    for (int k = 0; k < n * n; k++) {
        int row = k % n;
        int column = k / n;
        store(p, e.a, row + column * e.lda, row == column ? diagonal[row] : row + 1 == column ? above[row] : 0);
        store(p, e.c, row + column * e.ldc, row == column ? -size : 0);
    }
    make_symmetric(&e, (Symmetry){false, 1});
    solve_in_place(OURS, &e);
    bool is_near = cabsl(load(p, e.c, i + j * e.ldc) - expected) <= 4 * p->eps * expected;
    tally_equation(&e, "a known case", is_near && is_symmetric(&e, (Symmetry){false, 1}) ? NULL : "a wrong X");
    free_equation(&e);
}

void test_sylvester_symmetry(void) {
    static const int ORDERS[] = {1, 2, 3, 4, 5, 6, 7, 10, 17, 27};
    uint64_t seed = 0;
    for (const Precision *p = PRECISIONS; p < PRECISIONS + 4; p++) {
        known_case(p, 4, (real[]){-2, -3, -2, -1}, (number[]){3, 2, 1}, 10, 0, 2, 4.0L / 3);
        if (p->is_complex) known_case(p, 2, (real[]){-1, -2}, (number[]){CMPLXL(3, 1)}, 1, 0, 0, 4.0L / 3);
        for (int options = 0; options < 16; options++) {
            for (size_t k = 0; k < COUNT(ORDERS); k++) {
                for (EquationKind kind = 0; kind < FLAWED; kind++) seeded(p, options, ORDERS[k], kind, ++seed);
                for (int turn = 0; turn < 4; turn++) nearly_symmetric(p, options, ORDERS[k], ++seed);
            }
            seeded(p, options, 100, options % 2 ? SEPARATED : TRIANGULAR, ++seed);
        }
    }
    printf("xtrsyl: %d of %d real symmetric equations with a perturbed pivot miss a bound.\n", excused,
           singular_equations);
    tally("symmetry", 200 * excused < singular_equations ? NULL : "too many singular equations miss a bound");
}
