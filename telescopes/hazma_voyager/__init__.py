"""Electrons and positrons beyond the heliopause, as Voyager 1 counts them."""

from itertools import pairwise

import attrs
import numpy as np

from hazma_core import Constraint, hookimpl, registered
from hazma_secondaries import Datum
from hazma_tables import Column, Table, read_table
from hazma_telescope import TransportProbe

__all__: list[str] = []

_INTENSITY = "MeV-1 cm-2 s-1 sr-1"
_COLUMNS = [
    Column("t_low", "MeV", "^[te] low$"),
    Column("t_high", "MeV", "^[te] high$"),
    Column("intensity", _INTENSITY, "^intensity|^flux"),
    Column("error", _INTENSITY, "err|sigma"),
]
_EDGES = (2.7, 4.5, 8.0, 14.0)  # Kinetic energies in MeV.


def _from_the_fit() -> Table:
    lows, highs = np.array(list(pairwise(_EDGES))).T
    intensities = 0.0615 * (np.sqrt(lows * highs) / 5) ** -1.46
    return Table("the fit", np.array([lows, highs, intensities, 0.1 * intensities]), np.arange(3))


@attrs.frozen(kw_only=True, slots=False)
class _Voyager(TransportProbe):
    """A `table` has the columns t_low and t_high, in kinetic energy, intensity and error."""

    silence = "no positron is born fast enough"
    label: str = "Voyager 1"
    source: str = "Cummings et al. 2016, ApJ 831, 18"
    validity: str = (
        "a cautious limit: that of arXiv:1612.07698 is 13 to 61 times stronger from 10 to 100 MeV, "
        "as it takes a thin gas disc, a denser halo and data above 14 MeV; for black holes, "
        "arXiv:1807.03075 is 2 to 50 times stronger; reacceleration is left out, which matters "
        "little for pairs born above 30 MeV, but would give limits where pairs are born below "
        "3 MeV and we give none"
    )

    def read_tables(self) -> Table:
        path = self.path_of()
        return self.once("read", lambda: read_table(path, _COLUMNS) if path else _from_the_fit())

    def observed(self) -> list[Datum]:
        return [Datum("electrons", *ends) for ends in self.read_tables().columns[:2].T.tolist()]

    @property
    def convention(self) -> str:
        fit = "a fit, good to 8%, to the points of Cummings et al. 2016 below 15 MeV"
        return f"e+ and e- at the Sun against {self.origin(fit)}; {self.setting()}"


@hookimpl
def hazma_constraints() -> dict[str, Constraint]:
    """Register the measurement. It needs a halo."""
    return {"voyager": _Voyager()} if "nfw" in registered("halo") else {}
