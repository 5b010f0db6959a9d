"""Diagonalizable matrices with a repeated eigenvalue get independent vectors.

Usage: repeated.py all|triangular|count DTYPE...
It also prints a line for each of 1000 harder matrices: 1 if its V is singular. With "all", none may be.
"""

import sys

import numpy as np

TRIANGULAR = [[0, 3, 1], [0, 3, 1], [0, 0, 0]]
# Their Schur forms hold rounding errors, and the host's own complex eig repeats a vector of the first.
FULL = [[[-1, -2, -1], [1, 2, 1], [0, 0, 0]], [[0.1, 0.7, 0.2]] * 3]
BORN_EARLY = [
    [[0, 1, 0, 0], [0, 1, 3, 1], [0, 0, 3, 1], [0, 0, 0, 0]],
    np.array([[0, 47, 7, -5], [0, 47, 7, -5], [0, 0, 2, 4], [0, 0, 0, 0]]) + np.eye(4) / 64,
]
MATRICES = {"all": [TRIANGULAR, *FULL, *BORN_EARLY], "triangular": [TRIANGULAR], "count": []}

for dtype in sys.argv[2:]:
    for entries in MATRICES[sys.argv[1]]:
        a = np.array(entries, dtype)
        w, v = np.linalg.eig(a)
        assert np.linalg.cond(v) < 100, (dtype, entries, v)
        assert np.all(np.abs(v * w @ np.linalg.inv(v) - a) < 1e-13), (dtype, entries, v)
    if sys.argv[1] != "count":
        third = np.linalg.eig(np.array(TRIANGULAR, dtype))[1][:, 2]
        assert np.all(np.abs(third - np.array([0, -1, 3]) / 10**0.5) < 1e-15), (dtype, third)

    # kron(A, I) - kron(I, A).
    triangles = np.triu(np.random.default_rng(1).standard_normal((1000, 3, 3)))
    differences = np.array([np.kron(a, np.eye(3)) - np.kron(np.eye(3), a) for a in triangles], dtype)
    is_singular = ~(np.linalg.cond(np.linalg.eig(differences)[1]) < 1e14)
    print(*is_singular.astype(int), sep="\n")
    assert sys.argv[1] != "all" or not is_singular.any(), dtype
