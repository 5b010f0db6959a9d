"""An ordinary SciPy program. It prints one named result per line."""

import numpy as np
from scipy import linalg
from scipy.linalg import lapack

rng = np.random.default_rng(1)
n = 120
real = rng.standard_normal((n, n))
both = real + 1j * rng.standard_normal((n, n))
definite = real @ real.T + np.eye(n)

print("dgecon", lapack.dgecon(linalg.lu_factor(real)[0], linalg.norm(real, 1))[0])
print("zgecon", lapack.zgecon(linalg.lu_factor(both)[0], linalg.norm(both, 1))[0])
print("dpocon", lapack.dpocon(linalg.cholesky(definite), linalg.norm(definite, 1))[0])
print("dppcon", lapack.dppcon(n, linalg.cholesky(definite).T[np.tril_indices(n)], linalg.norm(definite, 1))[0])
print("solve", *linalg.solve(real, np.ones(n)))
values, left, right = linalg.eig(both, left=True)
for name, vectors in (("left", left), ("right", right)):
    print(name, *np.abs(vectors[:, np.argsort(values.real)]).ravel())
# Older versions do not wrap it.
if hasattr(lapack, "dgbcon"):
    factors, pivots, _ = lapack.dgbtrf(real[:7] + 3 * (np.arange(7) == 4)[:, None], 2, 2)
    print("dgbcon", lapack.dgbcon(2, 2, factors, pivots, 10.0)[0])
