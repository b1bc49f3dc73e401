"""Constraints and detectors from users' files: TOML descriptions and OGIP responses."""

from typing import Any

from hazma_core import Constraint, Detector, InputError, hookimpl
from hazma_files._description import read_constraint
from hazma_files._matrix import MatrixDetector
from hazma_files._ogip import read_arf, read_response

__all__ = ["MatrixDetector", "read_arf", "read_constraint", "read_response"]


class _AnyConstraintFile(dict[str, Any]):
    def __missing__(self, name: str) -> Any:
        if not name.lower().endswith(".toml"):
            raise KeyError(name)
        return read_constraint(name)


class _AnyDetectorFile(dict[str, Any]):
    def __missing__(self, name: str) -> Any:
        found = _AnyConstraintFile()[name]
        if not hasattr(found, "detector"):
            raise InputError(f"{name} describes a measurement, not a detector.")
        return found.detector


@hookimpl
def hazma_constraints() -> dict[str, Constraint]:
    """Take any name that ends in .toml as the path of a constraint."""
    return _AnyConstraintFile()


@hookimpl
def hazma_detectors() -> dict[str, Detector]:
    """Take any name that ends in .toml as the path of a forecast, and give its detector."""
    return _AnyDetectorFile()
