"""Tools for writing plugins: optional members and checked input. The stub lists them."""

from hazma_core._moved import forward

__getattr__, __dir__, __all__ = forward(__name__)
