"""Constants that every plugin needs. Particle data is in `hazma_kernels.constants`.

Source: CODATA 2022.
"""

__all__ = ["ELECTRON_MASS", "HALO_SPEED", "HBAR", "LIGHT_SPEED", "SIGMA_V_TO_CM3_PER_S"]

ELECTRON_MASS = 0.51099895069
"""MeV."""

HBAR = 6.582119569e-22
"""MeV s. A width in MeV, divided by this, is a rate in 1/s."""

LIGHT_SPEED = 2.99792458e10
"""cm/s."""

SIGMA_V_TO_CM3_PER_S = HBAR**2 * LIGHT_SPEED**3
"""The value in cm^3/s of a sigma v of 1 MeV^-2."""

HALO_SPEED = 1e-3
"""Speed of a dark matter particle in the Milky Way, over c (arXiv:1907.11846)."""
