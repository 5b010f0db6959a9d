/* Part of xerbla.c. Windows has no process-wide names, so the modules' exports are searched in the
 * order of loading, which begins with the program. */
#define WIN32_LEAN_AND_MEAN
#define PSAPI_VERSION 2
#include <windows.h>

#include <psapi.h>

#define CALLER NULL

static Route find_route(Naming naming, const void *caller) {
    enum { MOST_MODULES = 512 };
    HMODULE modules[MOST_MODULES];
    DWORD bytes;
    (void)caller;
    if (!EnumProcessModules(GetCurrentProcess(), modules, sizeof modules, &bytes)) return (Route){0};
    for (size_t i = 0; i < MOST_MODULES && i < bytes / sizeof *modules; i++) {
        FARPROC handler = GetProcAddress(modules[i], HANDLER_NAMES[naming]);
        if (handler) return (Route){.handler = (Handler *)(void (*)(void))handler};
    }
    return (Route){0};
}
