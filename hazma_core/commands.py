"""The released names of tools for commands. The stub gives the home of each."""

from hazma_core._moved import forward

__getattr__, __dir__, __all__ = forward(__name__)
