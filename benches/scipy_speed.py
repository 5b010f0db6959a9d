"""Times SciPy alone, with each preload, and with the package: usage `scipy_speed.py LIBLATRS.so LIBLATRS-ALL.so FOLDER`.

The folder holds the package. Four worker processes take turns in random order, so that noise falls on all alike.
"""

import ctypes
import os
import random
import subprocess
import sys
import time
from collections.abc import Callable
from contextlib import ExitStack
from statistics import median

import numpy as np
import scipy
from numpy.typing import NDArray
from scipy import linalg
from scipy.linalg import cython_lapack, lapack
from threadpoolctl import threadpool_info

# A workload gets at least this many rounds and this many seconds: short calls are the noisiest.
ROUNDS = 3
SECONDS = 6
# A call that takes this many seconds does not notice the cache.
LONG_CALL = 0.3
# OpenBLAS's names for its kernels, by the processor's flag, best first.
BEST_KERNELS = {"avx512f": ("SkylakeX", "Cooperlake", "SapphireRapids"), "avx2": ("Haswell", "Zen")}
NAMES = (
    "`solve_continuous_lyapunov`, n = 1000",
    "`solve_sylvester`, n = 1000",
    "`sqrtm` of a product of two covariance matrices, n = 1024",
    "`dgecon`, n = 1500",
    "`zgecon`, n = 800",
    "`dgbcon`, n = 20,000, two bands each side",
    "`eig` of a complex triangular matrix, n = 500",
    "`eig` of a full complex matrix, n = 500",
    "NumPy's `eig` of a full real matrix, n = 1000",
    "NumPy's `eig` of a real triangular matrix, n = 2000",
    "NumPy's `eig` of a radioactive decay matrix, n = 1512",
    "the wheel's DGEEVX with SENSE = 'B', n = 400",
    "`solve`, n = 1500",
    "`solve_continuous_lyapunov`, 50 calls at each order from 2 to 7",
    "`solve_sylvester`, likewise",
)


def decay_matrix(rng: np.random.Generator, n: int) -> NDArray[np.float64]:
    """Each nuclide decays to one or two of the next few. One in six is stable, and they are listed in any order."""
    rates = 10 ** rng.uniform(-12, 3, n) * (np.arange(n) % 6 != 5)
    matrix = -np.diag(rates)
    for parent in range(n - 1):
        daughters = np.unique(np.minimum(parent + rng.integers(1, 5, rng.integers(1, 3)), n - 1))
        matrix[daughters, parent] = rates[parent] / len(daughters)
    order = rng.permutation(n)
    return matrix[np.ix_(order, order)]


def eigenvector_conditions(matrix: NDArray[np.float64]) -> NDArray[np.float64]:
    """RCONDV. SciPy has no Python function for it, so this calls the LAPACK that SciPy's module is linked with."""
    n = len(matrix)
    lwork = n * (n + 130)
    a, left, right = np.array(matrix, order="F"), np.empty((n, n)), np.empty((n, n))
    re, im, scale, norm, rconde, rcondv = np.empty((6, n))
    order, low, high, work_len, info = np.array([[n], [0], [0], [lwork], [-1]], np.int32)
    work, iwork = np.empty(lwork), np.empty(2 * n, np.int32)
    vectors = (order, a, order, re, im, left, order, right, order)
    rest = (low, high, scale, norm, rconde, rcondv, work, work_len, iwork, info)
    dgeevx = ctypes.CDLL(cython_lapack.__file__).scipy_dgeevx_
    dgeevx(b"B", b"V", b"V", b"B", *(array.ctypes for array in vectors + rest), *[ctypes.c_size_t(1)] * 4)
    assert info == 0
    return np.array(rcondv)


