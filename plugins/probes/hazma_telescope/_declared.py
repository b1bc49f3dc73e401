"""A telescope as its tables and a few lines. Each object here is a plugin, with its own hooks.

The tables lie beside the module that declares the telescope, and are read on first need.
"""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import numpy as np

from hazma_core import Box, Constraint, Detector, TargetParams, hookimpl, registered
from hazma_instruments import (
    Curve,
    FluxMeasurement,
    Forecast,
    GaussianDetector,
    read_area,
    read_resolution,
)
from hazma_secondaries import milky_way

GALACTIC_POLES = Box(l_max=180, b_max=90, b_min=60)
"""Where the halo is faintest. It stands for the even sky; the 60 degrees are our choice."""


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

    NAME-full is the same flux against prompt and secondary photons, both from one halo. It has
    the `true_edges` for its bins, if the table's are off, and the `reference` of `FluxMeasurement`.
    The `remark` is said beside the limits of NAME. With an `area_source` to cite,
    `effective_area.csv` makes a detector too. The other arguments are as for `PlannedTelescope`.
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
        true_edges: Sequence[float] = (),
        reference: Box | None = None,
        remark: str = "",
    ) -> None:
        super().__init__(module, name, label, source, resolution)
        self._target, self._area_source, self._true_edges = target, area_source, true_edges
        self._reference, self._remark = reference, remark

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
        """Register the measurement, and the same with secondaries if there are such signals."""
        parts = self._folder / "diffuse_flux.csv", self._resolution(), self._target
        prompt = FluxMeasurement(
            *parts, label=self._label, source=self._source, remark=self._remark
        )
        if (
            self._target.region is None
            or not {"prompt", "secondary"} <= registered("signal").keys()
        ):
            return {self._name: prompt}
        return {self._name: prompt, f"{self._name}-full": self._full(prompt)}

    def _full(self, prompt: FluxMeasurement) -> FluxMeasurement:
        full = prompt.replace(
            target=self._target.with_halo(milky_way()),
            signals=["prompt", "secondary"],
            reference=self._reference,
            label=f"{self._label} (full)",
            remark="all of the measured flux may be signal, up to {n_sigma} errors above it",
        )
        if self._true_edges:
            full.e_lows, full.e_highs = np.array(
                [self._true_edges[:-1], self._true_edges[1:]], float
            )
            # Each bin keeps its E^2 flux.
            scale = ((prompt.e_lows + prompt.e_highs) / (full.e_lows + full.e_highs)) ** 2
            for values in (full.fluxes, full.upper_errors, full.lower_errors):
                values *= scale
            full.remark += "; the bins are the instrument's standard bands"
        return full
