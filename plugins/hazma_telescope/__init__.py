"""A telescope as its tables and a few lines. Each object here is a plugin, with its own hooks.

The tables lie beside the module that declares the telescope, and are read on first need.
"""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from hazma_core import (
    Constraint,
    Curve,
    Detector,
    FluxMeasurement,
    Forecast,
    GaussianDetector,
    TargetParams,
    hookimpl,
    read_area,
    read_resolution,
)

__all__ = ["MeasuredSky", "PlannedTelescope"]


class _Telescope:
    def __init__(
        self, module: str, name: str, label: str, source: str, resolution: float | None
    ) -> None:
        self._folder, self._name, self._label = Path(module).parent, name, label
        self._source, self._fixed_resolution = source, resolution

    def _resolution(self) -> float | Curve:
        return self._fixed_resolution or read_resolution(self._folder / "energy_resolution.csv")

    def _detector(self, source: str, suffix: str = "") -> Detector:
        area = read_area(self._folder / f"effective_area{suffix}.csv")
        return GaussianDetector(area, self._resolution(), source=source)


class PlannedTelescope(_Telescope):
    """Registers a detector from `effective_area.csv`, and its reach in the group "forecasts".

    Args:
        module: the `__file__` of the module beside which the tables lie.
        resolution: sigma/E. Without it, `energy_resolution.csv` is read.
        variants: more of them, each as a word and a label. "big" is registered as NAME-big, with
            the table `effective_area_big.csv`.
        observation: arguments of `Forecast`, such as `observing_time`.
    """

    def __init__(
        self,
        module: str,
        name: str,
        *,
        label: str,
        source: str,
        resolution: float | None = None,
        variants: Mapping[str, str] | None = None,
        **observation: Any,
    ) -> None:
        super().__init__(module, name, label, source, resolution)
        self._observation: dict[str, Any] = {"standard": not observation} | observation
        self._versions = {name: ("", label)}
        for word, its_label in (variants or {}).items():
            self._versions[f"{name}-{word}"] = f"_{word}", its_label

    @hookimpl
    def hazma_detectors(self) -> dict[str, Detector]:
        """Register the instruments."""
        versions = self._versions.items()
        return {name: self._detector(self._source, suffix) for name, (suffix, _) in versions}

    @hookimpl
    def hazma_constraints(self) -> dict[str, Constraint]:
        """Register their reach."""
        return {
            name: Forecast(name, label=label, source=self._source, **self._observation)
            for name, (_, label) in self._versions.items()
        }

    @hookimpl
    def hazma_groups(self) -> dict[str, list[str]]:
        """Join the forecasts."""
        return {"forecasts": list(self._versions)}


class MeasuredSky(_Telescope):
    """Registers the flux in `diffuse_flux.csv`, and the `target` in which it was measured.

    With an `area_source` to cite, `effective_area.csv` makes a detector too. The other
    arguments are those of `PlannedTelescope`.
    """

    def __init__(
        self,
        module: str,
        name: str,
        *,
        label: str,
        source: str,
        target: TargetParams,
        resolution: float | None = None,
        area_source: str = "",
    ) -> None:
        super().__init__(module, name, label, source, resolution)
        self._target, self._area_source = target, area_source

    @hookimpl
    def hazma_targets(self) -> dict[str, TargetParams]:
        """Register the region that was observed."""
        return {self._name: self._target}

    @hookimpl
    def hazma_detectors(self) -> dict[str, Detector]:
        """Register the instrument, for smearing and forecasts."""
        return {self._name: self._detector(self._area_source)} if self._area_source else {}

    @hookimpl
    def hazma_constraints(self) -> dict[str, Constraint]:
        """Register the measurement."""
        parts = self._folder / "diffuse_flux.csv", self._resolution(), self._target
        return {self._name: FluxMeasurement(*parts, label=self._label, source=self._source)}
