"""SciPy's callers of the Sylvester solve. It prints one named result per line."""

import numpy as np
from scipy import linalg

rng = np.random.default_rng(1)
for kind, imaginary in (("real", 0), ("complex", 1j)):
    a, b, c = (
        rng.standard_normal(shape) + imaginary * rng.standard_normal(shape)
        for shape in ((130, 130), (70, 70), (130, 70))
    )
    stable = a - 20 * np.eye(130)
    results = {
        "sylvester": linalg.solve_sylvester(a, b, c),
        "lyapunov": linalg.solve_continuous_lyapunov(stable, c @ c.conj().T),
        "discrete": linalg.solve_discrete_lyapunov(a / 20, c @ c.conj().T),
        "sqrtm": linalg.sqrtm(-stable),
        "logm": linalg.logm(-stable),
    }
    for name, result in results.items():
        print(f"{kind}-{name}", *np.real(result).ravel()[::7], *np.imag(result).ravel()[::7])
