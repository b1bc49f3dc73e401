"""Names written on their own regions or along their own curves, in place of a long legend."""

from collections.abc import Iterator, Mapping
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from hazma_core.support import Array
from hazma_figures._choice import Cells
from hazma_figures._legend import finish
from hazma_figures._pixels import COLUMNS, ROWS, along, cells_at, spacing
from hazma_figures._style import font_size, grey, mixed

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.lines import Line2D
    from matplotlib.transforms import Bbox

# Lengths are in heights of the text. A cost of 1 is a slight fault.
_GAP, _CLEAR, _BESIDE = 0.2, 0.8, 0.45
_WORST = 6.0  # At this cost a name is clearer in the legend.
_CORNERS = np.array([(-1, -1), (-1, 1), (1, 1), (1, -1), (0, 0)])


class _Place(NamedTuple):
    """Where a name might go: its `centre` and the `anchor` that it follows, in pixels."""

    centre: Array
    anchor: Array
    angle: float
    cost: float

    @property
    def axes(self) -> Array:
        """The directions along the text and across it."""
        cosine, sine = np.cos(self.angle), np.sin(self.angle)
        return np.array([(cosine, sine), (-sine, cosine)])


def name_curves(axes: "Axes", regions: Mapping["Line2D", Cells | None]) -> "Axes":
    """Name these lines, each of which may have a region. The others go to the legend.

    So do those for which there is no clear place.
    """
    lines = list(regions)
    while True:  # A longer legend leaves less room, so every name is then placed anew.
        finish(axes, omit=lines)
        earlier, legend = len(axes.texts), axes.get_legend()
        taken = [one.get_window_extent() for one in (legend, *axes.texts) if one]
        page = {line: along(axes, line) for line in axes.lines}
        cramped_first = sorted(lines, key=lambda line: len(page[line]))
        placed = [line for line in cramped_first if _name(axes, line, regions, page, taken)]
        if len(placed) == len(lines):
            return axes
        for text in list(axes.texts)[earlier:]:
            text.remove()
        lines = placed


def _name(
    axes: "Axes",
    line: "Line2D",
    regions: Mapping["Line2D", Cells | None],
    page: Mapping["Line2D", Array],
    taken: list["Bbox"],
) -> bool:
    """Write a line's name in the best place, and add its box to `taken`. Say if there is one."""
    from matplotlib.text import Text
    from matplotlib.transforms import Bbox

    label = str(line.get_label())
    trial = Text(text=label, fontsize=font_size(), figure=axes.figure)
    half = np.array(trial.get_window_extent().size) / 2
    own, region = page[line], regions[line]
    tinted = [cells for one, cells in regions.items() if one is not line and cells is not None]
    foreign = np.any([np.zeros((COLUMNS, ROWS), dtype=bool), *tinted], axis=0)
    others = np.vstack([np.empty((0, 2)), *(page[one] for one in page if one is not line)])
    hatched = [patch.get_window_extent() for patch in axes.patches if patch.get_hatch()]
    best, box = _Place(half, half, 0.0, _WORST), None
    for place in (*_along_a_curve(axes, own, half), *_in_a_region(axes, region, half)):
        corners = place.centre + (_CORNERS * half) @ place.axes
        bounds = Bbox([corners.min(axis=0), corners.max(axis=0)]).padded(half[1] * _GAP)
        in_the_frame = axes.bbox.padded(-half[1]).count_contains(corners) == len(corners)
        if place.cost >= best.cost or not in_the_frame or bounds.count_overlaps(taken):
            continue
        cost = place.cost + _confusion(place, half, own, others, spacing(axes))
        if region is not None:
            cost += 2.2 * cells_at(axes, foreign, corners).mean()
            cost += 0.8 * (not cells_at(axes, region, corners).all())
        if bounds.count_overlaps(hatched):
            cost += 1.0
        if cost < best.cost:
            best, box = place._replace(cost=cost), bounds
    if box is None:
        return False
    _write(axes, label, str(line.get_color()), best)
    taken.append(box)
    return True


