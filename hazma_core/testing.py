"""The released names of the contract checks, whose home is `hazma_testing`."""

from hazma_core._moved import forward

__getattr__, __dir__, __all__ = forward(__name__)
