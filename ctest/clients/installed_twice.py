"""Two copies of the package each add an import hook. SciPy imports all the same, and an overflow warns once."""

import sys
import warnings
from importlib import import_module
from unittest import mock

with mock.patch.dict(sys.modules):
    import_module("latrs").install()
import_module("latrs").install()
assert sum(type(finder).__module__ == "latrs._overflow" for finder in sys.meta_path) == 2

np = import_module("numpy")
linalg = import_module("scipy.linalg")
with warnings.catch_warnings(record=True) as caught:
    warnings.simplefilter("always")
    linalg.solve_sylvester(*np.reshape([1e-200, 1e-200, 1e200], (3, 1, 1)))
assert len([warning for warning in caught if "Sylvester" in str(warning.message)]) == 1, caught
