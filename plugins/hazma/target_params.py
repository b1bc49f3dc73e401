"""What is observed."""

from hazma_core import TargetParams

__all__ = ["TargetParams"]
