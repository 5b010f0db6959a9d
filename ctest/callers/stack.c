/* The stack that each routine needs is small and fixed, on its overflow paths too. The libraries' macros choose the
 * routines. */
#include <assert.h>
#include <latrs.h>
#include <math.h>
#include <stdbool.h>
#include <stdio.h>
#include <string.h>
#include <ucontext.h>

enum { LONG_COLUMN = 8192, LARGEST = 2200, COLUMNS = 40, KB = 1024 };
typedef enum { FULL, PACKED, BAND } Storage;
typedef enum { LATRS, LATPS, LATBS, LATRS3, GECON, GBCON, POCON, PPCON, PBCON, TRCON, TPCON, TBCON, TRSYL, TREVC, LAQTR } Family;

static const struct {
    const char *name;
    Storage storage;
    /* Beyond what xLATRS is allowed. */
    size_t more_kb;
} FAMILIES[] = {
    {"LATRS", FULL, 0}, {"LATPS", PACKED, 0}, {"LATBS", BAND, 0}, {"LATRS3", FULL, 8},
#if defined LATRS_COND || defined LATRS_ALL
    {"GECON", FULL, 2}, {"GBCON", BAND, 2},   {"POCON", FULL, 2}, {"PPCON", PACKED, 2},
    {"PBCON", BAND, 2}, {"TRCON", FULL, 2},   {"TPCON", PACKED, 2}, {"TBCON", BAND, 2},
#endif
#ifdef LATRS_ALL
    {"TRSYL", FULL, 12}, {"TREVC", FULL, 12}, {"LAQTR", FULL, 0},
#endif
};

static char stack[128 * KB];
static double a_memory[LARGEST * LARGEST], x_memory[LARGEST * COLUMNS], norm_memory[LARGEST], scale_memory[COLUMNS], work_memory[1];
static void *const a = a_memory, *const x = x_memory, *const cnorm = norm_memory, *const scale = scale_memory, *const work = work_memory;
static latrs_int n, kd, lda, info, pivots[LARGEST];
static const latrs_int nrhs = COLUMNS, one = 1;
static const char *uplo, *trans;
static Family family;

#if defined LATRS_COND || defined LATRS_ALL
/* The norm of A is in WORK, and RCOND goes to SCALE. The band LU has one subdiagonal. */
#define ESTIMATE(p)                                                                                                             \
    const char *norm = *trans == 'N' ? "1" : "I";                                                                               \
    latrs_int ku = kd - 1;                                                                                                      \
    if (family == GECON) p##gecon_(norm, &n, a, &lda, work, scale, x, cnorm, &info, 1);                                         \
    if (family == GBCON) p##gbcon_(norm, &n, &one, &ku, a, &lda, pivots, work, scale, x, cnorm, &info, 1);                      \
    if (family == POCON) p##pocon_(uplo, &n, a, &lda, work, scale, x, cnorm, &info, 1);                                         \
    if (family == PPCON) p##ppcon_(uplo, &n, a, work, scale, x, cnorm, &info, 1);                                               \
    if (family == PBCON) p##pbcon_(uplo, &n, &kd, a, &lda, work, scale, x, cnorm, &info, 1);                                    \
    if (family == TRCON) p##trcon_(norm, uplo, "N", &n, a, &lda, scale, x, cnorm, &info, 1, 1, 1);                              \
    if (family == TPCON) p##tpcon_(norm, uplo, "N", &n, a, scale, x, cnorm, &info, 1, 1, 1);                                    \
    if (family == TBCON) p##tbcon_(norm, uplo, "N", &n, &kd, a, &lda, scale, x, cnorm, &info, 1, 1, 1);
#else
#define ESTIMATE(p)
#endif

#ifdef LATRS_ALL
/* B is the start of A. The eigenvectors go to the far end of A's array, and their workspace is X. */
#define ON_SCHUR_FORMS(p, ...)                                                                                                  \
    latrs_int m;                                                                                                                \
    void *v = a_memory + LARGEST * LARGEST / 2;                                                                                 \
    if (family == TRSYL) p##trsyl_(trans, *uplo == 'U' ? "N" : "C", &one, &n, &nrhs, a, &lda, a, &lda, x, &n, scale, &info, 1, 1); \
    if (family == TREVC) p##trevc_(*trans == 'N' ? "R" : "L", *uplo == 'U' ? "A" : "B", NULL, &n, a, &lda, v, &n, v, &n, &n, &m, x, __VA_ARGS__, 1, 1); \
    if (family == LAQTR) (#p[0] == 's' ? call_slaqtr : call_dlaqtr)();
/* W is in WORK, and B is the start of A. */
#define DEFINE_LAQTR(p)                                                                                                         \
    static void call_##p##laqtr(void) {                                                                                         \
        latrs_int ltran = *trans != 'N', lreal = *uplo == 'U';                                                                  \
        p##laqtr_(&ltran, &lreal, &n, a, &lda, a, work, scale, x, cnorm, &info);                                                \
    }
DEFINE_LAQTR(s)
DEFINE_LAQTR(d)
#else
#define ON_SCHUR_FORMS(p, ...)
#endif

#define DEFINE_CALL(p, ...)                                                                                                     \
    static void call_##p(void) {                                                                                                \
        if (family == LATRS) p##latrs_(uplo, trans, "N", "N", &n, a, &lda, x, scale, cnorm, &info, 1, 1, 1, 1);                 \
        if (family == LATPS) p##latps_(uplo, trans, "N", "N", &n, a, x, scale, cnorm, &info, 1, 1, 1, 1);                       \
        if (family == LATBS) p##latbs_(uplo, trans, "N", "N", &n, &kd, a, &lda, x, scale, cnorm, &info, 1, 1, 1, 1);            \
        if (family == LATRS3)                                                                                                   \
            p##latrs3_(uplo, trans, "N", "N", &n, &nrhs, a, &lda, x, &n, scale, cnorm, work, &one, &info, 1, 1, 1, 1);          \
        ON_SCHUR_FORMS(p, __VA_ARGS__)                                                                                          \
        ESTIMATE(p)                                                                                                             \
    }
