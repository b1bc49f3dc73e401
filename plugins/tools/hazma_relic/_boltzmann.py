"""`relic_density`."""

import warnings

from hazma_core import Model, ValidityWarning
from hazma_cosmology import FreezeOut, freeze_out_doubts
from hazma_evaluation import warn_of


def relic_density(model: Model, semi_analytic: bool = True, *, asymmetry: float = 0.0) -> float:
    """Return Omega h^2 from freeze-out, particles and antiparticles together.

    The `asymmetry` is the particles' excess over the antiparticles, per entropy.
    The Boltzmann equation is solved in full whatever `semi_analytic` says: next to the
    thermal average, which both ways need, that costs nothing.

    >>> import hazma
    >>> from hazma.relic_density import relic_density
    >>> round(relic_density(hazma.model("kinetic-mixing", mx=200, mv=1000, gvxx=1, eps=1e-3)), 3)
    0.265
    """
    equation = FreezeOut(model, asymmetry)
    abundance = equation.abundance()
    warn_of(freeze_out_doubts(model))
    if not equation.is_cold(abundance):
        warnings.warn(
            "The dark matter leaves equilibrium while relativistic, if it ever was in it, so "
            "freeze-out does not set its abundance.",
            ValidityWarning,
            stacklevel=2,
        )
    return abundance
