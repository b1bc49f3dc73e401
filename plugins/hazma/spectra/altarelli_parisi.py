"""Collinear radiation, as dN/dE in 1/MeV."""

import math

from hazma._missing import missing
from hazma_core import Spectrum
from hazma_core.support import Quantity, Values, as_number, as_positive
from hazma_kernels import pair_radiation

__all__ = ["dnde_photon_ap_fermion", "dnde_photon_ap_scalar"]
__getattr__ = missing(__name__)


def dnde_photon_ap_fermion(e: Quantity, s: float, mass: Quantity, charge: float = 1.0) -> Values:
    """Return the collinear radiation of one fermion of a pair with squared energy `s`."""
    return _one_of_a_pair(s, mass, charge, fermion=True)(e)


def dnde_photon_ap_scalar(e: Quantity, s: float, mass: Quantity, charge: float = 1.0) -> Values:
    """Return the collinear radiation of one scalar of a pair with squared energy `s`."""
    return _one_of_a_pair(s, mass, charge, fermion=False)(e)


def _one_of_a_pair(s: float, mass: Quantity, charge: float, fermion: bool) -> Spectrum:
    e_cm, own = math.sqrt(as_positive(s, "MeV2", "s")), as_positive(mass, "MeV", "mass")
    pair = pair_radiation(e_cm, own, fermion, "altarelli-parisi")
    return as_number(charge, "", "charge") ** 2 / 2 * pair
