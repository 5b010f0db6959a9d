"""usage: python -m latrs SCRIPT [ARGUMENT...]       run a script with latrs
python -m latrs -m MODULE [ARGUMENT...]    run a module with latrs
python -m latrs -c CODE [ARGUMENT...]      run some code with latrs
python -m latrs --enable | --disable       switch it for every Python in this environment
python -m latrs --version
python -m latrs                            show what it can reach"""

import os
import sys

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


def launch(first: str, rest: list[str]) -> None:
    from ._launch import run_code, run_module, run_script

    latrs.install()
    if first == "-c":
        run_code(rest[0], rest[1:])
    elif first == "-m":
        run_module(rest[0], rest[1:])
    else:
        run_script(first, rest)


def run(arguments: list[str]) -> None:
    if sys.platform != "linux":
        sys.exit("latrs: the Python package works only on Linux")
    if not arguments:
        show_status()
    elif arguments in (["--enable"], ["--disable"]):
        switch(arguments == ["--enable"])
    elif arguments in (["--version"], ["-V"]):
        print(f"latrs {latrs.__version__}")
    elif not arguments[0].startswith("-") or (arguments[0] in ("-c", "-m") and len(arguments) > 1):
        launch(arguments[0], arguments[1:])
    elif arguments[0][1:2].isalpha() and arguments[0][1] not in "chm":
        print(f"latrs: put Python's own options first, as in: python {arguments[0]} -m latrs ...", file=sys.stderr)
        sys.exit(2)
    else:
        wants_help = arguments[0] in ("-h", "--help")
        print(__doc__, file=sys.stdout if wants_help else sys.stderr)
        sys.exit(0 if wants_help else 2)


if __name__ == "__main__":
    run(sys.argv[1:])
