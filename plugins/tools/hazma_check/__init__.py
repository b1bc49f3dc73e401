"""Is a model alive? The verdict of every search on one point, and its likelihood."""

from typing import Any

from hazma_check._checker import Checker, check
from hazma_check._left_out import LEFT_OUT
from hazma_check._report import Report
from hazma_check._rows import Row
from hazma_core import hookimpl

__all__ = ["LEFT_OUT", "Checker", "Report", "Row", "check"]


@hookimpl
def hazma_commands() -> dict[str, Any]:
    """Register `hazma check`."""
    from hazma_check._command import check as command

    return {"check": command}
