"""`Setting`: the model and the constraints of a stored scan, as far as they are installed here."""

import contextlib
from collections.abc import Mapping
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from hazma_core import HazmaError, lookup
from hazma_core.support import Array
from hazma_engine import ModelFamily, Sweep, bibtex, latex_caption, limits_in_words, parse_grid
from hazma_evaluation import muted

ADJUSTMENTS = ("galaxy", "dispersion", "x_kd")
_POINTS_TO_ASK = 24


class _Named(NamedTuple):
    """Stands for a constraint that came from a file, or whose plugin is gone."""

    label: str
    source: str


class Setting:
    """What a scan's `settings` and `about` stand for."""

    def __init__(self, settings: Mapping[str, Any], about: Mapping[str, Any]) -> None:
        self._settings, self._about = settings, about
        self._adjustments = {key: settings[key] for key in ADJUSTMENTS if key in settings}

    @cached_property
    def family(self) -> ModelFamily:
        """The scan's models. It raises `HazmaError` if their plugin is not installed."""
        settings = self._settings
        grid = settings["grid"]
        return ModelFamily(settings["model"], settings["parameters"], settings["ties"], grid)

    @cached_property
    def _grid(self) -> dict[str, list[Any]]:
        """The file has each value in the unit that is shown."""
        grid = {}
        for key, values in self._settings["grid"].items():
            about = self.family.declared[key]
            given = [f"{value} {about.shown_unit}" for value in values] if about.units else values
            grid[key] = parse_grid(given, key, about)
        return grid

    @cached_property
    def _constraints(self) -> dict[str, Any]:
        found: dict[str, Any] = {}
        for name, mark in self._settings["against"].items():
            found[name] = _Named(self._about["labels"][name], self._about["sources"][name])
            if mark == "registered":
                with contextlib.suppress(HazmaError):
                    found[name] = lookup("constraint", name)
        return found

    def _models(self, valid: Array) -> list[Any]:
        models = []
        for index in _some_of(~np.isnan(valid)):
            places = zip(self._grid.items(), np.unravel_index(index, valid.shape), strict=True)
            models.append(self.family.at({key: values[i] for (key, values), i in places}))
        return models

    def doubts(self, valid: Array) -> list[str]:
        """Return why some of the points are doubtful. The file says only that they are."""
        if not (valid == 0).any():
            return []
        known = [name for name, one in self._constraints.items() if not isinstance(one, _Named)]
        try:
            sweep = Sweep(self.family, self._grid, known, adjustments=self._adjustments)
        except HazmaError:
            return [""]
        return [sweep.evaluate(index).problem for index in _some_of(valid == 0)]

    def bibtex(self, valid: Array) -> str:
        """Return the entries for the model and the constraints."""
        with muted():
            return bibtex(*self._models(valid), *self._constraints.values())

    def caption(self, valid: Array, shows: str) -> str:
        """Return the LaTeX caption of a figure, which starts with what it `shows`."""
        kinds = self._about["kinds"]
        sentences = [shows, *limits_in_words(self.family, kinds.values(), self.doubts(valid))]
        with muted():
            return latex_caption(
                "\n".join(sentences),
                self.family,
                self._models(valid),
                self._constraints,
                halo=self._settings.get("halo"),
                adjustments=self._adjustments,
                kinds=kinds,
            )


def _some_of(points: Any) -> list[int]:
    """Return the flat indices of some of the points that are true, from first to last."""
    indices = np.flatnonzero(points)
    places = np.linspace(0, len(indices) - 1, min(len(indices), _POINTS_TO_ASK)).astype(int)
    return [int(index) for index in indices[places]]
