"""A figure of many constraints draws the leading ones, and names them on their curves."""

import itertools

import numpy as np
import pytest

import hazma
from hazma_core import InputError
from hazma_figures import Axis, Layer, new_axes, plot_bounds

MASSES = np.geomspace(1, 100, 30)
LAYERS = [
    Layer(name, name, "exclusion", scale * (MASSES / 10) ** slope)
    for name, scale, slope in [("rising", 1, 1), ("falling", 1, -1)]
    + [(f"weak-{n}", 20 * n, 0) for n in range(1, 6)]
]


def drawn(**options):
    x, valid = (Axis("mx"), MASSES), np.zeros(len(MASSES), bool)
    return plot_bounds(new_axes(), "", x, Axis("g"), LAYERS, valid, **options)


def test_names_of_the_bounding_curves_are_apart_and_within_the_frame():
    axes = drawn()
    axes.figure.draw_without_rendering()
    assert {text.get_text() for text in axes.texts} == {"rising", "falling", "weak-1", "weak-2"}
    boxes = [text.get_window_extent() for text in axes.texts]
    assert all(axes.bbox.contains(*corner) for box in boxes for corner in box.corners())
    assert not any(one.overlaps(other) for one, other in itertools.combinations(boxes, 2))


def test_curves_can_be_picked():
    assert len(drawn(curves="all").lines) == len(LAYERS)
    assert [line.get_label() for line in drawn(curves=["weak-1"]).lines] == ["weak-1"]
    with pytest.raises(InputError, match="rising"):
        drawn(curves=["risng"])


def test_the_axis_ends_with_the_parameter():
    assert drawn(highest=50).get_ylim()[1] == 50


def test_a_plane_that_is_wholly_excluded_says_so():
    def texts(against):
        table = hazma.limits("dark-photon", [20, 40], against, on="eps", mv="3*mx")
        return [text.get_text() for text in table.plot().texts]

    assert "All of this plane is excluded" in texts(["planck-dirac", "abundance-all"])
    assert "All of this plane is excluded" not in texts(["planck-dirac"])
