"""Figures. Each plot takes Matplotlib axes, or makes them, and returns them."""

from hazma_figures._bars import Bar, plot_bars
from hazma_figures._canvas import Axis, Layer, new_axes, save_axes
from hazma_figures._caption import caption
from hazma_figures._curves import plot_bounds
from hazma_figures._doubts import distinct_reasons
from hazma_figures._overlay import Overlay, read_overlay, warn_if_unseen
from hazma_figures._palette import limit_styles
from hazma_figures._plane import contours, plot_plane
from hazma_figures._ratios import plot_ratios
from hazma_figures._shares import plot_shares
from hazma_figures._sky import plot_sky, sky_columns
from hazma_figures._spectrum import plot_spectrum, spectrum_columns
from hazma_figures._style import INVALID, INVALID_LABEL, plain
from hazma_figures._symbols import with_symbols

__all__ = [
    "INVALID",
    "INVALID_LABEL",
    "Axis",
    "Bar",
    "Layer",
    "Overlay",
    "caption",
    "contours",
    "distinct_reasons",
    "limit_styles",
    "new_axes",
    "plain",
    "plot_bars",
    "plot_bounds",
    "plot_plane",
    "plot_ratios",
    "plot_shares",
    "plot_sky",
    "plot_spectrum",
    "read_overlay",
    "save_axes",
    "sky_columns",
    "spectrum_columns",
    "warn_if_unseen",
    "with_symbols",
]
