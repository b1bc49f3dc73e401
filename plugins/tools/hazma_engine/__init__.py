"""The engine that evaluates a model on a grid, and the table of limits that comes of it."""

from hazma_core import hookimpl
from hazma_engine._citations import bibtex
from hazma_engine._constraints import (
    choose_constraints,
    constraint_names,
    each_once,
    label_of,
    own_rate,
    requested,
    validity_problem,
)
from hazma_engine._family import ModelFamily
from hazma_engine._formula import Formula
from hazma_engine._grid import parse_grid
from hazma_engine._latex import latex_caption, limits_in_words
from hazma_engine._legend import legend_of, topic_of
from hazma_engine._limits import LimitJob, limits
from hazma_engine._notes import settings_of
from hazma_engine._shares import limit
from hazma_engine._sweep import Sweep
from hazma_engine._table import LimitTable

__all__ = [
    "Formula",
    "LimitJob",
    "LimitTable",
    "ModelFamily",
    "Sweep",
    "bibtex",
    "choose_constraints",
    "constraint_names",
    "each_once",
    "label_of",
    "latex_caption",
    "legend_of",
    "limit",
    "limits",
    "limits_in_words",
    "own_rate",
    "parse_grid",
    "requested",
    "settings_of",
    "topic_of",
    "validity_problem",
]


@hookimpl
def hazma_groups() -> dict[str, list[str]]:
    """Register the constraints of arXiv:1907.11846, and today's."""
    diffuse = ["comptel-full", "comptel-inner", "egret-full", "fermi-full", "integral-full"]
    others = ["spi-profiles", "spi-511", "spi-lines", "voyager", "leo-t", "isotropic"]
    x_rays = ["m31-lines", "erosita-lines", "xmm-lines", "nustar-lines", "nustar-bulge-lines"]
    lines = [*x_rays, "fermi-lines", "kamland", "super-k"]
    return {
        "paper": ["comptel", "egret", "fermi", "e-astrogam", "planck"],
        "current": [*diffuse, *others, "planck-dirac", "planck-decay", *lines],
    }