def workloads() -> list[Callable[[], object]]:
    rng = np.random.default_rng(1)
    real = rng.standard_normal((1500, 1500))
    both = rng.standard_normal((800, 800)) + 1j * rng.standard_normal((800, 800))
    real_lu, both_lu = linalg.lu_factor(real)[0], linalg.lu_factor(both)[0]
    band_lu, pivots, _ = lapack.dgbtrf(rng.standard_normal((7, 20_000)), 2, 2)
    a, b, c = rng.standard_normal((3, 1000, 1000))
    large = rng.standard_normal((2000, 2000))
    triangle = np.triu(large)
    decay = decay_matrix(rng, 1512)
    # As in the Fréchet inception distance.
    covariances = np.cov(rng.standard_normal((1024, 2500))) @ np.cov(rng.standard_normal((1024, 2500)))
    triples = [tuple(rng.standard_normal((3, n, n))) for n in range(2, 8) for _ in range(50)]
    return [
        lambda: linalg.solve_continuous_lyapunov(a, c + c.T),
        lambda: linalg.solve_sylvester(a, b, c),
        lambda: linalg.sqrtm(covariances),
        lambda: lapack.dgecon(real_lu, 1.0),
        lambda: lapack.zgecon(both_lu, 1.0),
        lambda: lapack.dgbcon(2, 2, band_lu, pivots, 1.0),
        lambda: linalg.eig(np.triu(both[:500, :500])),
        lambda: linalg.eig(both[:500, :500]),
        lambda: np.linalg.eig(large[:1000, :1000]),
        lambda: np.linalg.eig(triangle),
        lambda: np.linalg.eig(decay),
        lambda: eigenvector_conditions(a[:400, :400]),
        lambda: linalg.solve(real, real[0]),
        lambda: [linalg.solve_continuous_lyapunov(a, c) for a, _, c in triples],
        lambda: [linalg.solve_sylvester(*triple) for triple in triples],
    ]


def serve() -> None:
    calls = workloads()
    for line in sys.stdin:
        # Only the second call counts, so that nobody pays for the cache that another worker left.
        for _ in range(2):
            start = time.perf_counter()
            calls[int(line)]()
            seconds = time.perf_counter() - start
            if seconds > LONG_CALL:
                break
        print(seconds, flush=True)


def start_worker(preload: str = "", package_folder: str = "") -> subprocess.Popen[str]:
    environment = os.environ | {"LD_PRELOAD": preload, "PYTHONPATH": package_folder, "OPENBLAS_NUM_THREADS": "1"}
    command = [sys.executable, *(["-m", "latrs"] if package_folder else []), __file__]
    return subprocess.Popen(command, env=environment, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True)


def milliseconds(worker: subprocess.Popen[str], workload: int) -> float:
    assert worker.stdin and worker.stdout
    print(workload, file=worker.stdin, flush=True)
    return 1e3 * float(worker.stdout.readline())


def medians(workers: list[subprocess.Popen[str]], workload: int) -> list[float]:
    samples: list[list[float]] = [[] for _ in workers]
    deadline = time.monotonic() + SECONDS
    while len(samples[0]) < ROUNDS or time.monotonic() < deadline:
        for turn in random.sample(range(len(workers)), len(workers)):
            samples[turn].append(milliseconds(workers[turn], workload))
    return [median(times) for times in samples]


def check_kernels() -> None:
    """Prints OpenBLAS's kernels, and ends the run if they are not those of the processor's best instruction set."""
    with open("/proc/cpuinfo", encoding="utf-8") as file:
        flags = file.read().split()
    best = next((kernels for flag, kernels in BEST_KERNELS.items() if flag in flags), None)
    for library in threadpool_info():
        kernels = library["architecture"]
        print(f"OpenBLAS {library['version']} runs its {kernels} kernels.")
        if best and kernels not in best:
            sys.exit("This processor has faster ones. The comparison would be unfair, so nothing was timed.")


def compare(solves: str, everything: str, package_folder: str) -> None:
    check_kernels()
    with ExitStack() as stack:
        started = (start_worker(), start_worker(solves), start_worker(everything), start_worker("", package_folder))
        workers = [stack.enter_context(worker) for worker in started]
        print(f"| SciPy {scipy.__version__} | alone, ms | speed with liblatrs | with liblatrs-all | with the package |")
        print("|---|--:|--:|--:|--:|")
        for workload, name in enumerate(NAMES):
            alone, *others = medians(workers, workload)
            print(f"| {name} | {alone:.1f} |", *(f"{alone / other:.2f} |" for other in others))


if __name__ == "__main__":
    if len(sys.argv) > 1:
        compare(*sys.argv[1:])
    else:
        serve()
