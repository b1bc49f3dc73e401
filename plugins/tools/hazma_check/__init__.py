"""Is a model alive? The verdict of every search on one point, and its likelihood."""

from hazma_check._checker import Checker, check
from hazma_check._report import Report
from hazma_check._rows import Row

__all__ = ["Checker", "Report", "Row", "check"]
