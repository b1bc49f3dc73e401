"""Scans of a model's parameters against constraints."""

from typing import Any

from hazma_core import hookimpl
from hazma_scan._results import Results, plot_results, read_results
from hazma_scan._scan import Scan
from hazma_scan._summary import Summary

__all__ = ["Results", "Scan", "Summary", "plot_results", "read_results"]


@hookimpl
def hazma_commands() -> dict[str, Any]:
    """Register `hazma scan`."""
    from hazma_scan._command import scan

    return {"scan": scan}
