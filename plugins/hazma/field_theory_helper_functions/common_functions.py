"""Four-vector algebra for matrix elements."""

from hazma_phase_space import minkowski_dot

__all__ = ["minkowski_dot"]
