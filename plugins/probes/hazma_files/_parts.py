"""The value of each key of a constraint's file, in each form that it may take."""

import os
import re
from collections.abc import Callable
from pathlib import Path
from typing import Any

import attrs

from hazma_core import Box, Cone, InputError, Maxwellian, TargetParams, lookup
from hazma_core.support import as_positive
from hazma_files._fits import is_fits
from hazma_files._ogip import read_arf
from hazma_instruments import (
    FWHM_PER_SIGMA,
    Curve,
    PowerLaw,
    as_range,
    read_area,
    read_background,
    read_resolution,
)
from hazma_tables import Settings, split_options
from hazma_theory import halo

_FITS = re.compile(r"\.(w?arf|fits?|ftz)(\.gz)?$", re.I)
_FILE = re.compile(r"[/\\]|\.[A-Za-z]\w+$")


class Parts:
    """Reads the keys of one file, and remembers which other files they name."""

    def __init__(self, settings: Settings) -> None:
        self._settings, self._files = settings, [settings.path]

    def digest(self) -> str:
        """Return a short hash of all the files that have been read."""
        import hashlib  # It loads OpenSSL, which most runs never need.

        total = hashlib.sha256()
        for path in self._files:
            with Path(split_options(path)[0]).expanduser().open("rb") as stream:
                total.update(hashlib.file_digest(stream, "sha256").digest())
        return total.hexdigest()[:12]

    def read(self, key: str, value: Any) -> Any:
        """Return a key's value as a constraint takes it. A key that is not known here is kept."""
        readers: dict[str, Callable[[Any], Any]] = {
            "effective_area": self.effective_area,
            "energy_range": self.energy_range,
            "energy_resolution": self.energy_resolution,
            "target": self.target,
            "background": self.background,
        } | dict.fromkeys(("flux", "response", "sensitivity", "line_sensitivity"), self.file)
        if key == "table" and isinstance(value, dict):
            return {part: self.file(name) for part, name in value.items()}
        if key == "table" or (key == "angular_resolution" and self._is_file(value)):
            return self.file(value)
        return readers[key](value) if key in readers else value

    def file(self, value: Any) -> Path:
        """Return the path of a file beside the description."""
        self._files.append(self._settings.beside(value))
        return self._files[-1]

    def _is_file(self, value: Any) -> bool:
        return isinstance(value, str) and bool(
            _FILE.search(split_options(value)[0]) or os.path.isfile(self._settings.beside(value))
        )

    def effective_area(self, value: Any) -> Curve | float:
        """A table, an ARF or a number."""
        if self._is_file(value):
            path = self.file(value)
            return read_arf(path) if _FITS.search(value) or is_fits(path) else read_area(path)
        return as_positive(value, "cm2", "it")

    def energy_range(self, value: Any) -> tuple[float, float]:
        """Two energies."""
        return as_range(value, "it", open_ended=True)

    def energy_resolution(self, value: Any) -> Curve | float:
        """A number or a table; either may stand in { sigma = ... } or { fwhm = ... }."""
        width = None
        if isinstance(value, dict):
            if len(Settings.check_keys(value, ("sigma", "fwhm"))) != 1:
                raise InputError("give sigma or fwhm, and only one of them.")
            [(width, value)] = value.items()
        if self._is_file(value):
            return read_resolution(self.file(value), width)
        fraction = as_positive(value, "", "it")
        if fraction > 1 or (fraction == 1 and type(value) is int):
            raise InputError(f'it is a fraction: write {fraction / 100:g}, or "{fraction:g}%".')
        return fraction / (FWHM_PER_SIGMA if width == "fwhm" else 1)

    def target(self, value: Any) -> Any:
        """A name, { J, D, dOmega, vx } or { halo, region, vx }. A dispersion may replace vx."""
        if isinstance(value, str):
            return lookup("target", value)
        keys = ("J", "D", "dOmega", "vx", "dispersion", "halo", "region")
        given = dict(Settings.check_keys(value, keys, "it"))
        if "dispersion" in given:
            if "vx" in given:
                raise InputError("give vx or dispersion, and only one of them.")
            given["vx"] = Maxwellian(given.pop("dispersion"))
        if given.keys() - {"vx"} == {"halo", "region"}:
            profile, region = halo(str(given.pop("halo"))), _region(given.pop("region"))
            return attrs.evolve(profile.target(region), halo=profile, **given)
        if given.keys() & {"halo", "region"} or not (
            "dOmega" in given and given.keys() & {"J", "D"}
        ):
            raise InputError("give dOmega with J or D, or else a halo and a region.")
        return TargetParams(**given)

    def background(self, value: Any) -> Any:
        """A name, a table, or { amplitude, index, energy_range }; or a list of those to add."""
        if isinstance(value, list):
            return [self.background(part) for part in value]
        if self._is_file(value):
            return read_background(self.file(value))
        if isinstance(value, str):
            return lookup("background", value)
        keys = ("amplitude", "index", "energy_range")
        if len(Settings.check_keys(value, keys, "it")) != len(keys):
            raise InputError(f"a power law needs {', '.join(keys)}.")
        return PowerLaw(
            value["amplitude"], value["index"], as_range(value[keys[2]], keys[2], open_ended=True)
        )


def _region(value: Any) -> Box | Cone:
    given = Settings.check_keys(value, ("radius", "l_max", "b_max", "b_min"), "region")
    if given.keys() == {"radius"}:
        return Cone(**given)
    if given.keys() - {"b_min"} == {"l_max", "b_max"}:
        return Box(**given)
    raise InputError("a region has a radius, or else l_max and b_max (and b_min, if wanted).")
