"""A pair of leptons from a pseudoscalar or an axial current, with its exact radiation."""

import math
from functools import partial

import attrs
import numpy as np

from hazma_core import Spectrum, SpectrumChannel, lookup
from hazma_core.support import Array
from hazma_kernels.constants import ALPHA
from hazma_particles import TwoBodyChannel
from hazma_pseudoscalar._widths import LEPTONS


def _photons(axial_share: float, e_cm: float, mass: float, energies: Array) -> Array:
    """dN/dE. With b the pair's own speed, ln((1 + b) / (1 - b)) is split as 2 b + excess.

    That leaves only positive terms, so nothing cancels at the threshold.
    """
    heavy = (2 * mass / e_cm) ** 2
    beta2 = (e_cm - 2 * mass) * (e_cm + 2 * mass) / e_cm**2
    x = np.clip(2 * energies / e_cm, 1e-200, beta2)
    room = beta2 - x
    b = np.sqrt(room / (room + heavy))
    excess = np.log((1 + b) ** 2 * (room + heavy) / heavy) - 2 * b
    excess = np.where(b < 0.01, 2 * b**3 * (1 / 3 + b * b / 5), excess)

    pseudoscalar = (beta2 + (1 - x) ** 2) * excess + 2 * b * (room + x * x)
    axial = (beta2 * (1 + beta2 - 2 * x) + x * x * (1 + heavy / 2)) * excess
    axial += b * (2 * beta2 * room + x * x * (1 + heavy))
    shape = (1 - axial_share) * pseudoscalar + axial_share * axial / beta2
    per_x = ALPHA / (math.pi * math.sqrt(beta2)) * shape / x
    return np.where(energies > 0, 2 / e_cm * per_x, 0.0)


@attrs.frozen
class LeptonPair:
    """A channel in which this share of the pairs comes from spin 1, and the rest from spin 0."""

    plain: TwoBodyChannel
    axial_share: float

    @property
    def threshold(self) -> float:
        """The sum of the masses, in MeV."""
        return self.plain.threshold

    def spectrum(self, particle: str, e_cm: float, fsr: str = "exact") -> Spectrum:
        """Return the `particle`s. Every `fsr` but "none" gives the exact radiation."""
        bare = self.plain.spectrum(particle, e_cm, "none")
        if particle != "photon" or fsr == "none" or e_cm <= self.threshold:
            return bare
        continuum = partial(_photons, self.axial_share, e_cm, self.threshold / 2)
        end = (e_cm - self.threshold) * (e_cm + self.threshold) / (2 * e_cm)
        return bare + Spectrum(continuum, (), (), end, True)


def channel_of(final_state: str, axial_share: float) -> SpectrumChannel:
    """Return a final state's channel. One that a user has replaced is left as it is."""
    found: SpectrumChannel = lookup("channel", final_state)
    if final_state in LEPTONS and type(found) is TwoBodyChannel:
        return LeptonPair(found, axial_share)
    return found
