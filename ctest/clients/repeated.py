"""Diagonalizable matrices with a double eigenvalue 0 get independent vectors.

Usage: repeated.py all|triangular DTYPE...
"""

import sys

import numpy as np

TRIANGULAR = [[0, 3, 1], [0, 3, 1], [0, 0, 0]]
# Their Schur forms hold rounding errors, and the host's own complex eig repeats a vector of the first.
FULL = [[[-1, -2, -1], [1, 2, 1], [0, 0, 0]], [[0.1, 0.7, 0.2]] * 3]
MATRICES = {"all": [TRIANGULAR, *FULL], "triangular": [TRIANGULAR]}

for dtype in sys.argv[2:]:
    for entries in MATRICES[sys.argv[1]]:
        a = np.array(entries, dtype)
        w, v = np.linalg.eig(a)
        assert np.linalg.cond(v) < 100, (dtype, entries, v)
        assert np.all(np.abs(v * w @ np.linalg.inv(v) - a) < 1e-13), (dtype, entries, v)
    third = np.linalg.eig(np.array(TRIANGULAR, dtype))[1][:, 2]
    assert np.all(np.abs(third - np.array([0, -1, 3]) / 10**0.5) < 1e-15), (dtype, third)
