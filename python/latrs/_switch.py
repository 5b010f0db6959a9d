"""--enable and --disable: the file in site-packages that turns latrs on at each start of Python.

It is not the wheel's, so it outlasts an upgrade, and a start pays for it only while latrs is enabled. It also outlasts
`pip uninstall`, after which there is no --disable. So the first start that finds the package gone removes it.
"""

import os
import site
import sys

from . import _FOLDER

# An older Python may share the folder. An import may also fail while the package is only out of this start's sight.
START = """import os, sys
if sys.version_info >= (3, 9):
 try:
  from latrs import _turn_on
 except ImportError:
  if not os.path.exists({package!a}):
   try:
    os.remove({file!a})
   except OSError:
    pass
 else:
  _turn_on()"""
IS_LOADED = "import sys; sys.exit(not ('latrs' in sys.modules and all(sys.modules['latrs']._defined_spellings())))"


def site_packages() -> str:
    """Beside the package if Python reads start-up files there, so that the package can be imported by then."""
    folder = os.path.dirname(_FOLDER)
    folders = [*site.getsitepackages(), site.getusersitepackages()]
    return folder if os.path.realpath(folder) in map(os.path.realpath, folders) else folders[0]


def start_file() -> str:
    return os.path.join(site_packages(), "latrs.pth")


def is_enabled() -> bool:
    """Whether a new process loads latrs by itself. The file does not show that: a Python may ignore it."""
    import subprocess

    # With that variable it would load latrs as our worker.
    environment = {name: value for name, value in os.environ.items() if name != "_LATRS_PYTHON_PREFIX"}
    done = subprocess.run([sys.executable, "-c", IS_LOADED], env=environment, capture_output=True, check=False)
    return done.returncode == 0


def switch(enabled: bool) -> None:
    path = start_file()
    try:
        if enabled:
            code = START.format(package=os.path.join(_FOLDER, "__init__.py"), file=path)
            with open(path, "w", encoding="ascii") as file:
                file.write(f"import sys; exec({code!a}, {{}})\n")
        elif os.path.lexists(path):
            os.remove(path)
    except OSError as error:
        sys.exit(f"latrs: cannot change {path}: {error.strerror}")
    if enabled and not is_enabled():
        sys.exit(f"latrs: this Python does not run {path}; use `python -m latrs` or latrs.install() instead")
    print(f"latrs is {'enabled' if enabled else 'disabled'} for each Python that starts in {sys.prefix} from now on")
