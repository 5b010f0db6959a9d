"""An ordinary NumPy program. It prints one named result per line."""

import numpy as np

rng = np.random.default_rng(1)
values, vectors = np.linalg.eig(rng.standard_normal((60, 60)) + 1j * rng.standard_normal((60, 60)))
print("eigenvectors", *np.abs(vectors[:, np.argsort(values.real)]).ravel())
