"""Faster LAPACK routines for unmodified SciPy and NumPy. Call `install()` before importing them."""

# An enabled environment imports this at every start, so it imports little.
import os
import sys

__all__ = ["install", "reaches_scipy"]
__version__: str

_FOLDER = os.path.dirname(os.path.abspath(__file__))
_LIBRARY = os.path.join(_FOLDER, "liblatrs-all.so")
# The modules that bind LAPACK's symbols, and whose they are. Any other part of SciPy does so through one of these.
_BINDERS = {"scipy.linalg": "SciPy", "scipy.special": "SciPy", "scipy.odr": "SciPy", "slycot": "Slycot"}
# One routine, as a system's LAPACK, SciPy's and NumPy's spell it. Only latrs has all three.
_SPELLINGS = ("dtrsyl_", "scipy_dtrsyl_", "scipy_dtrsyl_64_")


def install() -> None:
    """Puts latrs ahead of LAPACK for every module that is imported from now on, here and in the Python workers that
    this process starts. A second call does nothing.

    Warns with a RuntimeWarning if it is too late to reach SciPy, and raises OSError on any system but Linux.
    """
    if sys.platform != "linux":
        raise OSError("latrs: the Python package works only on Linux")
    _pass_on_to_workers()
    _turn_on()


def _turn_on() -> None:
    """For this process alone. An enabled environment calls this at every start, and so in each worker too."""
    from . import _overflow

    _overflow.watch()
    defined = _defined_spellings()
    if all(defined):
        return
    import ctypes

    ctypes.CDLL(_LIBRARY, ctypes.RTLD_GLOBAL)
    obstacle = _late_import() or ("SciPy: a LAPACK was loaded for the whole process first" if any(defined) else "")
    if obstacle:
        import warnings

        advice = "Call it before any other import, or run `python -m latrs --enable` and restart Python."
        warnings.warn(f"latrs.install() is too late for {obstacle}. {advice}", RuntimeWarning, stacklevel=3)


def reaches_scipy() -> bool:
    """Whether SciPy's own calls of LAPACK reach latrs in this process. It makes one to find out.

    That imports scipy.linalg, unless latrs is not loaded: asking never makes a later `install()` too late.
    """
    if sys.platform != "linux" or ("scipy.linalg" not in sys.modules and not all(_defined_spellings())):
        return False
    try:
        from scipy.linalg.lapack import dtrsyl
    except ImportError:
        return False
    # The solution is 2^1024. Any LAPACK scales it, but only latrs by the largest power of two that leaves it at BIG.
    _, scale, _ = dtrsyl([[0.25]], [[0.25]], [[2.0**1023]])
    return bool(scale == 2.0**-54)


def __getattr__(name: str) -> str:
    # Reading the version takes longer than the rest of a start, so it waits until somebody asks.
    if name != "__version__":
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    from importlib.metadata import version

    return version(__name__)


def _defined_spellings() -> list[bool]:
    import ctypes

    process = ctypes.CDLL(None)
    return [hasattr(process, name) for name in _SPELLINGS]


def _pass_on_to_workers() -> None:
    """Makes each Python that this process starts run _workers/sitecustomize.py. No other program reads PYTHONPATH."""
    folder = os.path.join(_FOLDER, "_workers")
    path = os.environ.get("PYTHONPATH", "")
    if folder not in path.split(os.pathsep):
        os.environ["PYTHONPATH"] = folder + os.pathsep + path if path else folder
    os.environ["_LATRS_PYTHON_PREFIX"] = os.path.realpath(sys.prefix)


def _late_import() -> str:
    binder = next((name for name in _BINDERS if name in sys.modules), None)
    if binder is None:
        return ""
    # A module takes its place in sys.modules when its import ends, so whatever brought the binder in follows it.
    names = list(sys.modules)
    later = [name for name in names[names.index(binder) + 1 :] if name.startswith("scipy.") and name.count(".") == 1]
    public = ", ".join(name for name in reversed(later) if "._" not in name)
    through = f", itself or through one of {public}" if public else ""
    return f"{_BINDERS[binder]}: {binder} was imported first{through}"
