"""Stands in for a NumPy that is linked against MKL. It has only the call that `python -m latrs` makes."""

import ctypes
import os
from types import SimpleNamespace


def eig(rows):
    def doubles(count, *values):
        return (ctypes.c_double * count)(*values)

    parts = [part for column in zip(*rows) for entry in column for part in (entry.real, entry.imag)]
    n, lwork, info = (ctypes.pointer(ctypes.c_int(value)) for value in (2, 300, -1))
    arrays = doubles(8, *parts), n, doubles(4), None, n, doubles(8), n, doubles(600), lwork, doubles(4)
    ctypes.CDLL(os.environ["MKL"]).zgeev_(b"N", b"V", n, *arrays, info, 1, 1)
    assert info[0] == 0


linalg = SimpleNamespace(eig=eig)
