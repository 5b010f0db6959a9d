"""With latrs on, SciPy's matrix equations warn of a solution that is too large, and no finite entry is wrong."""

import warnings

import numpy as np
from scipy import linalg


def solve_sylvester(*matrices):
    # SciPy 1.10 takes no lists.
    return linalg.solve_sylvester(*map(np.array, matrices))


chain = (10 * np.eye(30, k=1) - np.eye(30)).astype(np.float32)
# Each with its solution, as far as that is representable. The first and third overflow in xTRSYL, and the others scale.
overflowing = [
    (lambda: solve_sylvester([[1, 1e10], [0, 1]], [[0.0]], [[0], [1e300]]), [[-np.inf], [1e300]]),
    (lambda: solve_sylvester([[0.25j]], [[0.25j]], [[1e308]]), np.inf),
    (lambda: linalg.solve_continuous_lyapunov(chain, -np.eye(30, dtype=np.float32)), np.inf),
    (lambda: linalg.solve_discrete_lyapunov(np.eye(12) * 0.999999, np.eye(12) * 1e306), np.diag([np.inf] * 12)),
    (lambda: solve_sylvester([[0.25, 0], [0, 1]], [[0.0]], [[1e308], [3]]), [[np.inf], [3]]),
    (lambda: solve_sylvester([[2.5]], [[-2.0]], [[2.0**1022]]), 2.0**1023),
]
for solve, expected in overflowing:
    with warnings.catch_warnings(record=True) as seen:
        warnings.simplefilter("always")
        x = solve()
    ours = [warning for warning in seen if "had to scale" in str(warning.message)]
    assert [(warning.category, warning.filename) for warning in ours] == [(RuntimeWarning, __file__)], seen
    assert np.all(~np.isfinite(x) | (x == expected)), x
    assert np.isfinite(x).all() == np.isfinite(expected).all(), x

# One entry overflows, in a sum and so with SCALE = 1. Only zeros join it to the others, wherever it lies.
for dtype in (np.float32, np.float64, np.complex64, np.complex128):
    for n, row, column in ((3, 1, 2), (9, 7, 0), (9, 0, 8), (60, 55, 30)):
        a, c = np.eye(n, dtype=dtype), np.ones((n, n), dtype)
        a[row, row + 1], c[row + 1, column] = 1e3, np.finfo(dtype).max / 2
        with warnings.catch_warnings(record=True) as seen:
            warnings.simplefilter("always")
            x = linalg.solve_sylvester(a, np.eye(n, dtype=dtype), c)
        assert sum("had to scale" in str(warning.message) for warning in seen) == 1, (dtype, n, row, column)
        assert not np.isfinite(x[row, column])

warnings.simplefilter("error")
try:
    overflowing[0][0]()
except RuntimeWarning:
    pass
else:
    raise AssertionError("a filter must be able to make it an exception")

assert solve_sylvester([[0.25]], [[0.25]], [[1e300]]) == 2e300
assert np.isnan(solve_sylvester([[1.0]], [[1.0]], [[np.nan]]))
assert linalg.lapack.dtrsyl([[0.25]], [[0.25]], [[1e308]])[1] < 1
assert linalg.get_lapack_funcs("trsyl")([[0.25]], [[0.25]], [[1e308]])[1] < 1

# Every LAPACK calls these two singular, and SciPy's own warning about that stays.
for dtype, w2, damping in ((np.float64, 1e14, 1e5), (np.float32, 1e6, 10)):
    with warnings.catch_warnings(record=True) as seen:
        warnings.simplefilter("always")
        x = linalg.solve_continuous_lyapunov(np.array([[0, 1], [-w2, -damping]], dtype), -np.eye(2, dtype=dtype))
    last = (1 + w2) / (2 * damping)
    np.testing.assert_allclose(x, [[(last + damping / 2) / w2, -0.5], [-0.5, last]], rtol=1e4 * np.finfo(dtype).eps)
    assert ["perturbing" in str(warning.message) for warning in seen] == [True]
