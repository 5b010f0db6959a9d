"""What SciPy's user must still be told. Each line names a call and how it ended."""

import warnings

import numpy as np
from scipy import linalg
from scipy.linalg import lapack


def ending(call, *arguments):
    warnings.simplefilter("error", linalg.LinAlgWarning)
    try:
        call(*arguments)
    except (ValueError, linalg.LinAlgWarning) as error:
        return type(error).__name__
    return "returned"


tiny = np.ldexp([[2, 1], [0.5, 3]], -1030)
print("subnormal", ending(linalg.solve, tiny, tiny.sum(axis=1)))
print("second-pivot", ending(linalg.solve, np.ldexp([[1, 2], [1, 2 + 2.0**-30]], -1000), np.ldexp([1.0, 1], -1000)))
for gecon in (lapack.sgecon, lapack.dgecon, lapack.cgecon, lapack.zgecon):
    print("illegal", ending(gecon, np.eye(2), -1.0), flush=True)
