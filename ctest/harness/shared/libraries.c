/* Finds the routines in each library, and proves which is which. The reference is linked. Ours are
 * opened privately, so that they interpose on nothing. */
#define _GNU_SOURCE
#include "routine.h"

#include <dlfcn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

extern Routine dtrsv_;
extern void ilaver_(int *major, int *minor, int *patch);

static void *our_solves, *our_others;

static bool is_solve(const char *name) { return strncmp(name, "lat", 3) == 0; }

Routine *find_routine(Side side, const Precision *precision, const char *name) {
    static const char *const prefixes[SIDES] = {"", "", "", "scipy_", "scipy_"};
    static const char *const suffixes[SIDES] = {"_", "_", "_64_", "_", "_64_"};
    char symbol[32];
    snprintf(symbol, sizeof symbol, "%s%c%s%s", prefixes[side], precision->letter, name, suffixes[side]);
    /* The next definition, because interposed.c has routines of its own. */
    void *routine = dlsym(side == REFERENCE ? RTLD_NEXT : is_solve(name) ? our_solves : our_others, symbol);
    if (!routine) {
        fprintf(stderr, "%s\n", dlerror());
        exit(2);
    }
    return (Routine *)routine;
}

static const char *file_of(Routine *routine) {
    Dl_info info;
    return dladdr((void *)routine, &info) ? info.dli_fname : "nowhere";
}

static bool lies_in(Routine *routine, const char *path) {
    char *file = realpath(file_of(routine), NULL);
    char *wanted = realpath(path, NULL);
    bool inside = file && wanted && strncmp(file, wanted, strlen(wanted)) == 0;
    if (!inside) fprintf(stderr, "a routine comes from %s, not from %s\n", file_of(routine), path);
    free(file);
    free(wanted);
    return inside;
}

bool open_libraries(const char *solves, const char *others, const char *reference_folder) {
    static const char *const names[] = {"latrs", "latps",  "latbs", "latrs3", "gecon", "gbcon",
                                        "pocon", "ppcon",  "pbcon", "trcon",  "tpcon", "tbcon",
                                        "trsyl", "trsyl3", "trevc", "trevc3", "laqtr"};
    our_solves = dlopen(solves, RTLD_NOW | RTLD_LOCAL);
    our_others = our_solves ? dlopen(others, RTLD_NOW | RTLD_LOCAL) : NULL;
    if (!our_others) {
        fprintf(stderr, "%s\n", dlerror());
        return false;
    }
    for (Side side = 0; side < SIDES; side++)
        for (const Precision *p = PRECISIONS; p < PRECISIONS + 4; p++)
            for (size_t k = 0; k < COUNT(names); k++) {
                if (p->is_complex && strcmp(names[k], "laqtr") == 0) continue;
                const char *path = side == REFERENCE ? reference_folder : is_solve(names[k]) ? solves : others;
                if (!lies_in(find_routine(side, p, names[k]), path)) return false;
            }
    if (dlsym(RTLD_DEFAULT, "openblas_get_config")) {
        fprintf(stderr, "OpenBLAS is loaded in place of the reference\n");
        return false;
    }

    int major;
    int minor;
    int patch;
    ilaver_(&major, &minor, &patch);
    printf("our dlatrs_:       %s\n", file_of(find_routine(OURS, &PRECISIONS[1], "latrs")));
    printf("our dgecon_:       %s\n", file_of(find_routine(OURS, &PRECISIONS[1], "gecon")));
    printf("reference dlatrs_: %s (LAPACK %d.%d.%d, no OpenBLAS loaded)\n",
           file_of(find_routine(REFERENCE, &PRECISIONS[1], "latrs")), major, minor, patch);
    printf("reference dtrsv_:  %s\n", file_of(dtrsv_));
    return true;
}
