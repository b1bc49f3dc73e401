"""Tools for plugins that add a command to `hazma`, so that it behaves like the others."""

from hazma_core._cli.options import model_options
from hazma_core._output.console import progress, show_table
from hazma_core._output.figures import (
    INVALID,
    INVALID_LABEL,
    limit_styles,
    new_axes,
    plain,
    save_axes,
)
from hazma_core._output.files import (
    FIGURE_SUFFIXES,
    TABLE_SUFFIXES,
    as_text,
    replacing,
    version,
    writable,
)
from hazma_core._sweeps.constraints import choose_constraints, label_of, own_rate, validity_problem
from hazma_core._sweeps.family import ModelFamily
from hazma_core._sweeps.grid import parse_grid

__all__ = [
    "FIGURE_SUFFIXES",
    "INVALID",
    "INVALID_LABEL",
    "TABLE_SUFFIXES",
    "ModelFamily",
    "as_text",
    "choose_constraints",
    "label_of",
    "limit_styles",
    "model_options",
    "new_axes",
    "own_rate",
    "parse_grid",
    "plain",
    "progress",
    "replacing",
    "save_axes",
    "show_table",
    "validity_problem",
    "version",
    "writable",
]
