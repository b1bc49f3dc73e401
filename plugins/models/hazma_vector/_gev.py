"""Vector mediators with hadronic rates from data, up to 2 GeV."""

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np

from hazma_core.support import Array, Values
from hazma_hadrons import HadronicMediator, vector_widths
from hazma_kernels.constants import ELECTRON_MASS, ELEMENTARY_CHARGE
from hazma_mediators import COUPLING_BOUNDS
from hazma_theory import Exchange, SelfScattering, derived, parameter, parametrized
from hazma_vector._completions import KineticMixing, through_the_photon
from hazma_vector._dark_matter import KINDS, Kind
from hazma_vector._loops import lepton_mixing
from hazma_vector._mediator import VectorMediator
from hazma_vector._published import PublishedNames
from hazma_vector._widths import HIGHEST, Vertices

_PARTS_OF_THE_RATE = "open_cross_sections", "visible_widths", "dark_width", "pair_cross_section"
_many_mixings = np.vectorize(lepton_mixing, otypes=[complex])


def _to_a_pair(kind: Kind, coupling: float, mx: float, mv: float, e_cm: float) -> float:
    return coupling**4 * kind.to_vectors(e_cm, mx, mv)


def _to_neutrinos(flavour: str) -> Any:
    return parameter(0.0, f"coupling to left-handed {flavour} neutrinos", bounds=COUPLING_BOUNDS)


@parametrized
class VectorMediatorGeV(PublishedNames, HadronicMediator, VectorMediator):
    """A vector mediator with free couplings, and hadronic rates from data up to 2 GeV."""

    display_name = "Vector mediator"

    gvveve: float = _to_neutrinos("electron")
    gvvmvm: float = _to_neutrinos("muon")
    gvvtvt: float = _to_neutrinos("tau")
    dark_matter: str = parameter("dirac", "kind of dark matter", choices=tuple(KINDS), kw_only=True)

    self_conjugate = derived(lambda self: KINDS[self.dark_matter].self_conjugate)
    spin_states = derived(lambda self: KINDS[self.dark_matter].spin_states)
    entrance_factor = derived(lambda self: KINDS[self.dark_matter].entrance_factor)

    hadronic_peaks = (775.26, 149.1), (782.66, 8.68), (1019.461, 4.249)
    hadronic_reach = HIGHEST
    beyond_reach = (
        "Hadronic final states above 2000 MeV are outside the validity of the data. Each keeps "
        "the share that it has there, and charm and taus are left out."
    )
    validity = (
        "Hadronic final states up to 2000 MeV (mx up to 1000 MeV). With the photon's couplings "
        "their sum is within 3% of the measured one to 1800 MeV, and up to 10% low above. With "
        "other couplings, allow 25% to 1600 MeV and a factor 2 above."
    )
    source = (
        "arXiv:1907.11846; arXiv:1801.04847; arXiv:1911.11147; arXiv:2201.01788; arXiv:1807.01730"
    )

    @staticmethod
    def list_annihilation_final_states() -> list[str]:
        """Return the names of the final states, open or not."""
        leptons = ["e e", "mu mu", "ve ve", "vm vm", "vt vt"]
        return [*leptons, *vector_widths(0.0, 0.0, 0.0, 0.0), "pi0 v", "v v"]

    def visible_widths(self, mass: Values) -> dict[str, Values]:
        """Return the widths in MeV to leptons and hadrons. "pi0 v" is open only off shell."""
        return self._vertices_at(mass).widths(mass)

    def _vertices_at(self, mass: Values) -> Vertices:
        return Vertices(*self._couplings(mass), self.gvmumu, self._to_neutrinos(), self.mv)

    def _lumped_function(self) -> Callable[[Values], dict[str, Values]]:
        return self._vertices_at(self.mv).lumped

    def _total_function(self, without: str) -> Callable[[Any], Any] | None:
        """Code that is not ours may change the states, and need not take arrays, so it has none."""
        for name in _PARTS_OF_THE_RATE:
            ours = getattr(VectorMediatorGeV, name)
            if getattr(getattr(self, name), "__func__", None) is not ours:
                return None
        pair = partial(_to_a_pair, KINDS[self.dark_matter], self.gvxx, self.mx, self.mv)
        return self._total_through(self._lumped_function(), pair, without)

    def _couplings(self, mass: Values) -> tuple[Values, Values, Values, Values]:
        """Those to u, d, s and e, of a mediator of this mass."""
        return self.gvuu, self.gvdd, self.gvss, self.gvee

    @property
    def dark_coupling(self) -> float:
        """The same as `gvxx`."""
        return self.gvxx

    def dark_width(self, mass: float) -> float:
        """Return the width to dark matter, in MeV."""
        return KINDS[self.dark_matter].width(self.gvxx, mass, self.mx)

    def pair_cross_section(self, e_cm: float) -> float:
        """Return the cross section for "v v", in MeV^-2."""
        return _to_a_pair(KINDS[self.dark_matter], self.gvxx, self.mx, self.mv, e_cm)

    def scatterers(self) -> list[tuple[float, float]]:
        """Return the electron and the neutrinos, with the products of the squared couplings."""
        neutrinos = (self.gvveve**2 + self.gvvmvm**2 + self.gvvtvt**2) / 2
        strengths = {ELECTRON_MASS: self._couplings(0.0)[3] ** 2, 0.0: neutrinos}
        return [(mass, self.gvxx**2 * own) for mass, own in strengths.items() if own]

    def spin_sum(self, fermion_mass: float, t: Array, y: Array) -> Array:
        """Return the spin sum for scattering on a fermion."""
        return KINDS[self.dark_matter].spin_sum(self.mx**2, fermion_mass**2, t, y)

    def exchange(self) -> Exchange | None:
        """Return how the dark matter scatters in a detector. A Majorana fermion hardly does."""
        if self.dark_matter == "majorana":
            return None
        up, down, _, electron = self._couplings(0.0)
        return self._exchange(up, down, electron)

    def self_scattering(self) -> SelfScattering | None:
        """Return how the dark matter scatters on itself. If that is inelastic, return None."""
        width = self.partial_widths()["total"]
        return SelfScattering(self.mv, width, self.gvxx, dark_matter=self.dark_matter)

    def _to_neutrinos(self) -> tuple[float, float, float]:
        return self.gvveve, self.gvvmvm, self.gvvtvt


