"""Neutrinos as hazma 2.x gives them: rows for e, mu and tau, unless a flavour is named."""

from collections.abc import Callable

import numpy as np

from hazma_core.support import Quantity, Values, one_of
from hazma_particles import decay_spectrum

_FLAVOURS = ("e", "mu", "tau")


def by_flavour(of: Callable[[str], Values], flavor: str | None) -> Values:
    """Call `of` with one product's name, or with each."""
    if flavor is not None:
        return of(f"nu_{one_of('flavor', flavor, _FLAVOURS)}")
    return np.array([of(f"nu_{name}") for name in _FLAVOURS])


def neutrinos_of(parent: str, energy: Quantity, energies: Quantity, flavor: str | None) -> Values:
    """Return dN/dE from one particle. A pion is the paper's."""
    return by_flavour(lambda nu: decay_spectrum(parent, nu, energy, paper=True)(energies), flavor)
