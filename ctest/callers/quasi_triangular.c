/* One call of DLAQTR, with the block [0 1; -1 0]. */
#define LATRS_ALL
#include <latrs.h>

int main(void) {
    double t[] = {0, -1, 1, 0}, x[] = {2, -1}, scale;
    latrs_int no = 0, yes = 1, n = 2, info;
    dlaqtr_(&no, &yes, &n, t, &n, NULL, NULL, &scale, x, NULL, &info);
    return !(info == 0 && scale == 1 && x[0] == 1 && x[1] == 2);
}
