"""Tools for plugins that add a command, gathered from the packages that hold them.

Nothing in the core imports this module.
"""

from hazma_cli import model_options
from hazma_core._console import progress, show_table
from hazma_engine import (
    ModelFamily,
    choose_constraints,
    label_of,
    own_rate,
    parse_grid,
    validity_problem,
)
from hazma_figures import INVALID, INVALID_LABEL, limit_styles, new_axes, plain, save_axes
from hazma_output import FIGURE_SUFFIXES, TABLE_SUFFIXES, as_text, replacing, version, writable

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
