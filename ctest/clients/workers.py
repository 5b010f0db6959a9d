"""Usage: workers.py METHOD [install]. Fails unless latrs reaches SciPy in a worker that is started in that way."""

import multiprocessing
import sys

import latrs


def is_reached():
    import scipy.linalg  # noqa: F401

    return latrs.reaches_scipy()


if __name__ == "__main__":
    if sys.argv[2:] == ["install"]:
        latrs.install()
    if sys.argv[1] == "joblib":
        from joblib import Parallel, delayed

        answers = Parallel(n_jobs=2)(delayed(is_reached)() for _ in range(2))
    else:
        with multiprocessing.get_context(sys.argv[1]).Pool(1) as pool:
            answers = [pool.apply(is_reached)]
    sys.exit(0 if all(answers) else 3)
