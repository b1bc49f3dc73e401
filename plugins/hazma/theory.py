"""The base classes of models. `TheoryAnn` is `Theory`."""

from hazma_core import Theory, TheoryCMB, TheoryDec, TheoryGammaRayLimits

__all__ = ["Theory", "TheoryAnn", "TheoryCMB", "TheoryDec", "TheoryGammaRayLimits"]

TheoryAnn = Theory
