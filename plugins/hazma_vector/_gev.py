"""Vector mediators with hadronic rates from data, up to 2 GeV."""

import math
from typing import Any

from hazma_core import derived, parameter, parametrized
from hazma_hadrons import HadronicMediator, pion_vector_form_factor, vector_widths
from hazma_kernels.constants import ELECTRON_MASS, MUON_MASS
from hazma_mediators import COUPLING_BOUNDS
from hazma_vector._completions import KineticMixing, through_the_photon
from hazma_vector._mediator import VectorMediator, anomalous_width, fermion_width
from hazma_vector._published import PublishedNames

_HIGHEST = 2000.0  # MeV


def _to_neutrinos(flavour: str) -> Any:
    return parameter(0.0, f"coupling to left-handed {flavour} neutrinos", bounds=COUPLING_BOUNDS)


@parametrized
class VectorMediatorGeV(PublishedNames, HadronicMediator, VectorMediator):
    """A vector mediator with free couplings, and hadronic rates from data up to 2 GeV."""

    gvveve: float = _to_neutrinos("electron")
    gvvmvm: float = _to_neutrinos("muon")
    gvvtvt: float = _to_neutrinos("tau")

    hadronic_peaks = (775.26, 149.1), (782.66, 8.68), (1019.461, 4.249)
    validity = (
        "Hadronic final states up to 2000 MeV (mx up to 1000 MeV). With the photon's couplings "
        "their sum is within 3% of the measured one to 1800 MeV, and up to 10% low above. With "
        "other couplings, allow 25% to 1600 MeV and a factor 2 above."
    )
    source = "arXiv:1907.11846; arXiv:1801.04847; arXiv:1911.11147; arXiv:2201.01788"

    @staticmethod
    def list_annihilation_final_states() -> list[str]:
        """Return the names of the final states, open or not."""
        leptons = ["e e", "mu mu", "ve ve", "vm vm", "vt vt"]
        return [*leptons, *vector_widths(0.0, 0.0, 0.0, 0.0), "pi0 v", "v v"]

    def visible_widths(self, mass: float) -> dict[str, float]:
        """Return the widths in MeV to leptons and hadrons. "pi0 v" is open only off shell."""
        up, down, held = self.gvuu, self.gvdd, min(mass, _HIGHEST)
        with_pion = anomalous_width(3 * (up**2 - down**2), held, self.mv) * mass / held
        per_neutrino = mass / (24 * math.pi)
        return {
            "e e": fermion_width(self.gvee, mass, ELECTRON_MASS),
            "mu mu": fermion_width(self.gvmumu, mass, MUON_MASS),
            "ve ve": self.gvveve**2 * per_neutrino,
            "vm vm": self.gvvmvm**2 * per_neutrino,
            "vt vt": self.gvvtvt**2 * per_neutrino,
            **vector_widths(mass, up, down, self.gvss),
            "pi0 v": with_pion and with_pion * pion_vector_form_factor(held, self.mv),
        }

    def validity_problem(self, e_cm: float | None = None) -> str | None:
        """Object if more than 0.1% of events make hadrons with over 2000 MeV."""
        if not self.makes_hadrons_above(_HIGHEST, e_cm):
            return None
        return (
            "Hadronic final states above 2000 MeV are outside the validity of the data. Each keeps "
            "the share that it has there, and charm and taus are left out."
        )


def _nothing() -> Any:
    return derived(lambda self: 0.0)


@parametrized
class KineticMixingGeV(VectorMediatorGeV):
    """A dark photon, with hadronic rates from data up to 2 GeV."""

    eps: float = parameter(1e-3, "kinetic mixing", bounds=COUPLING_BOUNDS, symbol=r"\epsilon")

    is_dark_photon, variables = True, KineticMixing.variables

    gvuu = through_the_photon(2 / 3)
    gvdd = through_the_photon(-1 / 3)
    gvss = through_the_photon(-1 / 3)
    gvee = through_the_photon(-1)
    gvmumu = through_the_photon(-1)
    gvveve, gvvmvm, gvvtvt = _nothing(), _nothing(), _nothing()


def _times_g(charge: float) -> Any:
    return derived(lambda self: charge * self.g)


@parametrized
class BLGeV(VectorMediatorGeV):
    """The gauge boson of baryon number less lepton number."""

    g: float = parameter(1e-3, "gauge coupling", bounds=COUPLING_BOUNDS, symbol="g_{B-L}")

    gvuu, gvdd, gvss = _times_g(1 / 3), _times_g(1 / 3), _times_g(1 / 3)
    gvee, gvmumu = _times_g(-1), _times_g(-1)
    gvveve, gvvmvm, gvvtvt = _times_g(-1), _times_g(-1), _times_g(-1)