/* With xTREVC's last arguments. */
DEFINE_CALL(s, &info)
DEFINE_CALL(d, &info)
DEFINE_CALL(c, cnorm, &info)
DEFINE_CALL(z, cnorm, &info)

typedef struct {
    char letter;
    size_t real_bytes, parts;
    double huge;
    void (*call)(void);
} Precision;
static const Precision PRECISIONS[] = {{'S', 4, 1, 1e37, call_s}, {'D', 8, 1, 1e300, call_d}, {'C', 4, 2, 1e37, call_c}, {'Z', 8, 2, 1e300, call_z}};

/* Sets `count` entries from `index` on. */
static void put(const Precision *p, void *array, size_t index, size_t count, double value) {
    float as_float = (float)value;
    size_t size = p->parts * p->real_bytes;
    char *entries = (char *)array + index * size;
    memset(entries, 0, size);
    memcpy(entries, p->real_bytes == sizeof as_float ? (void *)&as_float : (void *)&value, p->real_bytes);
    for (size_t done = 1; done < count; done *= 2) memcpy(entries + done * size, entries, (done < count - done ? done : count - done) * size);
}

static double real_at(const Precision *p, const void *array, size_t index) {
    float as_float;
    double as_double;
    memcpy(p->real_bytes == sizeof as_float ? (void *)&as_float : (void *)&as_double, (const char *)array + index * p->real_bytes, p->real_bytes);
    return p->real_bytes == sizeof as_float ? as_float : as_double;
}

static size_t pivot_index(size_t j) {
    bool upper = *uplo == 'U' || family == GBCON;
    if (FAMILIES[family].storage == PACKED) return upper ? j * (j + 3) / 2 : j * (2 * (size_t)n + 1 - j) / 2;
    return j * (size_t)lda + (FAMILIES[family].storage != BAND ? j : upper ? (size_t)kd : 0);
}

static size_t bytes_used(const Precision *p, double middle_pivot, double entry) {
    put(p, a, 0, (size_t)lda * (size_t)n, entry);
    for (latrs_int j = 0; j < n; j++) put(p, a, pivot_index((size_t)j), 1, j == n / 2 ? middle_pivot : 1), pivots[j] = j + 1;
    for (latrs_int j = 0; family >= TRSYL && j + 1 < n; j++) put(p, a, pivot_index((size_t)j) + 1, 1, j % 3 == 0 ? 1 / 64.0 : 0);
    put(p, x, 0, (size_t)n * COLUMNS, family == TRSYL || family == LAQTR ? p->huge : 1);
    put(&PRECISIONS[p->real_bytes / 8], work, 0, 1, 1);
    ucontext_t here, there;
    memset(stack, 0x5a, sizeof stack);
    getcontext(&there);
    there.uc_stack = (stack_t){.ss_sp = stack, .ss_size = sizeof stack};
    there.uc_link = &here;
    makecontext(&there, p->call, 0);
    swapcontext(&here, &there);
    /* Each call has taken the path for a solution that is too large. There xTRSYL may overflow. */
    bool is_too_large = family == TREVC || real_at(p, scale, 0) < 1;
    for (size_t k = 0; family == TRSYL && k < (size_t)n * COLUMNS * p->parts; k++) is_too_large |= !isfinite(real_at(p, x, k));
    assert((info == 0 || (family == TRSYL && info == 1) || family == LAQTR) && is_too_large);
    size_t untouched = 0;
    while (stack[untouched] == 0x5a) untouched++;
    return sizeof stack - untouched;
}

/* The most over both triangles, growth and huge entries, a zero pivot, and narrow and full bands. */
static size_t most_bytes_used(const Precision *p) {
    size_t most = 0;
    for (int k = 0; k < (FAMILIES[family].storage == BAND ? 16 : 8); k++) {
        uplo = k & 1 ? "U" : "L", kd = k & 8 ? 2 : n - 1, lda = kd + 1 + (family == GBCON);
        size_t bytes = bytes_used(p, k & 2 ? 0 : 1, k & 4 ? -p->huge : -64);
        if (bytes > most) most = bytes;
    }
    return most;
}

int main(void) {
    int excesses = 0;
    for (const Precision *p = PRECISIONS; p < PRECISIONS + 4; p++)
        for (family = 0; family < sizeof FAMILIES / sizeof *FAMILIES; family++)
            for (int k = 0; k < 4; k++) {
                bool is_long = k & 1, transposed = k & 2;
                if ((is_long && family >= TRSYL) || (family == LAQTR && p->parts == 2)) continue;
                n = is_long ? (latrs_int)(LONG_COLUMN / (p->parts * p->real_bytes)) + 100 : 300, trans = transposed ? "C" : "N";
                /* An estimator solves both ways. */
                size_t allowed = ((is_long && (!transposed || family >= GECON) ? 40 : 16) + FAMILIES[family].more_kb) * KB;
                size_t bytes = most_bytes_used(p);
                printf("%c%s, n = %d, %s: %zu of %zu bytes\n", p->letter, FAMILIES[family].name, (int)n, trans, bytes, allowed);
                excesses += bytes > allowed;
            }
    return excesses != 0;
}
