/* Part of xerbla.c: the process's handler, or else the one that the calling module sees. */
#include <dlfcn.h>

#define CALLER __builtin_return_address(0)

#ifdef __ELF__
/* A program exports its own XERBLA only if a library on its link line refers to it, and a static
 * program exports nothing. So dlsym alone would miss it. */
extern Handler xerbla_ __attribute__((weak, visibility("default")));
extern Handler xerbla_64_ __attribute__((weak, visibility("default")));
extern Handler scipy_xerbla_ __attribute__((weak, visibility("default")));
extern Handler scipy_xerbla_64_ __attribute__((weak, visibility("default")));

static Handler *linked_handler(Naming naming) {
    return naming == PLAIN ? xerbla_ : naming == SUFFIXED ? xerbla_64_ : naming == SCIPY ? scipy_xerbla_ : scipy_xerbla_64_;
}
#else
static Handler *linked_handler(Naming naming) { return (void)naming, NULL; }
#endif

static Handler *find_handler(Naming naming, const void *caller) {
    Handler *handler = linked_handler(naming);
    if (!handler) handler = (Handler *)dlsym(RTLD_DEFAULT, HANDLER_NAMES[naming]);
    Dl_info place;
    if (handler || !dladdr(caller, &place)) return handler;

    /* A module that was opened with RTLD_LOCAL. It stays loaded, since it is in the middle of a call.
     * To name dlopen itself would make every fully static link print a warning. */
    void *(*open_module)(const char *, int) = (void *(*)(const char *, int))dlsym(RTLD_DEFAULT, "dlopen");
    void *module = open_module ? open_module(place.dli_fname, RTLD_LAZY | RTLD_NOLOAD) : NULL;
    if (!module) return NULL;
    handler = (Handler *)dlsym(module, HANDLER_NAMES[naming]);
    dlclose(module);
    return handler;
}
