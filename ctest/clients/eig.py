"""Eigenvalues, whose lines must not change at all, and eigenvectors with their signs and phases."""

import numpy as np
from scipy import linalg
from scipy.sparse.linalg import eigs


def show(name, values, *vectors):
    print(f"values-{name}", len(values), *np.real(values), *np.imag(values))
    for side, matrix in enumerate(vectors):
        print(f"vectors-{name}-{side}", *np.real(matrix).ravel(), *np.imag(matrix).ravel())


rng = np.random.default_rng(1)
matrices = {}
for n in (2, 5, 40, 150):
    dense = rng.standard_normal((n, n))
    matrices |= {
        f"dense{n}": dense,
        f"triangular{n}": np.triu(dense) + np.diag(np.arange(n)),
        f"diagonal{n}": np.diag(np.arange(n) % 3.0),
        f"jordan{n}": 2 * np.eye(n) + np.eye(n, k=1),
        f"nilpotent{n}": np.eye(n, k=1),
        f"repeated{n}": np.triu(np.abs(dense), 1) + np.diag(np.arange(n) // 2.0),
        f"rotations{n}": linalg.block_diag(*([[1, k], [-k, 1]] for k in range(1, n // 2 + 1))),
    }
# Balancing undoes this grading, and afterwards multiplies tiny entries of the vectors by huge factors.
grades = 2.0 ** (40 * np.arange(10))
matrices["graded"] = rng.standard_normal((10, 10)) * grades / grades[:, None]

for name, matrix in matrices.items():
    # A rotation's vectors have two entries of equal size. In complex arithmetic rounding decides which is made real.
    uneven = matrix + np.triu(matrix, 1) if name.startswith("rotations") else matrix
    for kind, a in (("real", matrix), ("complex", uneven * (1 + 0.5j))):
        show(f"numpy-{kind}-{name}", *np.linalg.eig(a))
        show(f"scipy-{kind}-{name}", *linalg.eig(a, left=True))
# ARPACK asks xTREVC for selected vectors.
for kind, a in (("real", matrices["dense150"]), ("complex", matrices["dense150"] + 1j * matrices["triangular150"])):
    show(f"arpack-{kind}", *eigs(a, k=8, v0=np.ones(150, a.dtype)))
