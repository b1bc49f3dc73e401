"""The front door of hazma-toolkit, and the import paths of arXiv:1907.11846 and of hazma 2.x.

The modules here hold no physics: each gives published names to objects of the plugins.
"""

import importlib
import importlib.metadata
import importlib.util
import sys
from typing import Any

from hazma import _missing
from hazma._model import model
from hazma_check import check
from hazma_engine import limit, limits
from hazma_fit import fit
from hazma_theory import (
    Absorption,
    Exchange,
    ScalarRecord,
    SelfScattering,
    VectorRecord,
    constraint,
    halo,
)

__all__ = [
    "Absorption",
    "Exchange",
    "ScalarRecord",
    "SelfScattering",
    "VectorRecord",
    "check",
    "constraint",
    "fit",
    "halo",
    "limit",
    "limits",
    "model",
]

sys.meta_path.append(_missing.Finder())


def __getattr__(name: str) -> Any:
    """Import `hazma.decay` and the others on first use."""
    if name == "__version__":
        return importlib.metadata.version("hazma-toolkit")
    found = importlib.util.find_spec(f"hazma.{name}") if name.isidentifier() else None
    if found and found.origin:
        return importlib.import_module(found.name)
    raise _missing.absence(__name__, name)