def _along_a_curve(axes: "Axes", points: Array, half: Array) -> Iterator[_Place]:
    """Yield places on both sides of a curve: level, and parallel to it."""
    reach = max(int(half[0] / spacing(axes)), 1)
    for index in range(0, len(points), 3):
        anchor, near = points[index], points[max(index - reach, 0) : index + reach + 1]
        near = near[np.hypot(*(near - anchor).T) <= 1.1 * half[0] + spacing(axes)]
        run, rise = near[-1] - near[0]
        slope = np.arctan(rise / run) if abs(run) > 1e-6 else np.pi / 2
        off_centre = float(np.hypot(*((anchor - axes.bbox.p0) / axes.bbox.size - 0.5)))
        for side in (1, -1):
            normal = side * np.array([-np.sin(slope), np.cos(slope)])
            bulge = float(((near - anchor) @ normal).max())
            for angle in {slope, 0.0}:
                level = _Place(anchor, anchor, angle, 0.0)
                depth = np.abs(level.axes @ normal) @ half
                away = bulge + depth + 2 * _GAP * half[1]
                cost = (away / half[1] - 1) / 1.5 + (angle / 1.1) ** 2 + off_centre
                yield _Place(anchor + away * normal, anchor, angle, cost)


def _in_a_region(axes: "Axes", region: Cells | None, half: Array) -> Iterator[_Place]:
    """Yield level places that are wholly within a region, and prefer its middle."""
    if region is None or not region.any():
        return
    cells = np.argwhere(region)
    middle = cells.mean(axis=0) / region.shape
    for cell in cells[(cells % 4 == 0).all(axis=1)] / region.shape:
        centre = axes.bbox.p0 + cell * axes.bbox.size
        if cells_at(axes, region, centre + _CORNERS * (half + half[1])).all():
            yield _Place(centre, centre, 0.0, 1.0 + 3 * float(np.hypot(*(cell - middle))))


def _confusion(place: _Place, half: Array, own: Array, others: Array, step: float) -> float:
    """Return the cost of the curves that cross a name, or that it could be taken to mean."""
    height = 2 * half[1]

    def distances(points: Array) -> Array:
        beyond = np.maximum(np.abs((points - place.centre) @ place.axes.T) - half, 0)
        return np.asarray(np.hypot(*beyond.T) / height)

    to_own, to_others = distances(own), distances(others)
    crossed = np.count_nonzero(to_others == 0) + np.count_nonzero(to_own == 0)
    mistaken = 0.0  # The share of a name along a curve that is nearer to another.
    if place.anchor is not place.centre:
        letters = place.centre + np.outer(np.linspace(-half[0], half[0], 5), place.axes[0])
        mistaken = float(np.mean(_nearest(letters, others) < _nearest(letters, own)))
    crowding = max(1 - to_others.min(initial=_CLEAR) / _CLEAR, 0)
    shared = np.count_nonzero(np.hypot(*(others - place.anchor).T) < _BESIDE * height)
    return float(2.5 * crossed * step / height + 2 * crowding + 2.5 * bool(shared) + 6 * mistaken)


def _nearest(places: Array, points: Array) -> Array:
    distances = np.linalg.norm(places[:, None] - points, axis=-1)
    return np.asarray(distances.min(axis=1, initial=np.inf))


def _write(axes: "Axes", label: str, colour: str, place: _Place) -> None:
    """The name is tied to its anchor, so it follows its curve if the view changes."""
    look: dict[str, Any] = {"color": mixed(colour, grey(0), 0.2), "fontsize": font_size()}
    text = axes.annotate(
        label,
        tuple(axes.transData.inverted().transform(place.anchor)),
        tuple((place.centre - place.anchor) * 72 / axes.figure.dpi),
        textcoords="offset points",
        rotation=np.degrees(place.angle),
        rotation_mode="anchor",
        ha="center",
        va="center",
        **look,
    )
    text.set_in_layout(False)
