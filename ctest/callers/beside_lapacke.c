/* Calls both libraries from one file, as C and as C++. With -DLATRS_FIRST our header comes before LAPACK's. */
#ifdef LATRS_FIRST
#include <latrs.h>
#endif
#include <lapack.h>
#include <lapacke.h>

#include <latrs.h>

#include <assert.h>
#include <string.h>

int main(void) {
    /* [2 i; 0 4] and b = (2 + 2 i, 8), by parts. The solution is (1, 2). */
    static const double a_parts[] = {2, 0, 0, 0, 0, 1, 4, 0}, b_parts[] = {2, 2, 8, 0};
    lapack_complex_double a[4], theirs[2];
    latrs_complex_double our_a[4], ours[2];
    memcpy((void *)a, a_parts, sizeof a);
    memcpy((void *)our_a, a_parts, sizeof our_a);
    memcpy((void *)theirs, b_parts, sizeof theirs);
    memcpy((void *)ours, b_parts, sizeof ours);

    latrs_int n = 2, info;
    double scale, norms[2], our_x[4], their_x[4];
    zlatrs_("U", "N", "N", "N", &n, our_a, &n, ours, &scale, norms, &info, 1, 1, 1, 1);
    assert(info == 0 && scale == 1);
    assert(LAPACKE_ztrtrs(LAPACK_COL_MAJOR, 'U', 'N', 'N', 2, 1, a, 2, theirs, 2) == 0);
    memcpy(our_x, (void *)ours, sizeof our_x);
    memcpy(their_x, (void *)theirs, sizeof their_x);
    for (int k = 0; k < 4; k++) assert(our_x[k] == their_x[k] && our_x[k] == (k % 2 ? 0 : 1 + k / 2));

#if defined(LATRS_ALL) || defined(LATRS_EIGENVECTORS)
    /* Both headers declare this one, so it takes LAPACK's arrays. */
    lapack_complex_double vectors[4], work[4];
    lapack_int m;
    ztrevc_("R", "A", NULL, &n, a, &n, vectors, &n, vectors, &n, &n, &m, work, norms, &info, 1, 1);
    assert(info == 0 && m == 2);
#endif
    return 0;
}
