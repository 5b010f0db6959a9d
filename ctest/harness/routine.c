/* Finds the routines in both libraries, proves which is which, and calls them. */
#define _GNU_SOURCE
#include "harness.h"

#include <dlfcn.h>
#include <float.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

const Precision PRECISIONS[4] = {
    {'s', 4, false, FLT_EPSILON, 0x1p103L, FLT_TRUE_MIN, FLT_MAX},
    {'d', 8, false, DBL_EPSILON, 0x1p970L, DBL_TRUE_MIN, DBL_MAX},
    {'c', 4, true, FLT_EPSILON, 0x1p103L, FLT_TRUE_MIN, FLT_MAX},
    {'z', 8, true, DBL_EPSILON, 0x1p970L, DBL_TRUE_MIN, DBL_MAX},
};
const char *const FAMILY_NAMES[FAMILIES] = {"latrs", "latps", "latbs", "latrs3"};

typedef void Routine(void);
extern Routine slatrs_, dlatrs_, clatrs_, zlatrs_, slatps_, dlatps_, clatps_, zlatps_, slatbs_, dlatbs_, clatbs_,
    zlatbs_, slatrs3_, dlatrs3_, clatrs3_, zlatrs3_, dtrsv_;
extern void ilaver_(int *major, int *minor, int *patch);

/* The reference is linked. Ours is opened privately, so that it interposes on nothing. */
static Routine *routines[SIDES][FAMILIES][4] = {{
    {slatrs_, dlatrs_, clatrs_, zlatrs_},
    {slatps_, dlatps_, clatps_, zlatps_},
    {slatbs_, dlatbs_, clatbs_, zlatbs_},
    {slatrs3_, dlatrs3_, clatrs3_, zlatrs3_},
}};

static bool lies_in(Routine *routine, const char *path) {
    Dl_info info;
    char *file = dladdr((void *)routine, &info) ? realpath(info.dli_fname, NULL) : NULL;
    char *wanted = realpath(path, NULL);
    bool inside = file && wanted && strncmp(file, wanted, strlen(wanted)) == 0;
    if (!inside) fprintf(stderr, "a routine comes from %s, not from %s\n", file ? file : "nowhere", path);
    free(file);
    free(wanted);
    return inside;
}

bool open_libraries(const char *ours, const char *reference_folder) {
    static const char *const prefixes[SIDES] = {"", "", "", "scipy_", "scipy_"};
    static const char *const suffixes[SIDES] = {"_", "_", "_64_", "_", "_64_"};
    void *library = dlopen(ours, RTLD_NOW | RTLD_LOCAL);
    if (!library) {
        fprintf(stderr, "%s\n", dlerror());
        return false;
    }
    for (Side side = 0; side < SIDES; side++)
        for (Family family = 0; family < FAMILIES; family++)
            for (int p = 0; p < 4; p++) {
                char name[32];
                snprintf(name, sizeof name, "%s%c%s%s", prefixes[side], PRECISIONS[p].letter, FAMILY_NAMES[family],
                         suffixes[side]);
                if (side != REFERENCE) routines[side][family][p] = (Routine *)dlsym(library, name);
                if (!lies_in(routines[side][family][p], side == REFERENCE ? reference_folder : ours)) return false;
            }
    if (dlsym(RTLD_DEFAULT, "openblas_get_config")) {
        fprintf(stderr, "OpenBLAS is loaded in place of the reference\n");
        return false;
    }

    Dl_info mine, lapack, blas;
    int major, minor, patch;
    dladdr((void *)routines[OURS][LATRS][1], &mine);
    dladdr((void *)dlatrs_, &lapack);
    dladdr((void *)dtrsv_, &blas);
    ilaver_(&major, &minor, &patch);
    printf("our dlatrs_:       %s\n", mine.dli_fname);
    printf("reference dlatrs_: %s (LAPACK %d.%d.%d, no OpenBLAS loaded)\n", lapack.dli_fname, major, minor, patch);
    printf("reference dtrsv_:  %s\n", blas.dli_fname);
    return mine.dli_fbase != lapack.dli_fbase;
}

#define OPTIONS char *, char *, char *, char *
#define FIVE void *, void *, void *, void *, void *
#define LENGTHS size_t, size_t, size_t, size_t

void invoke(Side side, Call *c) {
    int32_t narrow[] = {c->n, c->kd, c->nrhs, c->lda, c->ldx, c->lwork, 99};
    bool wide = side == OURS_64 || side == OURS_SCIPY_64;
    c->info = 99;
#define INTEGER(field, index) (wide ? (void *)&c->field : (void *)&narrow[index])
    void *n = INTEGER(n, 0), *kd = INTEGER(kd, 1), *nrhs = INTEGER(nrhs, 2), *lda = INTEGER(lda, 3);
    void *ldx = INTEGER(ldx, 4), *lwork = INTEGER(lwork, 5), *info = INTEGER(info, 6);
    Routine *routine = routines[side][c->family][c->precision - PRECISIONS];
#define CALL(types, ...) ((void(*) types)routine)(&c->uplo, &c->trans, &c->diag, &c->normin, n, __VA_ARGS__, info, 1, 1, 1, 1)
    if (c->family == LATRS)
        CALL((OPTIONS, FIVE, void *, void *, LENGTHS), c->a, lda, c->x, c->scale, c->cnorm);
    else if (c->family == LATPS)
        CALL((OPTIONS, FIVE, void *, LENGTHS), c->a, c->x, c->scale, c->cnorm);
    else if (c->family == LATBS)
        CALL((OPTIONS, FIVE, void *, void *, void *, LENGTHS), kd, c->a, lda, c->x, c->scale, c->cnorm);
    else
        CALL((OPTIONS, FIVE, FIVE, void *, LENGTHS), nrhs, c->a, lda, c->x, ldx, c->scale, c->cnorm, c->work, lwork);
    if (!wide) c->info = narrow[6];
}

size_t element_size(const Precision *precision) { return precision->part_size * (precision->is_complex ? 2 : 1); }

real load_real(const Precision *precision, const void *array, size_t index) {
    return precision->part_size == 4 ? ((const float *)array)[index] : ((const double *)array)[index];
}

number load(const Precision *precision, const void *array, size_t index) {
    if (!precision->is_complex) return load_real(precision, array, index);
    return CMPLXL(load_real(precision, array, 2 * index), load_real(precision, array, 2 * index + 1));
}

void store(const Precision *precision, void *array, size_t index, number value) {
    const real parts[] = {creall(value), cimagl(value)};
    size_t count = precision->is_complex ? 2 : 1;
    for (size_t part = 0; part < count; part++) {
        if (precision->part_size == 4)
            ((float *)array)[count * index + part] = (float)parts[part];
        else
            ((double *)array)[count * index + part] = (double)parts[part];
    }
}
