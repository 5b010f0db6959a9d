"""--enable and --disable: the files in site-packages that turn latrs on at each start of Python.

They are not the wheel's, so they outlast an upgrade, and a start pays for them only while latrs is enabled. They also
outlast `pip uninstall`, after which there is no --disable. So the first start that finds the package gone removes them.
"""

import os
import site
import sys

from . import _FOLDER

# A line of a .pth file can run code up to Python 3.17. From 3.15 a .start file can name a function instead (PEP 829), but
# reading one adds 20 ms to each start. So that is written only where it has to be.
IMPORT_LINE = "latrs.pth"
ENTRY_POINT = "latrs.start"
# Python complains if the function is missing, so it lies outside the package.
ENTRY_MODULE = "_latrs_start.py"
# In this order, no entry point is ever without its module.
REMOVAL_ORDER = (IMPORT_LINE, ENTRY_POINT, ENTRY_MODULE)

# An older Python may share the folder. An import may also fail while the package is only out of this start's sight.
START = """import os, sys
if sys.version_info >= (3, 9):
 try:
  from latrs import install
 except ImportError:
  for path in () if os.path.exists({package!a}) else {files!a}:
   try:
    os.remove(path)
   except OSError:
    pass
 else:
  install()"""


def start_files() -> dict[str, str]:
    """Their names and contents, in the order of writing."""
    files = [os.path.join(site_packages(), name) for name in REMOVAL_ORDER]
    run = f"exec({START.format(package=os.path.join(_FOLDER, '__init__.py'), files=files)!a}, {{}})"
    if sys.version_info < (3, 18):
        return {IMPORT_LINE: f"import sys; {run}\n"}
    return {
        ENTRY_MODULE: f'"""Written by `python -m latrs --enable`."""\n\n\ndef start():\n    {run}\n',
        ENTRY_POINT: "_latrs_start:start\n",
    }


def site_packages() -> str:
    """Beside the package if Python reads start-up files there, so that the package can be imported by then."""
    folder = os.path.dirname(_FOLDER)
    folders = [*site.getsitepackages(), site.getusersitepackages()]
    return folder if os.path.realpath(folder) in map(os.path.realpath, folders) else folders[0]


def is_enabled() -> bool:
    # Python 3.18 ignores import lines.
    names = [IMPORT_LINE] * (sys.version_info < (3, 18)) + [ENTRY_POINT] * (sys.version_info >= (3, 15))
    return any(os.path.exists(os.path.join(site_packages(), name)) for name in names)


def switch(enabled: bool) -> None:
    wanted = start_files() if enabled else {}
    unwanted = [name for name in REMOVAL_ORDER if name not in wanted]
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
