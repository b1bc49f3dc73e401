"""What is observed."""

from hazma._missing import missing
from hazma_core import TargetParams

__all__ = ["TargetParams"]
__getattr__ = missing(__name__)
