/* Built twice: with -DMODULE as a module that has an XERBLA and makes an illegal call, and as a
 * program that opens it with RTLD_LOCAL, as Python does. */
#include <assert.h>
#include <dlfcn.h>
#include <latrs.h>

#ifdef MODULE
static int reported;

void xerbla_(const char *name, const int32_t *argument, size_t length) {
    assert(length == 6 && name[0] == 'D');
    reported = *argument;
}

int illegal_call(void) {
    latrs_int n = 1, lda = 0, info;
    dlatrs_("U", "N", "N", "N", &n, NULL, &lda, NULL, NULL, NULL, &info, 1, 1, 1, 1);
    return reported;
}
#else
int main(void) {
    void *module = dlopen("./module.so", RTLD_NOW | RTLD_LOCAL);
    assert(module && ((int (*)(void))dlsym(module, "illegal_call"))() == 7);
    return 0;
}
#endif
