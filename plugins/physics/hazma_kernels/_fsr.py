"""Final-state radiation as spectra."""

from functools import partial

from hazma_core import FSR_CHOICES, Spectrum
from hazma_core.support import Array, one_of
from hazma_kernels import _radiation
from hazma_kernels._boost import NOTHING


def pair_radiation(e_cm: float, mass: float, fermion: bool, fsr: str) -> Spectrum:
    """Return the photons radiated by a pair of unit charges of total energy `e_cm`, in MeV.

    `fsr` is "scalar" or "vector", for the exact spectrum from such a mediator;
    "altarelli-parisi"; or "none". The photons take no energy from the pair.
    """
    if fsr not in FSR_CHOICES:
        one_of("form of radiation", fsr, FSR_CHOICES)
    if e_cm <= 2 * mass or fsr == "none":
        return NOTHING
    if fsr == "altarelli-parisi":
        continuum = partial(_radiation.altarelli_parisi, fermion, e_cm, mass)
    else:
        continuum = partial(_radiation.exact, fsr == "vector", fermion, e_cm, mass)
    return Spectrum(continuum, (), (), (e_cm - 2 * mass) * (e_cm + 2 * mass) / (2 * e_cm), True)


def collinear_radiation(energies: Array, weights: Array, mass: float, fermion: bool) -> Spectrum:
    """Return the sum over single charges of rising `energies`: each has half of a pair's photons.

    Each one's endpoint is a slight kink, and only a few of those are kept as breakpoints.
    """
    if not len(energies) or energies[-1] <= mass:
        return NOTHING
    ends = ((energies - mass) * (energies + mass) / energies).tolist()
    continuum = partial(_radiation.altarelli_parisi_sum, fermion, 2 * energies, weights / 2, mass)
    return Spectrum(continuum, ends[::-12], (), ends[-1], True)
