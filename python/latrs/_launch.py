"""Runs a script, a module or some code in this process, as Python's own command line would.

The program gets a new `__main__` module, which stays. `runpy` would put the old one back after the program's last line,
and a thread or an exit hook could then no longer pickle the program's classes.
"""

import builtins
import os
import pkgutil
import sys
from importlib.machinery import BuiltinImporter, ModuleSpec, PathFinder, SourceFileLoader, SourcelessFileLoader
from importlib.util import find_spec
from types import CodeType, ModuleType
from typing import Any

# Under -P or -I, Python puts neither the current folder nor a script's on its path.
_HAS_SAFE_PATH = bool(getattr(sys.flags, "safe_path", sys.flags.isolated))


def run_code(source: str, arguments: list[str]) -> None:
    sys.argv = ["-c", *arguments]
    _start_path_with(None if _HAS_SAFE_PATH else "")
    _run_as_main(compile(source, "<string>", "exec", dont_inherit=True), __loader__=BuiltinImporter)


def run_module(name: str, arguments: list[str]) -> None:
    sys.argv = ["-m", *arguments]
    try:
        spec = find_spec(name)
        if spec and spec.submodule_search_locations is not None:
            name += ".__main__"
            spec = find_spec(name)
    except ModuleNotFoundError as error:
        # A package on the way may itself import something that is missing. That needs its traceback.
        if not f"{name}.".startswith(f"{error.name}."):
            raise
        spec = None
    if not spec:
        sys.exit(f"latrs: no module named {name}")
    sys.argv[0] = spec.origin or name
    _run_spec(spec)


def run_script(script: str, arguments: list[str]) -> None:
    """`script` is a file, or a folder or archive with a `__main__` module."""
    sys.argv = [script, *arguments]
    path = os.path.join(os.getcwd(), script)
    if pkgutil.get_importer(path):
        _start_path_with(path)
        _run_spec(PathFinder.find_spec("__main__", [path]) or sys.exit(f"latrs: {script} has no __main__ module"))
        return
    is_compiled = script.endswith(".pyc")
    loader = (SourcelessFileLoader if is_compiled else SourceFileLoader)("__main__", path)
    try:
        # A source loader's `get_code` would keep a copy in __pycache__.
        code = loader.get_code("__main__") if is_compiled else compile(loader.get_data(path), path, "exec", 0, True)
    except OSError as error:
        print(f"latrs: cannot open {script}: {error.strerror}", file=sys.stderr)
        sys.exit(2)
    _start_path_with(None if _HAS_SAFE_PATH else os.path.dirname(os.path.realpath(path)))
    _run_as_main(code, __loader__=loader, __file__=path, __cached__=None)


def _start_path_with(folder: "str | None") -> None:
    """In place of the current folder, which `-m latrs` has put there. A runner such as IPython has not."""
    if not _HAS_SAFE_PATH and sys.path[:1] == [os.getcwd()]:
        del sys.path[0]
    if folder is not None:
        sys.path.insert(0, folder)


def _run_spec(spec: ModuleSpec) -> None:
    loader: Any = spec.loader
    names = {"__file__": spec.origin, "__cached__": spec.cached, "__package__": spec.parent}
    _run_as_main(loader.get_code(spec.name), __loader__=loader, __spec__=spec, **names)


def _run_as_main(code: "CodeType | None", **names: object) -> None:
    if code is None:
        sys.exit(f"latrs: {sys.argv[0]} has no Python code to run")
    main = ModuleType("__main__")
    vars(main).update(names, __builtins__=builtins)
    if sys.version_info < (3, 14):
        main.__annotations__ = {}
    sys.modules["__main__"] = main
    exec(code, vars(main))  # noqa: S102
