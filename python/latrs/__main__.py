"""usage: python -m latrs SCRIPT [ARGUMENT...]       run a script with latrs
python -m latrs -m MODULE [ARGUMENT...]    run a module with latrs
python -m latrs -c CODE [ARGUMENT...]      run some code with latrs
python -m latrs --enable | --disable       switch it for every Python in this environment
python -m latrs --version
python -m latrs                            show what it can reach"""

import os
import sys
from getopt import getopt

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


def interpreter_options(arguments: list[str]) -> list[tuple[str, str]]:
    """Those that stood before `-m latrs`, each with its value."""
    with open("/proc/self/cmdline", "rb") as file:
        words = os.fsdecode(file.read()).split("\0")[1 : -1 - len(arguments)]
    options, _ = getopt(words, "bBdEiIOPqRsSuvxm:W:X:", ["check-hash-based-pycs="])
    return [option for option in options if option[0] != "-m"]


def launch(arguments: list[str]) -> None:
    """Becomes plain Python with those arguments. That turns latrs on as a worker does, by way of PYTHONPATH."""
    options = interpreter_options(arguments)
    if sys.flags.no_site or (sys.flags.isolated and sys.version_info < (3, 11) and not is_enabled()):
        sys.exit("latrs: under -S, or -I before Python 3.11, call latrs.install() from the program instead")
    if sys.flags.ignore_environment and not is_enabled():
        # -E and -I would ignore that variable too. So what they ask for is done here, and by -s and -P.
        for name in [name for name in os.environ if name.startswith("PYTHON")]:
            del os.environ[name]
        options = [option for option in options if option[0] not in ("-E", "-I")]
        options += [("-sP", "")] * sys.flags.isolated
    latrs._pass_on_to_workers()
    os.execv(sys.executable, [sys.executable, *(word for option in options for word in option if word), *arguments])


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
        launch(arguments)
    else:
        wants_help = arguments[0] in ("-h", "--help")
        print(__doc__, file=sys.stdout if wants_help else sys.stderr)
        sys.exit(0 if wants_help else 2)


if __name__ == "__main__":
    run(sys.argv[1:])
