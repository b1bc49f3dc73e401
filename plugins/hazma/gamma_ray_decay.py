"""The paper's second path to `gamma_ray_decay`."""

from hazma.gamma_ray import gamma_ray_decay

__all__ = ["gamma_ray_decay"]
