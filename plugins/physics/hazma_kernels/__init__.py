"""Cython kernels for boosts, radiation and kinematics.

The stub beside this file lists the names, with those that now live in other plugins.
"""

from hazma_core._moved import forward

__getattr__, __dir__, __all__ = forward(__name__)
