/* Built as a module that has an XERBLA (-DHANDLER) or makes an illegal call (-DCALLER) or both, and as a program that
 * opens such modules in turn with RTLD_LOCAL, as Python does. The last one's call must reach the handler in the
 * module that the first argument names. */
#include <assert.h>
#include <dlfcn.h>
#include <latrs.h>
#include <string.h>

#ifdef HANDLER
int reported;

void xerbla_(const char *name, const int32_t *argument, size_t length) {
    assert(length >= 6 && memcmp(name, "DLATRS", 6) == 0 && (length == 6 || name[6] == ' '));
    reported = *argument;
}
#endif

#ifdef CALLER
int illegal_call(void) {
    latrs_int n = 1, lda = 0, info;
    dlatrs_("U", "N", "N", "N", &n, NULL, &lda, NULL, NULL, NULL, &info, 1, 1, 1, 1);
    return info;
}
#endif

#if !defined HANDLER && !defined CALLER
int main(int count, char **arguments) {
    void *module = NULL;
    for (int k = 2; k < count; k++) assert((module = dlopen(arguments[k], RTLD_NOW | RTLD_LOCAL)));
    assert(((int (*)(void))dlsym(module, "illegal_call"))() == -7);
    assert(*(int *)dlsym(dlopen(arguments[1], RTLD_NOW | RTLD_NOLOAD), "reported") == 7);
    /* The reference's own XERBLA ends the program with status 0. */
    return 42;
}
#endif
