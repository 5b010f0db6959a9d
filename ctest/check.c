/* Starts the C harness without Cargo. */
#include <stdio.h>

int run_harness(const char *solves, const char *others, const char *reference_folder);

int main(int count, char **arguments) {
    if (count == 4) return run_harness(arguments[1], arguments[2], arguments[3]);
    fprintf(stderr, "usage: check LIBLATRS.so LIBLATRS-ALL.so REFERENCE-FOLDER\n");
    return 2;
}
