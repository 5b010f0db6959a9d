"""Diagonalizable matrices with a double eigenvalue 0 get independent vectors."""

import sys

import numpy as np

MATRICES = [[[0, 3, 1], [0, 3, 1], [0, 0, 0]], [[-1, -2, -1], [1, 2, 1], [0, 0, 0]], [[0.1, 0.7, 0.2]] * 3]

for dtype in sys.argv[1:]:
    for entries in MATRICES:
        a = np.array(entries, dtype)
        w, v = np.linalg.eig(a)
        assert np.linalg.cond(v) < 100, (dtype, entries, v)
        assert np.all(np.abs(v * w @ np.linalg.inv(v) - a) < 1e-13), (dtype, entries, v)
    third = np.linalg.eig(np.array(MATRICES[0], dtype))[1][:, 2]
    assert np.all(np.abs(third - np.array([0, -1, 3]) / 10**0.5) < 1e-15), (dtype, third)
