/* The stack that each solve needs is small and fixed, on its careful paths too. */
#include <assert.h>
#include <latrs.h>
#include <stdbool.h>
#include <stdio.h>
#include <string.h>
#include <ucontext.h>

enum { LONG_COLUMN = 8192, LARGEST = 2200, COLUMNS = 40, KB = 1024 };
typedef enum { FULL, PACKED, BAND, MANY, FAMILIES } Family;

static char stack[128 * KB];
static double a_memory[LARGEST * LARGEST], x_memory[LARGEST * COLUMNS], norm_memory[LARGEST], scale_memory[COLUMNS], work_memory[1];
static void *const a = a_memory, *const x = x_memory, *const cnorm = norm_memory, *const scale = scale_memory, *const work = work_memory;
static latrs_int n, kd, lda, info;
static const latrs_int nrhs = COLUMNS, lwork = 1;
static const char *uplo, *trans;
static Family family;

#define DEFINE_SOLVE(p)                                                                                                         \
    static void solve_##p(void) {                                                                                               \
        if (family == FULL) p##latrs_(uplo, trans, "N", "N", &n, a, &lda, x, scale, cnorm, &info, 1, 1, 1, 1);                  \
        if (family == PACKED) p##latps_(uplo, trans, "N", "N", &n, a, x, scale, cnorm, &info, 1, 1, 1, 1);                      \
        if (family == BAND) p##latbs_(uplo, trans, "N", "N", &n, &kd, a, &lda, x, scale, cnorm, &info, 1, 1, 1, 1);             \
        if (family == MANY)                                                                                                     \
            p##latrs3_(uplo, trans, "N", "N", &n, &nrhs, a, &lda, x, &n, scale, cnorm, work, &lwork, &info, 1, 1, 1, 1);        \
    }
DEFINE_SOLVE(s)
DEFINE_SOLVE(d)
DEFINE_SOLVE(c)
DEFINE_SOLVE(z)

typedef struct {
    char letter;
    size_t real_bytes, parts;
    double huge;
    void (*solve)(void);
} Precision;
static const Precision PRECISIONS[] = {{'S', 4, 1, 1e37, solve_s}, {'D', 8, 1, 1e300, solve_d}, {'C', 4, 2, 1e37, solve_c}, {'Z', 8, 2, 1e300, solve_z}};

static void put(const Precision *p, void *array, size_t index, double value) {
    float narrow = (float)value;
    char *entry = (char *)array + index * p->parts * p->real_bytes;
    memset(entry, 0, p->parts * p->real_bytes);
    memcpy(entry, p->real_bytes == sizeof narrow ? (void *)&narrow : (void *)&value, p->real_bytes);
}

static size_t pivot_index(size_t j) {
    bool upper = *uplo == 'U';
    if (family == PACKED) return upper ? j * (j + 3) / 2 : j * (2 * (size_t)n + 1 - j) / 2;
    return j * (size_t)lda + (family != BAND ? j : upper ? (size_t)kd : 0);
}

static size_t bytes_used(const Precision *p, double middle_pivot, double entry) {
    for (size_t k = 0; k < (size_t)lda * (size_t)n; k++) put(p, a, k, entry);
    for (size_t j = 0; j < (size_t)n; j++) put(p, a, pivot_index(j), j == (size_t)n / 2 ? middle_pivot : 1);
    for (size_t k = 0; k < (size_t)n * COLUMNS; k++) put(p, x, k, 1);
    ucontext_t here, there;
    memset(stack, 0x5a, sizeof stack);
    getcontext(&there);
    there.uc_stack = (stack_t){.ss_sp = stack, .ss_size = sizeof stack};
    there.uc_link = &here;
    makecontext(&there, p->solve, 0);
    swapcontext(&here, &there);
    float narrow_scale;
    memcpy(&narrow_scale, scale, sizeof narrow_scale);
    assert(info == 0 && (p->real_bytes == sizeof narrow_scale ? narrow_scale : scale_memory[0]) < 1);
    size_t untouched = 0;
    while (stack[untouched] == 0x5a) untouched++;
    return sizeof stack - untouched;
}

/* The most over both triangles, growth and huge entries, a zero pivot, and narrow and full bands. */
static size_t most_bytes_used(const Precision *p) {
    size_t most = 0;
    for (int k = 0; k < (family == BAND ? 16 : 8); k++) {
        uplo = k & 1 ? "U" : "L", kd = k & 8 ? 2 : n - 1, lda = kd + 1;
        size_t bytes = bytes_used(p, k & 2 ? 0 : 1, k & 4 ? -p->huge : -64);
        if (bytes > most) most = bytes;
    }
    return most;
}

int main(void) {
    int excesses = 0;
    for (const Precision *p = PRECISIONS; p < PRECISIONS + 4; p++)
        for (family = FULL; family < FAMILIES; family++)
            for (int k = 0; k < 4; k++) {
                bool is_long = k & 1, transposed = k & 2;
                n = is_long ? (latrs_int)(LONG_COLUMN / (p->parts * p->real_bytes)) + 100 : 300, trans = transposed ? "C" : "N";
                size_t bytes = most_bytes_used(p), allowed = ((is_long && !transposed ? 40 : 16) + (family == MANY ? 8 : 0)) * KB;
                printf("%cLAT%s, n = %d, %s: %zu of %zu bytes\n", p->letter, (const char *[]){"RS", "PS", "BS", "RS3"}[family], (int)n, trans,
                       bytes, allowed);
                excesses += bytes > allowed;
            }
    return excesses != 0;
}
