"""Constraints, detectors and channels from users' files: TOML, tables and OGIP responses."""

from typing import Any

from hazma_core import Constraint, Detector, InputError, SpectrumChannel, hookimpl
from hazma_core.support import ConstraintTraits
from hazma_files._channel import read_channel
from hazma_files._channel_file import channel_at
from hazma_files._description import read_constraint
from hazma_files._matrix import MatrixDetector
from hazma_files._ogip import read_arf, read_response
from hazma_tables import split_options

__all__ = ["MatrixDetector", "read_arf", "read_channel", "read_constraint", "read_response"]


class _AnyConstraintFile(dict[str, Any]):
    def __missing__(self, name: str) -> Any:
        if not name.lower().endswith(".toml"):
            raise KeyError(name)
        return read_constraint(name)


class _AnyDetectorFile(dict[str, Any]):
    def __missing__(self, name: str) -> Any:
        detector = ConstraintTraits(_AnyConstraintFile()[name]).detector
        if detector is None:
            raise InputError(f"{name} describes a measurement, not a detector.")
        return detector


class _AnyChannelFile(dict[str, Any]):
    def __missing__(self, name: str) -> Any:
        file, _ = split_options(name)
        if not file.lower().endswith((".toml", ".csv", ".txt", ".dat", ".tsv", ".ecsv")):
            raise KeyError(name)
        return channel_at(name)


@hookimpl
def hazma_channels() -> dict[str, SpectrumChannel]:
    """Take the path of a table of photons, or of a TOML file that lists tables, as a channel."""
    return _AnyChannelFile()


@hookimpl
def hazma_constraints() -> dict[str, Constraint]:
    """Take any name that ends in .toml as the path of a constraint."""
    return _AnyConstraintFile()


@hookimpl
def hazma_detectors() -> dict[str, Detector]:
    """Take any name that ends in .toml as the path of a forecast, and give its detector."""
    return _AnyDetectorFile()
