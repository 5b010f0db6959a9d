"""Faster LAPACK routines for unmodified SciPy and NumPy. Call `install()` before importing them."""

# An enabled environment imports this at every start, so it imports little.
import os
import sys

__all__ = ["install"]

_LIBRARY = os.path.join(os.path.dirname(os.path.abspath(__file__)), "liblatrs-all.so")
# Every other part of SciPy that loads LAPACK does so through one of these.
_BINDERS = ("scipy.linalg", "scipy.special")
# One routine, as a system's LAPACK, SciPy's and NumPy's spell it. Only latrs has all three.
_SPELLINGS = ("dtrsyl_", "scipy_dtrsyl_", "scipy_dtrsyl_64_")


def install() -> None:
    """Puts latrs ahead of LAPACK for every module that is imported from now on. A second call does nothing.

    Warns with a RuntimeWarning if it is too late to reach SciPy, and raises OSError on any system but Linux.
    """
    if sys.platform != "linux":
        raise OSError("latrs: the Python package works only on Linux")
    import ctypes

    process = ctypes.CDLL(None)
    taken = [hasattr(process, name) for name in _SPELLINGS]
    if all(taken):
        return
    ctypes.CDLL(_LIBRARY, ctypes.RTLD_GLOBAL)
    obstacle = _late_import() or ("a LAPACK was loaded for the whole process first" if any(taken) else "")
    if obstacle:
        import warnings

        advice = "Call it before any other import, or run `python -m latrs --enable` and restart Python."
        warnings.warn(f"latrs.install() is too late for SciPy: {obstacle}. {advice}", RuntimeWarning, stacklevel=2)


def _late_import() -> str:
    binder = next((name for name in _BINDERS if name in sys.modules), None)
    if binder is None:
        return ""
    # A module takes its place in sys.modules when its import ends, so whatever brought the binder in follows it.
    names = list(sys.modules)
    later = [name for name in names[names.index(binder) + 1 :] if name.startswith("scipy.") and name.count(".") == 1]
    public = ", ".join(name for name in reversed(later) if "._" not in name)
    return f"{binder} was imported first" + (f", itself or through one of {public}" if public else "")
