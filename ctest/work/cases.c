/* Usage: cases CASE TRANS N. Makes one call on input that keeps rescaling, inside `measured`. */
#define LATRS_ALL
#include <assert.h>
#include <latrs.h>
#include <stdlib.h>
#include <string.h>

enum { NRHS = 5 };
typedef enum { FULL, MANY, BAND, BAND_LU, SYLVESTER, EIGENVECTORS } Routine;

static const struct {
    const char *name;
    Routine routine;
    latrs_int kd;
    double pivot, entry;
    /* Every tenth pivot is zero. */
    int singular;
} CASES[] = {
    {"narrow-slow", BAND, 2, 1, -1, 0},
    {"narrow-overflowing", BAND, 2, 0x1p-200, -1, 0},
    {"narrow-huge", BAND, 2, 0x1p990, -0x1p1000, 0},
    {"narrow-singular", BAND, 2, 1, -1, 1},
    {"band-slow", BAND, 12, 1, -1, 0},
    {"band-overflowing", BAND, 12, 0x1p-200, -1, 0},
    {"band-huge", BAND, 12, 0x1p990, -0x1p1000, 0},
    {"band-level", BAND, 12, 0x1p1000, 0x1p990, 0},
    {"band-singular", BAND, 12, 1, -1, 1},
    {"full-overflowing", FULL, 0, 0x1p-900, -1, 0},
    {"full-huge", FULL, 0, 0x1p1000, -0x1p1000, 0},
    {"full-singular", FULL, 0, 1, -1, 1},
    {"many-overflowing", MANY, 0, 0x1p-900, -1, 0},
    {"estimator", BAND_LU, 2, 1, -1, 0},
    {"sylvester", SYLVESTER, 0, 0x1p-40, -1, 0},
    {"eigenvectors", EIGENVECTORS, 0, 0, -1, 0},
};

static latrs_int n, kd, lda, info, *pivots;
static double *a, *x, *cnorm, scale[NRHS];

__attribute__((noinline)) void measured(Routine routine, const char *trans) {
    latrs_int nrhs = NRHS;
    latrs_int one = 1;
    latrs_int zero = 0;
    double anorm = 1;
    double work;
    if (routine == FULL) dlatrs_("L", trans, "N", "N", &n, a, &lda, x, scale, cnorm, &info, 1, 1, 1, 1);
    if (routine == MANY)
        dlatrs3_("L", trans, "N", "N", &n, &nrhs, a, &lda, x, &n, scale, cnorm, &work, &one, &info, 1, 1, 1, 1);
    if (routine == BAND) dlatbs_("L", trans, "N", "N", &n, &kd, a, &lda, x, scale, cnorm, &info, 1, 1, 1, 1);
    if (routine == SYLVESTER)
        dtrsyl3_(trans, "N", &one, &n, &n, a, &lda, a, &lda, x, &n, scale, pivots, &one, cnorm, &nrhs, &info, 1, 1);
    if (routine == EIGENVECTORS)
        dtrevc_(*trans == 'N' ? "R" : "L", "A", NULL, &n, a, &lda, x, &n, x, &n, &n, &nrhs, cnorm, &info, 1, 1);
    if (routine == BAND_LU)
        dgbcon_(*trans == 'N' ? "1" : "I", &n, &kd, &zero, a, &lda, pivots, &anorm, scale, x, pivots, &info, 1);
}

int main(int count, char **arguments) {
    assert(count == 4);
    size_t k = 0;
    while (strcmp(CASES[k].name, arguments[1]) != 0) assert(++k < sizeof CASES / sizeof *CASES);
    Routine routine = CASES[k].routine;
    n = atoi(arguments[3]);
    kd = CASES[k].kd;
    lda = routine == BAND ? kd + 1 : routine == BAND_LU ? 2 * kd + 1 : n;
    latrs_int columns = routine >= SYLVESTER ? n : NRHS;
    a = malloc(sizeof *a * n * lda);
    x = malloc(sizeof *x * n * columns);
    cnorm = malloc(sizeof *cnorm * 3 * n);
    pivots = malloc(sizeof n * n);
    assert(a && x && cnorm && pivots);
    for (latrs_int j = 0; j < n; j++) {
        for (latrs_int i = 0; i < lda; i++) a[i + j * lda] = CASES[k].entry;
        a[j * lda + (routine == BAND      ? 0
                     : routine == BAND_LU ? kd
                                          : j)] = CASES[k].singular && j % 10 == 5 ? 0 : CASES[k].pivot;
        if (routine >= SYLVESTER && j + 1 < n) a[j * lda + j + 1] = 0;
        pivots[j] = j + 1;
    }
    for (latrs_int i = 0; i < n * columns; i++) x[i] = 0x1p1000;
    /* The first unknown is huge, whatever the pivots are. */
    if (routine != BAND_LU) a[0] = a[(n - 1) * lda + (routine == BAND ? 0 : n - 1)] = 1;
    measured(routine, arguments[2]);
    assert(info == 0 && scale[0] < 1);
    return 0;
}
