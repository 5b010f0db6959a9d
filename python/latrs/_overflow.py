"""Makes SciPy's matrix equations show a solution that is too large, as Inf or NaN and with a warning.

xTRSYL may return such a solution times SCALE, and SciPy multiplies that by SCALE where it should divide. The result
looks ordinary and is wrong. So SciPy's solvers are given the quotient, and a SCALE of 1. They fetch the routine through
their module's `get_lapack_funcs`, so that one name is wrapped, and `scipy.linalg.lapack` is left alone. The warning
comes from Python code, so a filter can make it an exception.
"""

from __future__ import annotations

import sys

# Importing `typing` would add milliseconds to every start of an enabled environment.
TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence
    from importlib.machinery import ModuleSpec
    from types import FrameType, ModuleType
    from typing import Any

SOLVERS = "scipy.linalg._solvers"
MESSAGE = (
    "overflow in a Sylvester or Lyapunov equation: LAPACK had to scale the solution or let it overflow, so the result"
    " may hold Inf or NaN. Scale the right-hand side down, or use a wider precision."
)

_is_watching = False


def watch() -> None:
    """Starts to watch SciPy's solvers, now or as soon as they are imported. A second call does nothing."""
    global _is_watching
    if _is_watching:
        return
    _is_watching = True
    if SOLVERS in sys.modules:
        _wrap(sys.modules[SOLVERS])
    else:
        sys.meta_path.insert(0, _Finder())


class _Finder:
    """Lets the other finders find SciPy's solvers, and wraps the module once it has run."""

    def __init__(self) -> None:
        self._is_asking = False

    def find_spec(self, name: str, path: Sequence[str] | None, target: ModuleType | None = None) -> ModuleSpec | None:
        # Another finder that asks all the others, as a coverage tool's does, asks this one in turn.
        if name != SOLVERS or self._is_asking:
            return None
        others = [finder for finder in sys.meta_path if finder is not self and hasattr(finder, "find_spec")]
        # The import holds this module's lock, so no other thread gets here meanwhile.
        self._is_asking = True
        try:
            spec = next(filter(None, (finder.find_spec(name, path, target) for finder in others)), None)
        finally:
            self._is_asking = False
        if spec and spec.loader:
            loader: Any = _Loader(spec.loader)
            spec.loader = loader
        return spec


class _Loader:
    def __init__(self, wrapped: Any) -> None:
        self._wrapped = wrapped

    def __getattr__(self, name: str) -> Any:
        return getattr(self._wrapped, name)

    def exec_module(self, module: ModuleType) -> None:
        module.__loader__ = self._wrapped
        if module.__spec__:
            module.__spec__.loader = self._wrapped
        self._wrapped.exec_module(module)
        _wrap(module)


def _unscaled(trsyl: Any) -> Any:
    from cmath import isfinite

    def unscaled(a: Any, b: Any, c: Any, *arguments: Any, tranb: str = "N", **options: Any) -> Any:
        x, scale, _ = result = trsyl(a, b, c, *arguments, tranb=tranb, **options)
        # With SciPy's options X(1, 1) is solved last, so an Inf or NaN anywhere reaches it, even through zeros. The
        # smallest calls would notice a look at all of X.
        if scale == 1 and tranb in "TC" and not (arguments or options) and x.size and isfinite(x.item(0)):
            return result
        return _divide_by_scale((a, b, c), *result)

    # SciPy reads the routine's `typecode`.
    vars(unscaled).update(vars(trsyl))
    return unscaled


def _divide_by_scale(inputs: Sequence[Any], x: Any, scale: float, info: int) -> tuple[Any, float, int]:
    import numpy

    if scale == 1 and numpy.isfinite(x).all():
        return x, scale, info
    # An Inf or NaN in the input is no overflow, and shows in the result by itself.
    if all(numpy.isfinite(matrix).all() for matrix in inputs):
        _warn()
    # Part by part: a complex division would take the reciprocal of SCALE, which may overflow.
    with numpy.errstate(all="ignore"):
        for part in (x.real, x.imag) if numpy.iscomplexobj(x) else (x,):
            part /= scale
    return x, 1.0, info


def _wrap(solvers: ModuleType) -> None:
    fetch = getattr(solvers, "get_lapack_funcs", None)
    # A second copy of this module, imported after sys.modules was patched, must not make each warning come twice.
    if fetch is None or getattr(fetch, "__module__", None) == __name__:
        return

    from functools import cache

    unscaled = cache(_unscaled)

    def get_lapack_funcs(names: str | Sequence[str], *arguments: Any, **options: Any) -> Any:
        found = fetch(names, *arguments, **options)
        if names == ("trsyl",):
            return [unscaled(*found)]
        if isinstance(names, str):
            return unscaled(found) if names == "trsyl" else found
        return [unscaled(routine) if name == "trsyl" else routine for name, routine in zip(names, found)]

    vars(solvers)["get_lapack_funcs"] = get_lapack_funcs


def _warn() -> None:
    import warnings

    # The warning names the first caller outside SciPy.
    level = 1
    frame: FrameType | None = sys._getframe()
    while frame and str(frame.f_globals.get("__name__")).partition(".")[0] in ("latrs", "scipy"):
        frame = frame.f_back
        level += 1
    warnings.warn(MESSAGE, RuntimeWarning, stacklevel=level)
