"""Prints what a program can see of how it was started, also after its main code has ended."""

import atexit
import pickle
import sys


class Marker:
    pass


def show():
    main = sys.modules["__main__"]
    print(sys.argv, sys.path, __name__, __package__, __spec__ and __spec__.name, type(__loader__).__name__)
    print(vars(main) is globals(), pickle.loads(pickle.dumps(Marker)) is Marker)


print(__file__, sorted(globals()))
show()
atexit.register(show)
if sys.argv[1:] == ["raise"]:
    raise KeyError
sys.exit(7)
