"""Builds liblatrs-all, and puts it in the wheel with the notices of what it links."""

import os
import platform
import shutil
import subprocess
import sys
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

LIBRARY = "target/release/liblatrs-all.so"
NOTICES = "target/release/THIRD-PARTY-NOTICES.txt"


class LibraryHook(BuildHookInterface[Any]):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        if sys.platform != "linux":
            sys.exit("latrs: the Python package works only on Linux")
        if version == "editable":
            sys.exit("latrs: an editable install would lack the library; use `pip install .`")
        for tool in (os.environ.get("CARGO", "cargo"), "make"):
            if not shutil.which(tool):
                sys.exit(f"latrs: building from source needs Rust, a C compiler and make; {tool} was not found")

        # An outer make's TARGET must not reach this one.
        environment = {name: value for name, value in os.environ.items() if name != "MAKEFLAGS"}
        subprocess.run(["make", LIBRARY, NOTICES], cwd=self.root, env=environment, check=True)
        for path in (LIBRARY, NOTICES):
            build_data["force_include"][os.path.join(self.root, path)] = f"latrs/{os.path.basename(path)}"

        # On these the library asks for no glibc newer than 2.17, wherever it is built.
        machine = platform.machine()
        is_portable = platform.libc_ver()[0] == "glibc" and machine in ("x86_64", "aarch64")
        build_data["tag"] = f"py3-none-{'manylinux2014' if is_portable else 'linux'}_{machine}"
        build_data["pure_python"] = False
