"""SciPy on matrices that hold a NaN or an Inf. Each line says how a call ended."""

import warnings

import numpy as np
from scipy import linalg
from scipy.linalg import lapack

warnings.simplefilter("ignore")


def gecon(a):
    rcond, info = lapack.dgecon(lapack.dgetrf(a)[0], np.abs(a).sum(axis=0).max())
    if info < 0:
        raise ValueError(info)
    return rcond


calls = {"gecon": gecon} | {
    kind: lambda a, kind=kind: linalg.solve(a, np.ones(3), assume_a=kind, check_finite=False) for kind in ("gen", "pos")
}
for flaw in (np.nan, np.inf):
    for place in ((0, 0), (0, 2), (2, 1), (2, 2)):
        a = np.eye(3) * 4 + 1
        a[place] = flaw
        for name, call in calls.items():
            try:
                call(a)
                ending = "returned"
            except (ValueError, linalg.LinAlgError):
                ending = "error"
            print(f"{name}:{flaw}:{place[0]}{place[1]}", ending)
