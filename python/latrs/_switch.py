"""--enable and --disable: the files in site-packages that turn latrs on at each start of Python.

They are not the wheel's, so they outlast an upgrade, and a start pays for them only while latrs is enabled. They also
outlast `pip uninstall`, and must then do nothing.
"""

import os
import site
import sys

from . import _FOLDER

START = "try:\n from latrs import install\nexcept ImportError:\n pass\nelse:\n install()"
# Up to Python 3.14, a line of a .pth file can run code.
BY_IMPORT_LINE = {"latrs.pth": f"import sys; exec({START!r})\n"}
# From 3.15 a .start file names a function (PEP 829). Python complains if that is missing, so it lies outside the package.
BY_ENTRY_POINT = {
    "_latrs_start.py": f'"""Written by `python -m latrs --enable`."""\n\n\ndef start():\n    exec({START!r}, {{}})\n',
    "latrs.start": "_latrs_start:start\n",
}


def site_packages() -> str:
    """Beside the package if Python reads start-up files there, so that the package can be imported by then."""
    folder = os.path.dirname(_FOLDER)
    folders = [*site.getsitepackages(), site.getusersitepackages()]
    return folder if os.path.realpath(folder) in map(os.path.realpath, folders) else folders[0]


def is_enabled() -> bool:
    # Python 3.18 ignores import lines.
    names = ["latrs.pth"] * (sys.version_info < (3, 18)) + ["latrs.start"] * (sys.version_info >= (3, 15))
    return any(os.path.exists(os.path.join(site_packages(), name)) for name in names)


def switch(enabled: bool) -> None:
    wanted = (BY_ENTRY_POINT if sys.version_info >= (3, 15) else BY_IMPORT_LINE) if enabled else {}
    # In this order, no entry point is ever without its module.
    unwanted = [name for name in reversed([*BY_IMPORT_LINE, *BY_ENTRY_POINT]) if name not in wanted]
    for name in [*wanted, *unwanted]:
        path = os.path.join(site_packages(), name)
        try:
            if name in wanted:
                with open(path, "w", encoding="ascii") as file:
                    file.write(wanted[name])
            elif os.path.lexists(path):
                os.remove(path)
        except OSError as error:
            sys.exit(f"latrs: cannot change {path}: {error.strerror}")
    print(f"latrs is {'enabled' if enabled else 'disabled'} for each Python that starts in {sys.prefix} from now on")
