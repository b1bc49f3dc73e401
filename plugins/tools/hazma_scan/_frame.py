"""`Frame`: a scan's results as a figure, and as contours."""

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any

import numpy as np

from hazma_core import HazmaError, InputError
from hazma_core.support import Array, PathLike
from hazma_figures import (
    Axis,
    Layer,
    Overlay,
    contours,
    plain,
    plot_plane,
    plot_ratios,
    read_overlay,
    warn_if_unseen,
)
from hazma_scan._setting import Setting

if TYPE_CHECKING:
    from matplotlib.axes import Axes


class Frame:
    """The one or two parameters of a scan that vary, as the axes of a figure."""

    def __init__(self, settings: Mapping[str, Any], about: Mapping[str, Any]) -> None:
        grid = settings["grid"]
        keys = [key for key, values in grid.items() if len(set(values)) > 1]
        if len(keys) not in (1, 2) or any(isinstance(grid[k][0], str | bool) for k in keys):
            raise InputError(f"A plot needs one or two numbers that vary, not {keys or 'none'}.")
        self._about, self._names = about, [*grid, *settings["parameters"], *settings["ties"]]
        self._picks = {key: np.unique(values, return_index=True) for key, values in grid.items()}
        self.positions = [self._picks[key][0] for key in keys]
        self._setting = Setting(settings, about)
        try:
            family = self._setting.family
            self.caption, self.axes = family.caption(), [family.axis(key) for key in keys]
        except HazmaError:  # The model that made the file need not be installed here.
            self.caption = plain(about["title"])
            self.axes = [Axis(key, about["units"][key]) for key in keys]

    def plane(self, purpose: str) -> tuple[Axis, Axis]:
        """Return both axes, or say that `purpose` needs two."""
        if len(self.axes) != 2:
            raise InputError(f"{purpose} needs two parameters that vary, not only one.")
        return self.axes[0], self.axes[1]

    def overlay(self, path: PathLike) -> Overlay:
        """Read a published curve in this plane."""
        span = float(self.positions[0][0]), float(self.positions[0][-1])
        return read_overlay(path, *self.plane("An overlay"), others=self._names, expected=span)

    def column(self, columns: Mapping[str, Array], name: str) -> Array:
        """Return a column in rising order, shaped (y, x)."""
        rising = np.ix_(*(order for _, order in self._picks.values()))
        values: Array = columns[name][rising].squeeze().T
        return values

    def layers(self, columns: Mapping[str, Array]) -> list[Layer]:
        """Return each constraint's ratios."""
        labels, topics = self._about["labels"], self._about.get("topics", {})
        return [
            Layer(
                name,
                labels[name],
                kind,
                self.column(columns, f"{name}:ratio"),
                topic=topics.get(name, ""),
            )
            for name, kind in self._about["kinds"].items()
        ]

    def contours(self, columns: Mapping[str, Array]) -> dict[str, list[Array]]:
        """Return each constraint's lines."""
        self.plane("A contour")
        x, y = self.positions
        return {layer.name: contours(x, y, layer) for layer in self.layers(columns)}

    def union(self, columns: Mapping[str, Array]) -> list[Array]:
        """Return the edges of all that the data exclude. There must be some data."""
        x, y = self.positions
        return contours(x, y, *(one for one in self.layers(columns) if one.kind == "exclusion"))

    def latex_caption(self, columns: Mapping[str, Array]) -> str:
        """Return the caption of what `draw` gives."""
        from matplotlib import rc_context

        with rc_context({"text.usetex": True}):
            x, *others = (axis.typeset for axis in self.axes)
        shows = f"Each signal over its limit, against {x}."
        if others:
            shows = f"Limits in the plane of {x} and {others[0]}."
        data = [one.values > 1 for one in self.layers(columns) if one.kind == "exclusion"]
        if data and np.any(data, axis=0).all():
            shows += " Every point is excluded."
        return self._setting.caption(columns["valid"], shows)

    def draw(
        self,
        ax: "Axes | None",
        columns: Mapping[str, Array],
        files: Sequence[PathLike],
        curves: str | Sequence[str] | None = None,
    ) -> "Axes":
        """Draw the columns, and the curves of some files."""
        overlays = [self.overlay(path) for path in files]
        if self.axes[0].name == "mx":
            overlays += [
                Overlay(k, np.array([mx])) for k, mx in self._about.get("marks", {}).items()
            ]
        layers, doubtful = self.layers(columns), self.column(columns, "valid") == 0
        x, *others = zip(self.axes, self.positions, strict=True)
        options: dict[str, Any] = {
            "curves": curves,
            "reasons": self._setting.doubts(columns["valid"]),
        }
        if not others:
            return plot_ratios(ax, self.caption, x, layers, doubtful, **options)
        axes = plot_plane(ax, self.caption, x, others[0], layers, doubtful, overlays, **options)
        for path, overlay in zip(files, overlays, strict=False):  # The marks come after them.
            warn_if_unseen(axes, path, overlay)
        return axes
