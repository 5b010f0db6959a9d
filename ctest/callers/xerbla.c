/* Illegal calls under each spelling. With -DHANDLERS the program has XERBLAs that return or jump. */
#include <assert.h>
#include <latrs.h>
#include <setjmp.h>
#include <stdio.h>

__typeof__(dlatrs_) scipy_dlatrs_;
__typeof__(dlatrs_64_) scipy_dlatrs_64_;

static jmp_buf escape;
static int jumping;

#ifdef HANDLERS
#define HANDLER(symbol, integer)                                                  \
    void symbol(const char *name, const integer *argument, size_t length) {      \
        printf(#symbol " %.*s %ld\n", (int)length, name, (long)*argument);       \
        if (jumping) longjmp(escape, 1);                                          \
    }
HANDLER(xerbla_, int32_t)
HANDLER(xerbla_64_, int64_t)
HANDLER(scipy_xerbla_, int32_t)
HANDLER(scipy_xerbla_64_, int64_t)
#endif

int main(void) {
    static int32_t n = 2, lda = 1, info;
    /* Legal if only its low half were read. */
    static int64_t n_64 = 2, lda_64 = 2 - ((int64_t)1 << 32), info_64;
    dlatrs_("U", "N", "N", "N", &n, NULL, &lda, NULL, NULL, NULL, &info, 1, 1, 1, 1);
    dlatrs_64_("U", "N", "N", "N", &n_64, NULL, &lda_64, NULL, NULL, NULL, &info_64, 1, 1, 1, 1);
    assert(info == -7 && info_64 == -7);
    scipy_dlatrs_("U", "?", "N", "N", &n, NULL, &lda, NULL, NULL, NULL, &info, 1, 1, 1, 1);
    scipy_dlatrs_64_("U", "N", "?", "N", &n_64, NULL, &lda_64, NULL, NULL, NULL, &info_64, 1, 1, 1, 1);
    assert(info == -2 && info_64 == -3);

    jumping = 1;
    if (setjmp(escape) == 0)
        zlatps_("?", "N", "N", "N", &n, NULL, NULL, NULL, NULL, &info, 1, 1, 1, 1);
    else
        puts("jumped");
    assert(info == -1);
    return 0;
}
