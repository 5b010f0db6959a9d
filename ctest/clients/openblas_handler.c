/* Gives the OpenBLAS of SciPy's wheels a handler, and passes an illegal argument. Built as a program, and as a module whose
 * `main` is called from Python. It returns 42, since the reference's XERBLA ends a process with 0. */
#include <latrs.h>
#include <string.h>

typedef void Handler(const char *name, const int *argument, size_t length);
Handler *scipy_openblas_set_xerbla(Handler *handler);
__typeof__(dlatrs_) scipy_dlatrs_;

static int reported;

static void handle(const char *name, const int *argument, size_t length) {
    if (length >= 6 && memcmp(name, "DLATRS", 6) == 0) reported = *argument;
}

int main(void) {
    latrs_int n = 1, lda = 0, info;
    scipy_openblas_set_xerbla(handle);
    scipy_dlatrs_("U", "N", "N", "N", &n, NULL, &lda, NULL, NULL, NULL, &info, 1, 1, 1, 1);
    return info == -7 && reported == 7 ? 42 : 1;
}