def _nothing() -> Any:
    return derived(lambda self: 0.0)


@parametrized
class KineticMixingGeV(VectorMediatorGeV):
    """A dark photon, with hadronic rates from data up to 2 GeV."""

    display_name = "Dark photon"

    eps: float = parameter(1e-3, "kinetic mixing", bounds=COUPLING_BOUNDS, symbol=r"\epsilon")

    is_dark_photon, variables, helpers = True, KineticMixing.variables, KineticMixing.helpers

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

    display_name = "B-L boson"

    g: float = parameter(1e-3, "gauge coupling", bounds=COUPLING_BOUNDS, symbol="g_{B-L}")

    gvuu, gvdd, gvss = _times_g(1 / 3), _times_g(1 / 3), _times_g(1 / 3)
    gvee, gvmumu = _times_g(-1), _times_g(-1)
    gvveve, gvvmvm, gvvtvt = _times_g(-1), _times_g(-1), _times_g(-1)


def _at_its_mass(index: int) -> Any:
    return derived(lambda self: self._couplings(self.mv)[index])


@parametrized
class LMuTau(VectorMediatorGeV):
    """The gauge boson of muon number less tau number. Loops mix it with the photon."""

    display_name = "Lμ-Lτ boson"

    g: float = parameter(1e-3, "gauge coupling", bounds=COUPLING_BOUNDS, symbol=r"g_{\mu-\tau}")

    source = f"{VectorMediatorGeV.source}; arXiv:1803.05466"

    gvuu, gvdd, gvss, gvee = map(_at_its_mass, range(4))
    gvmumu, gvveve, gvvmvm, gvvtvt = _times_g(1), _nothing(), _times_g(1), _times_g(-1)

    def _lumped_function(self) -> Callable[[Values], dict[str, Values]]:
        return lambda mass: self._vertices_at(mass).lumped(mass)

    def _couplings(self, mass: Values) -> tuple[Values, Values, Values, Values]:
        mixing = _many_mixings(mass) if isinstance(mass, np.ndarray) else lepton_mixing(mass)
        unit = ELEMENTARY_CHARGE * self.g * abs(mixing)  # The muon's loop opposes gvmumu.
        return 2 / 3 * unit, -unit / 3, -unit / 3, -unit
