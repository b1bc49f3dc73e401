"""The CMB's limit on decays (Slatyer and Wu, arXiv:1610.06933, with Planck 2015).

The imprint is one number, linear in the injected spectrum. So the published lifetimes for two
photons and for a pair are the weights. f_eff would not do: it weights earlier times.
"""

from functools import cached_property, partial

import attrs
import numpy as np

from hazma_core import Event
from hazma_core.constants import ELECTRON_MASS
from hazma_core.support import Array
from hazma_evaluation import UpperLimits
from hazma_instruments import Curve
from hazma_tables import Column
from hazma_telescope import Probe, Weights

_COLUMNS = [Column("energy", "MeV", "energy"), Column("lifetime", "s", "lifetime|tau")]
_PHOTONS, _ELECTRONS = (0.01, 5000.0), (0.045, 5000.0)  # The fits' ranges of kinetic energy.


def _bump(x: Array, height: float, centre: float, width: float) -> Array:
    return height * np.exp(-(((x - centre) / width) ** 2))


def _photon_lifetime(energies: Array) -> Array:
    x = np.log10(np.clip(energies, *_PHOTONS))
    bumps = (
        _bump(x, -0.646, 0.193, 0.514)
        + _bump(x, -0.581, 3.335, 1.018)
        + _bump(x, -0.162, -1.574, 0.265)
    )
    lifetime: Array = 1e24 * 10 ** (0.588 - 0.0441 * x + bumps)
    return lifetime


def _pair_lifetime(kinetic: Array) -> Array:
    x = np.log10(np.clip(kinetic, *_ELECTRONS))
    bumps = _bump(x, 1.023, 1.441, 1.323) + _bump(x, -0.597, 0.05, 0.469)
    lifetime: Array = 1e24 * 10 ** (0.409 + 0.015 * x + bumps)
    return lifetime


def _photon_weight(table: Curve | None, energies: Array) -> Array:
    return (energies * (table.at if table else _photon_lifetime)(energies))[None]


def _pair_weight(table: Curve | None, energies: Array) -> Array:
    """The total energy counts, as it includes the positron's later annihilation."""
    return (2 * energies * (table.at if table else _pair_lifetime)(energies - ELECTRON_MASS))[None]


@attrs.frozen(kw_only=True, slots=False)
class CmbDecays(Probe):
    """Each `table`, "photon" or "electron", has a particle's kinetic energy and a lifetime."""

    silence = "no electrons, and no photons above 10 keV"
    data = UpperLimits(1.0, n_sigma=1.96)
    parts, topic = ("photon", "electron"), "cmb"

    label: str = "Planck (decay)"
    source: str = "arXiv:1610.06933"

    def read_tables(self) -> tuple[Curve | None, Curve | None]:
        """Return the user's curves."""
        photon = self.curve("photon", _COLUMNS, expected=_PHOTONS)
        return photon, self.curve("electron", _COLUMNS, expected=_ELECTRONS)

    @property
    def convention(self) -> str:
        """Its assumptions."""
        fit = "a fit to arXiv:1610.06933, good to 18%"
        origins = dict.fromkeys(self.origin(fit, part) for part in self.parts)
        return (
            f"at 95%, from Planck 2015 and {' and '.join(origins)}; all of the dark matter decays"
        )

    @cached_property
    def _weights(self) -> tuple[Weights, Weights]:
        photon, pair = self.read_tables()
        for_photons = photon.x if photon else np.array(_PHOTONS)
        for_pairs = ELECTRON_MASS + (pair.x if pair else np.array(_ELECTRONS))
        return (
            Weights(partial(_photon_weight, photon), for_photons[0], for_photons),
            Weights(partial(_pair_weight, pair), ELECTRON_MASS, for_pairs),
        )

    def signal(self, event: Event) -> Array:
        """Return the imprint on the CMB, over the largest that it allows."""
        self.require_decay(event)
        of_photons, of_pairs = self._weights
        imprint = of_photons(event.products("photon")) + of_pairs(event.products("positron"))
        return event.factor * imprint
