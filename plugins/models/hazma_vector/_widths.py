"""The visible widths of a vector with hadronic rates from data, at one mass or a flat array."""

import math
from typing import Any, NamedTuple

import numpy as np

from hazma_core.support import Values
from hazma_hadrons import pion_vector_form_factor, vector_total, vector_widths
from hazma_kernels.constants import ELECTRON_MASS, MUON_MASS
from hazma_mediators import anomalous_width, fermion_width

HIGHEST = 2000.0
"""MeV. Above it, each hadronic state keeps its share."""


class Vertices(NamedTuple):
    """A vector's couplings, and its mass on shell. The first four may depend on the energy."""

    up: Values
    down: Values
    strange: Values
    electron: Values
    muon: float
    neutrinos: tuple[float, float, float]
    mv: float

    def widths(self, mass: Values) -> dict[str, Values]:
        """Return the widths in MeV to leptons and hadrons. "pi0 v" is open only off shell."""
        up, down, strange, electron, muon, (nu_e, nu_mu, nu_tau), mv = self
        per_neutrino = mass / (24 * math.pi)
        return {
            "e e": fermion_width(electron, mass, ELECTRON_MASS),
            "mu mu": fermion_width(muon, mass, MUON_MASS),
            "ve ve": nu_e**2 * per_neutrino,
            "vm vm": nu_mu**2 * per_neutrino,
            "vt vt": nu_tau**2 * per_neutrino,
            **vector_widths(mass, up, down, strange),
            "pi0 v": self._with_a_pion(mass, pion_vector_form_factor(mass, mv)),
        }

    def lumped(self, mass: Values) -> dict[str, Values]:
        """As `widths`, with the leptons and the hadrons as one state."""
        up, down, strange, electron, muon, (nu_e, nu_mu, nu_tau), mv = self
        hadrons, form_factor = vector_total(mass, up, down, strange, mv)
        charged = fermion_width(electron, mass, ELECTRON_MASS) + fermion_width(
            muon, mass, MUON_MASS
        )
        neutrinos = (nu_e**2 + nu_mu**2 + nu_tau**2) / (24 * math.pi) * mass
        return {
            "visible": charged + neutrinos + hadrons,
            "pi0 v": self._with_a_pion(mass, form_factor),
        }

    def _with_a_pion(self, mass: Values, form_factor: Values) -> Values:
        held: Any = (
            np.minimum(mass, HIGHEST) if isinstance(mass, np.ndarray) else min(mass, HIGHEST)
        )
        charges = 3 * (self.up**2 - self.down**2)
        return anomalous_width(charges, held, self.mv) * mass / held * form_factor
