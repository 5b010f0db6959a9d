/* Programs that call no LAPACK, and leave things in an odd state at exit. With -DPLUGIN this is the first one's plugin. */
#define _GNU_SOURCE
#include <assert.h>
#include <dlfcn.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#ifdef PLUGIN
__attribute__((constructor)) static void set_variable(void) { putenv("SET_BY_A_PLUGIN=1"); }
#else
/* Usage: at_exit close LIBRARY, or at_exit replace-stderr FILE. */
int main(int count, char **arguments) {
    assert(count == 3);
    if (strcmp(arguments[1], "close") == 0) {
        assert(dlclose(dlopen(arguments[2], RTLD_NOW)) == 0);
        fputs("closed\n", stderr);
    } else {
        close(2);
        assert(open(arguments[2], O_WRONLY | O_CREAT, 0600) == 2);
    }
    return 0;
}
#endif
