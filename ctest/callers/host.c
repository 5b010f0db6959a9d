/* Usage: host DRIVER LETTER. Prints what one of the host LAPACK's own drivers returns in that precision, one named
 * result a line, for a comparison with and without a preload. */
#define _GNU_SOURCE
#include "../harness/shared/random.h"
#include "../harness/shared/routine.h"

#include <assert.h>
#include <dlfcn.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

enum { LARGEST = 60, ENTRIES = LARGEST * LARGEST };
typedef struct {
    double parts[2 * ENTRIES];
} Array;

static uint64_t state = 1;

Routine *find_routine(Side side, const Precision *precision, const char *name) {
    char symbol[16];
    snprintf(symbol, sizeof symbol, "%c%s_", precision->letter, name);
    Routine *routine = (Routine *)dlsym(RTLD_DEFAULT, symbol);
    assert(side == REFERENCE && routine);
    return routine;
}

/* Upper triangular; with `blocks`, a real one has 2 by 2 blocks too, in standard form. */
static Array schur_form(const Precision *p, int n, bool blocks) {
    Array a = {{0}};
    for (int j = 0; j < n; j++)
        for (int i = 0; i <= j; i++) store(p, &a, i + j * n, signed_number(&state) * (i == j ? 1 + j + uniform(&state) : 1));
    for (int j = 0; blocks && !p->is_complex && j + 1 < n; j += 3) {
        store(p, &a, j + 1 + j * n, -load(p, &a, j + (j + 1) * n) * (0.5 + uniform(&state)));
        store(p, &a, j + 1 + (j + 1) * n, load(p, &a, j + j * n));
    }
    return a;
}

static Array array_of(const Precision *p, int count, const real *entries) {
    Array a = {{0}};
    for (int k = 0; k < count; k++) store(p, &a, k, entries ? entries[k] : signed_number(&state));
    return a;
}

/* xTGSYL's DIF, for which xLATDF reads xGECON's workspace. The arrays are A, B, C, D, E and F. */
static real dif(const Precision *p, int32_t job, int32_t m, int32_t n, Array of[6]) {
    static Array work[4];
    int32_t integers[ENTRIES], lwork = 2 * ENTRIES, info;
    double scale, result;
    call_routine(find_routine(REFERENCE, p, "tgsyl"), (void *[MOST_ARGUMENTS]){"N", &job, &m, &n, &of[0], &m, &of[1], &n, &of[2], &m, &of[3], &m,
                                                                              &of[4], &n, &of[5], &m, &scale, &result, work, &lwork, integers, &info});
    assert(info == 0);
    return load_real(p, &result, 0);
}

static void print_difs(const Precision *p) {
    for (int32_t job = 2; job <= 4; job += 2) {
        const real ones[] = {1, 1};
        Array known[] = {array_of(p, 4, (real[]){-1, -3, 1, 1}), array_of(p, 1, (real[]){-1}), array_of(p, 2, ones),
                         array_of(p, 4, (real[]){1, 0, 0, 3}),   array_of(p, 1, (real[]){3}),  array_of(p, 2, ones)};
        if (!p->is_complex) assert(fabsl(dif(p, job, 2, 1, known) - 0.321814L) < 1e-6);
        for (int m = 1; m <= 5; m++)
            for (int n = 1; n <= 5; n++) {
                Array of[] = {schur_form(p, m, true),  schur_form(p, n, true),  array_of(p, m * n, NULL),
                              schur_form(p, m, false), schur_form(p, n, false), array_of(p, m * n, NULL)};
                printf("dif-%d-%d-%d %.15Le\n", (int)job, m, n, dif(p, job, m, n, of));
            }
    }
}

/* xTRSEN moves every other block to the front, and then solves Sylvester equations on blocks of the one array. */
static void print_conditions(const Precision *p) {
    static Array values[2], work[2];
    for (int32_t n = 4; n <= LARGEST; n += n / 2) {
        Array t = schur_form(p, n, true);
        int32_t select[LARGEST], integers[ENTRIES], lwork = ENTRIES, found, info;
        double s, sep;
        for (int j = 0; j < n; j++) select[j] = j / 3 % 2;
        void *arguments[MOST_ARGUMENTS] = {"B", "N", select, &n, &t, &n, work, &n, &values[0]}, **next = arguments + 9;
        if (!p->is_complex) *next++ = &values[1];
        *next++ = &found, *next++ = &s, *next++ = &sep, *next++ = work, *next++ = &lwork;
        if (!p->is_complex) *next++ = integers, *next++ = &lwork;
        *next = &info;
        call_routine(find_routine(REFERENCE, p, "trsen"), arguments);
        assert(info == 0 && 0 < found && found < n);
        printf("s-%d %.15Le\nsep-%d %.15Le\n", (int)n, load_real(p, &s, 0), (int)n, load_real(p, &sep, 0));
    }
}

/* xGEEVX asks xTREVC3 for its workspace, and passes the vectors on to xTRSNA. */
static void print_eigenvectors(const Precision *p) {
    static Array values[2], vectors[2], scales, conditions[2], work[4], more_work;
    for (int32_t n = 2; n <= 30; n += n / 2) {
        Array a = schur_form(p, n, true);
        for (int j = 0; j + 2 < n; j++) store(p, &a, n - 1 - j % 2 + j * n, signed_number(&state) / 4);
        int32_t low, high, lwork = 4 * ENTRIES, info;
        double norm;
        void *arguments[MOST_ARGUMENTS] = {"B", "V", "V", "B", &n, &a, &n, &values[0]}, **next = arguments + 8;
        if (!p->is_complex) *next++ = &values[1];
        void *rest[] = {&vectors[0], &n, &vectors[1], &n, &low, &high, &scales, &norm, &conditions[0], &conditions[1], work, &lwork, &more_work, &info};
        memcpy(next, rest, sizeof rest);
        call_routine(find_routine(REFERENCE, p, "geevx"), arguments);
        assert(info == 0);
        for (int k = 0; k < 4; k++) {
            printf("%s-%d", (const char *[]){"left", "right", "rconde", "rcondv"}[k], (int)n);
            for (int i = 0; i < (k < 2 ? n * n * (1 + p->is_complex) : n); i++) printf(" %.15Le", load_real(p, k < 2 ? &vectors[k] : &conditions[k - 2], i));
            printf("\n");
        }
    }
}

int main(int count, char **arguments) {
    assert(count == 3);
    for (const Precision *p = PRECISIONS; p < PRECISIONS + 4; p++)
        if (p->letter == arguments[2][0]) (strcmp(arguments[1], "tgsyl") == 0 ? print_difs : strcmp(arguments[1], "trsen") == 0 ? print_conditions : print_eigenvectors)(p);
    return 0;
}
