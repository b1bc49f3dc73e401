"""Showing results, and writing them so that a failed run leaves the old files as they were."""

from hazma_output._console import progress, show_table
from hazma_output._files import FIGURE_SUFFIXES, TABLE_SUFFIXES, naming, replacing, writable
from hazma_output._tables import as_text, csv_line, refuse_inputs, version, write_table

__all__ = [
    "FIGURE_SUFFIXES",
    "TABLE_SUFFIXES",
    "as_text",
    "csv_line",
    "naming",
    "progress",
    "refuse_inputs",
    "replacing",
    "show_table",
    "version",
    "writable",
    "write_table",
]
