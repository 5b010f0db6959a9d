/* Part of xerbla.c: the handler that LAPACK keeps to itself, or else the process's, or else the calling module's own, or else
 * the one that the module's LAPACK is bound to. */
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

static const char *const RELAY_NAMES[] = {"xerbla_array_", "xerbla_array_64_", "scipy_xerbla_array_", "scipy_xerbla_array_64_"};
static const char *const OPENBLAS_NAMES[] = {"openblas_get_config", "openblas_get_config64_", "scipy_openblas_get_config",
                                             "scipy_openblas_get_config64_"};

/* What `file` and its dependencies define as `name`, or with no file the whole process. The file stays loaded, since
 * it is in the middle of a call. To name dlopen itself would make every fully static link print a warning. */
static void *seen_from(const char *file, const char *name) {
    void *(*open_module)(const char *, int) = (void *(*)(const char *, int))dlsym(RTLD_DEFAULT, "dlopen");
    void *module = open_module ? open_module(file, RTLD_LAZY | RTLD_NOLOAD) : NULL;
    if (!module) return NULL;
    void *address = dlsym(module, name);
    dlclose(module);
    return address;
}

static bool in_one_file(const void *one, const void *other) {
    Dl_info first, second;
    return dladdr(one, &first) && dladdr(other, &second) && first.dli_fbase == second.dli_fbase;
}

/* `file` has the relay, or depends on what has. */
static Route through_relay(Naming naming, const char *file, void *relay) {
    return (Route){.relay = (Relay *)relay, .needs_terminator = seen_from(file, OPENBLAS_NAMES[naming]) != NULL};
}

static Route find_route(Naming naming, const void *caller) {
    Route route = {.handler = linked_handler(naming)};
    if (!route.handler) route.handler = (Handler *)dlsym(RTLD_DEFAULT, HANDLER_NAMES[naming]);
    Dl_info module;
    if (!dladdr(caller, &module)) return route;
    void *module_relay = seen_from(module.dli_fname, RELAY_NAMES[naming]);

    /* Newer OpenBLAS exports no XERBLA. Its routines call the handler that openblas_set_xerbla gave it, as its relay does. */
    void *process_relay = seen_from(NULL, RELAY_NAMES[naming]);
    void *relay = process_relay ? process_relay : module_relay;
    Dl_info lapack;
    if (relay && dladdr(relay, &lapack) && !seen_from(lapack.dli_fname, HANDLER_NAMES[naming]))
        return through_relay(naming, lapack.dli_fname, relay);

    if (route.handler && (in_one_file((void *)route.handler, HANDLER_NAMES) || seen_from(NULL, HANDLER_NAMES[naming]))) return route;

    /* A module that was opened with RTLD_LOCAL. An earlier one may have loaded its LAPACK, and bound that to a handler
     * which this one does not see. */
    void *handler = seen_from(module.dli_fname, HANDLER_NAMES[naming]);
    if (!handler) return route;
    bool is_its_own = in_one_file(handler, caller) && !in_one_file(module_relay, caller);
    return is_its_own || !module_relay ? (Route){.handler = (Handler *)handler} : through_relay(naming, module.dli_fname, module_relay);
}
