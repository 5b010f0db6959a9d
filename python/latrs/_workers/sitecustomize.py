"""Turns latrs on in a Python that was started by one that had it on, and then gets out of the way.

Any Python may inherit the PYTHONPATH that leads here, so this uses no recent syntax. One from another environment is
left as it would have been. A start-up file in site-packages would do the same job, but every start would pay for it.
"""

import os
import sys

_here = os.path.dirname(os.path.abspath(__file__))
sys.path[:] = [folder for folder in sys.path if folder != _here]

# A child may reach the same environment by another path. An older Python may share its prefix, and cannot run the package.
_is_recent = sys.version_info[:2] >= (3, 9)
if _is_recent and os.environ.get("_LATRS_PYTHON_PREFIX") == os.path.realpath(sys.prefix):
    # The parent may have found the package in a folder that is not on the path yet.
    sys.path.append(os.path.dirname(os.path.dirname(_here)))
    try:
        import latrs
    finally:
        sys.path.pop()
    latrs.install()

# This module hides the environment's own sitecustomize, so that runs now.
_ours = sys.modules.pop("sitecustomize")
try:
    __import__("sitecustomize")
except ImportError as error:
    sys.modules["sitecustomize"] = _ours
    if getattr(error, "name", "sitecustomize") != "sitecustomize":
        raise
