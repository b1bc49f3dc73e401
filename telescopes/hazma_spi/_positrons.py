"""The line from positrons that stop near the Galactic Centre."""

from pathlib import Path

import attrs

from hazma_core import Box
from hazma_secondaries import Datum
from hazma_tables import Column, Table, read_table
from hazma_telescope import TransportProbe

_COLUMNS = [
    Column("l_max", "deg", "^l max$"),
    Column("b_max", "deg", "^b max$"),
    Column("flux", "cm-2 s-1", "^flux$"),
    Column("error", "cm-2 s-1", "err|sigma"),
]


@attrs.frozen(kw_only=True, slots=False)
class PositronLine(TransportProbe):
    """A `table` has the columns l_max, b_max, flux and error, with a row for each box."""

    has_independent_rows = True

    silence = "no positrons"
    label: str = "SPI 511 keV"
    source: str = "arXiv:1512.00325"
    validity: str = "good to a factor of about 3 for that halo"

    def read_tables(self) -> Table:
        """Return the boxes and their fluxes."""
        path = self.path_of() or Path(__file__).with_name("line_511.csv")
        return self.once("read", lambda: read_table(path, _COLUMNS))

    def observed(self) -> list[Datum]:
        """Return the line in each box."""
        return [
            Datum("line", region=Box(*ends)) for ends in self.read_tables().columns[:2].T.tolist()
        ]

    @property
    def convention(self) -> str:
        """Its assumptions."""
        origin = self.origin("the sky model of arXiv:1512.00325, integrated over |l|, |b| < 10 deg")
        return f"the 511 keV flux, from {origin}; {self.setting()}"

    def bands(self, table: Table) -> None:
        """Return nothing: every row is of the one line."""
