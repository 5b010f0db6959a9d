"""What users see in their own matrices: true eigenvectors, symmetric solutions, and the warning of a singular matrix."""

import warnings

import numpy as np
from scipy import linalg

# Balancing makes the weak couplings of both look like rounding error.
e = np.cos(np.pi / 2)
chain = np.eye(5, k=1) + np.diag([1.0, 0, 0, 0, 1]) + np.diag([0, e, e, 0], k=-1)
small = np.array([[1, 1, 0, 0], [e, 0, 1, -2 * e], [0, -2 * e, -2 * e, 1], [0, 0, 0, 1]], np.complex64)
for eig, a, tolerance in ((np.linalg.eig, chain, 1e-15), (linalg.eig, small, 1e-6)):
    w, v = eig(a)
    assert np.all(np.linalg.norm(a @ v - v * w, axis=0) < tolerance), v

rng = np.random.default_rng(1)
for n in (4, 10, 40):
    a = np.diag(rng.integers(-3, 0, n)) + np.diag(rng.integers(1, 4, n - 1), k=-1) + 0.0
    for x in (linalg.solve_continuous_lyapunov(a, -10 * np.eye(n)), linalg.solve_sylvester(a, a.T, -10 * np.eye(n))):
        assert np.all(x == x.T), x
x = linalg.solve_continuous_lyapunov(np.array([[-1, 3 + 1j], [0, -2]]), -np.eye(2))
assert np.all(x == x.conj().T), x

for rows in (
    [[7, 0, 7, 0], [0, 11, 0, 3], [7, 0, 7, 0], [0, 3, 0, 7]],
    [[7, -4, 0, -4], [-4, 10, 2, 10], [0, 2, 11, 2], [-4, 10, 2, 10]],
):
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        try:
            linalg.solve(np.array(rows, float), np.ones(4), assume_a="pos")
        except (linalg.LinAlgWarning, linalg.LinAlgError):
            continue
    raise AssertionError(f"no warning for {rows}")
