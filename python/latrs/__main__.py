"""usage: python -m latrs SCRIPT [ARGUMENT...]       run a script with latrs
python -m latrs -m MODULE [ARGUMENT...]    run a module with latrs
python -m latrs -c CODE [ARGUMENT...]      run some code with latrs
python -m latrs --enable | --disable       switch it for every Python in this environment
python -m latrs --version
python -m latrs                            show what it can reach"""

import builtins
import os
import runpy
import sys
from importlib.machinery import BuiltinImporter, SourceFileLoader, SourcelessFileLoader
from types import ModuleType

import latrs

from ._switch import is_enabled, switch

EMPTY_SOLVE = """import ctypes
n, one, out = ctypes.c_int(0), ctypes.c_int(1), (ctypes.c_double * 2)()
ctypes.CDLL(latrs._LIBRARY).dlatps_(b"U", b"N", b"N", b"Y", ctypes.byref(n), None, None, out, None, ctypes.byref(one))"""
# Each probe ends with this, so that a "no" can have its reason.
NAME_MKL = """print("libmkl" in open("/proc/self/maps").read())"""
PROBES = (
    ("numpy", "NumPy", "import numpy; numpy.linalg.eig([[1j, 2], [3, 4]])"),
    ("scipy", "SciPy's own calls", "from scipy import linalg; linalg.solve_continuous_lyapunov([[1.0]], [[2.0]])"),
    ("scipy", "calls inside SciPy's LAPACK", "from scipy import linalg; linalg.eig([[1j, 2], [3, 4]])"),
)


def probe(code: str) -> str:
    """Runs `code` in a fresh Python, and gives the instruction set that a call reached, or else what went wrong."""
    import subprocess

    command = [sys.executable, "-c", f"import latrs; latrs.install()\n{code}\n{NAME_MKL}"]
    done = subprocess.run(command, env=os.environ | {"LATRS_VERBOSE": "1"}, capture_output=True, text=True, check=False)
    if done.returncode != 0:
        return f"no, the call failed: {done.stderr.strip().rpartition(os.linesep)[2] or done.returncode}"
    has_mkl = done.stdout.split()[-1:] == ["True"]
    no = "no, because MKL's drivers call their own routines by private names" if has_mkl else "no"
    return next((word for word in done.stderr.split() if word.startswith("arch=")), no)


def show_status() -> None:
    from importlib.util import find_spec

    print(f"latrs {latrs.__version__}\nlibrary: {latrs._LIBRARY}")
    print(f"instruction set: {probe(EMPTY_SOLVE).removeprefix('arch=')}")
    print(f"enabled for this environment: {'yes' if is_enabled() else 'no'}")
    print("\nIn a new process that turns latrs on before any import, it")
    for package, calls, code in PROBES:
        result = probe(code) if find_spec(package) else "not installed"
        print(f"reaches {calls}: {'yes' if result.startswith('arch=') else result}")
    print("\nThat says nothing of a program or notebook that is already running. There, call latrs.reaches_scipy().")


def become_main(arguments: list[str]) -> ModuleType:
    """A fresh __main__, which stays for pickle, threads and exit handlers as plain Python's does."""
    latrs.install()
    sys.argv[:] = arguments
    main = sys.modules["__main__"] = ModuleType("__main__")
    vars(main).update(__builtins__=builtins, **({"__annotations__": {}} if sys.version_info < (3, 14) else {}))
    return main


def run_module(name: str, sets_argv: bool) -> None:
    # What the interpreter itself calls for -m. The public functions put __main__ and sys.argv back afterwards.
    vars(runpy)["_run_module_as_main"](name, sets_argv)


def sets_path() -> bool:
    """Whether Python puts the program's folder first on sys.path."""
    return not (sys.flags.isolated or getattr(sys.flags, "safe_path", False))


def run_code(code: str, arguments: list[str]) -> None:
    main = become_main(["-c", *arguments])
    vars(main).update(__loader__=BuiltinImporter)
    if sets_path():
        sys.path[0] = ""
    if sys.version_info >= (3, 14):
        from textwrap import dedent

        code = dedent(code)
    exec(compile(code, "<string>", "exec", dont_inherit=True), vars(main))  # noqa: S102


def run_script(arguments: list[str]) -> None:
    from pkgutil import get_importer

    main, path = become_main(arguments), os.path.join(os.getcwd(), arguments[0])
    is_archive = get_importer(path) is not None
    if sets_path():
        sys.path[0] = path if is_archive else os.path.dirname(os.path.realpath(path))
    elif is_archive:
        sys.path.insert(0, path)
    if is_archive:
        return run_module("__main__", sets_argv=False)

    loader = (SourcelessFileLoader if path.endswith(".pyc") else SourceFileLoader)("__main__", path)
    try:
        source = loader.get_data(path)
    except OSError as error:
        print(f"latrs: can't open file {path!r}: {error.strerror}", file=sys.stderr)
        sys.exit(2)
    vars(main).update(__file__=path, __loader__=loader, **({"__cached__": None} if sys.version_info < (3, 15) else {}))
    code = loader.get_code("__main__") if path.endswith(".pyc") else compile(source, path, "exec", dont_inherit=True)
    exec(code or "", vars(main))  # noqa: S102


def run(arguments: list[str]) -> None:
    if sys.platform != "linux":
        sys.exit("latrs: the Python package works only on Linux")
    if not arguments:
        show_status()
    elif arguments in (["--enable"], ["--disable"]):
        switch(arguments == ["--enable"])
    elif arguments in (["--version"], ["-V"]):
        print(f"latrs {latrs.__version__}")
    elif arguments[0] == "-c" and len(arguments) > 1:
        run_code(arguments[1], arguments[2:])
    elif arguments[0] == "-m" and len(arguments) > 1:
        become_main(["-m", *arguments[2:]])
        run_module(arguments[1], sets_argv=True)
    elif not arguments[0].startswith("-"):
        run_script(arguments)
    else:
        wants_help = arguments[0] in ("-h", "--help")
        print(__doc__, file=sys.stdout if wants_help else sys.stderr)
        sys.exit(0 if wants_help else 2)


if __name__ == "__main__":
    run(sys.argv[1:])
