"""The base classes of models. `TheoryAnn` is `Theory`."""

from hazma._missing import missing
from hazma_theory import Theory, TheoryCMB, TheoryDec, TheoryGammaRayLimits

__all__ = ["Theory", "TheoryAnn", "TheoryCMB", "TheoryDec", "TheoryGammaRayLimits"]
__getattr__ = missing(__name__)

TheoryAnn = Theory
