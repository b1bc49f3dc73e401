"""Sixteen years' search for lines from decays in the halo (Calore et al., arXiv:2209.06299)."""

import math
from typing import Self

import attrs
import numpy as np

from hazma_core import Box, Data, Event, Halo, Limit, TargetParams
from hazma_core.support import Array, HaloTraits
from hazma_evaluation import UpperLimits
from hazma_tables import Column, Table, read_table
from hazma_telescope import Probe

_SEARCHED = 0.03, 8.0  # MeV
_SKY = Box(l_max=47.5, b_max=47.5)
_COLUMN = 1.289e26  # D times the solid angle, in MeV/cm^2, of the search's own NFW halo.
_NO_CUSP = (
    "spi-lines searched for the shape of a cusp, so in a halo with a core its limit comes out "
    "too strong."
)
_CHANNELS = [
    Column("e_low", "MeV", "^e low$"),
    Column("e_high", "MeV", "^e high$"),
    Column("flux", "cm-2 s-1", "flux"),
]


def _own_target() -> TargetParams:
    return TargetParams(None, _SKY.solid_angle, D=_COLUMN / _SKY.solid_angle, region=_SKY)


@attrs.frozen(kw_only=True, slots=False)
class Lines(Probe):
    """Lines of decays only: the search absorbs a continuum, and annihilation has another shape.

    A `table` has the columns e_low, e_high and flux, the limit on a line in that channel.
    `has_core` says that the target's halo has a core, which makes each limit doubtful.
    """

    target: TargetParams = attrs.Factory(_own_target)
    has_core: bool = False
    label: str = "SPI lines"
    source: str = "arXiv:2209.06299"
    validity: str = (
        "single channels give limits from 1.6 times weaker to 4 times stronger than the fit"
    )

    e_range, silence = _SEARCHED, "no line in the band"
    data = UpperLimits(1.0, n_sigma=1.96)

    def read_tables(self) -> Table | None:
        """Return the user's channels, if there are any."""
        path = self.path_of()
        return self.once(
            "read", lambda: self.positive(read_table(path, _CHANNELS)) if path else None
        )

    def with_halo(self, halo: Halo) -> Self:
        """Return a copy with the halo's D. The search assumed the shape of a cusp."""
        has_core = False
        if density := HaloTraits(halo).density:
            inner, outer = density(np.array([0.1, 1.0]))
            has_core = bool(inner < 2 * outer)
        return self.replace(target=self.target.with_halo(halo), has_core=has_core)

    @property
    def convention(self) -> str:
        """Its assumptions."""
        fit = "a smooth fit to the corrected version of arXiv:2209.06299"
        return f"at 95%, lines only, against {self.origin(fit)}"

    def _allowed_flux(self, energy: float) -> float:
        if table := self.read_tables():
            lows, highs, fluxes = table.columns
            return float(fluxes[(lows <= energy) & (energy <= highs)].min(initial=math.inf))
        if not _SEARCHED[0] <= energy <= _SEARCHED[1]:
            return math.inf
        return 1.6e-3 * ((0.0477 / energy) ** 7 + 1 / (1 + (energy / 6) ** 2))

    def signal(self, event: Event) -> Array:
        """Return the flux of the most telling line over the limit at its energy."""
        self.require_decay(event)
        photons: dict[float, float] = {}
        for energy, number in event.products("photon").lines:
            photons[energy] = photons.get(energy, 0.0) + number
        excess = max((number / self._allowed_flux(e) for e, number in photons.items()), default=0.0)
        column = (self.target.D or 0.0) * self.target.dOmega / (4 * math.pi)
        return np.array([event.factor * column * excess])

    def conclude(self, event: Event, signal: Array, data: Data) -> Limit:
        """Return the limit, which is doubtful in a halo with a core."""
        limit = super().conclude(event, signal, data)
        return attrs.evolve(limit, doubt=_NO_CUSP) if self.has_core and signal.any() else limit
