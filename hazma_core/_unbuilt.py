"""In a clone, Python finds this folder before the installed package, but nothing here is built."""

import os
import sys
from importlib.machinery import EXTENSION_SUFFIXES


def _is_built(folder: str) -> bool:
    module = os.path.join(folder, "_spectra", "fields")
    return any(os.path.exists(module + suffix) for suffix in EXTENSION_SUFFIXES)


def built_copy(here: str) -> str:
    """Return the folder of the package with its compiled modules: this one, or one installed."""
    for folder in (here, *(os.path.join(entry, "hazma_core") for entry in sys.path)):
        if _is_built(folder):
            return folder
    raise ImportError(
        f"{here} is not built, and no copy is installed. In the clone, run: pip install ."
    )
