"""The diffuse intensity against latitude, in five bands from 27 keV to 1.8 MeV."""

import math
from functools import cache, cached_property, partial
from itertools import pairwise
from pathlib import Path

import attrs
import numpy as np

from hazma_core import Box, Event
from hazma_core.support import Array, PathLike
from hazma_secondaries import Datum, Response
from hazma_tables import Column, Table, read_table
from hazma_telescope import GALACTIC_POLES, TransportProbe, Weights

_INTENSITY = "cm-2 s-1 sr-1"
_BAND = [
    Column("e_low", "MeV", "^e low$"),
    Column("e_high", "MeV", "^e high$"),
    Column("l_max", "deg", "^l max$"),
]
_BIN = [Column("b_low", "deg", "^b low$"), Column("b_high", "deg", "^b high$")]
_MEASURED = [
    Column("intensity", _INTENSITY, "^intensity|^flux"),
    Column("error", _INTENSITY, "err|sigma"),
]
_LATITUDES = (2.7, 8.0, 15.0, 30.0)


def _from_the_fit() -> Table:
    columns = [*_BAND, Column("A", _INTENSITY), Column("s", _INTENSITY)]
    fit = read_table(Path(__file__).with_name("profiles_fit.csv"), columns)
    rows = [
        (
            *band,
            low,
            high,
            amplitude / math.sqrt((low + high) / 20),
            scatter / math.sqrt(high - low),
        )
        for *band, amplitude, scatter in fit.columns.T.tolist()
        for low, high in pairwise(_LATITUDES)
    ]
    return Table(fit.name, np.array(rows).T, np.arange(len(rows)))


def _from_a_file(path: PathLike) -> Table:
    table = read_table(path, [*_BAND, *_BIN, *_MEASURED])
    e_low, e_high, _, b_low, b_high, *_ = table.columns
    table.refuse(
        (e_low <= 0) | (e_high <= e_low), "a band's edges must be positive, the lower first"
    )
    table.refuse(b_high <= b_low, "b_low must be below b_high")
    is_lopsided = (b_low * b_high < 0) & ~np.isclose(b_low, -b_high)
    table.refuse(is_lopsided, "a bin across the plane must be centred on it")
    return table


def _in_bands(lows: Array, highs: Array, energies: Array) -> Array:
    return ((energies >= lows[:, None]) & (energies < highs[:, None])).astype(float)


@attrs.frozen(kw_only=True, slots=False)
class Profiles(TransportProbe):
    """Prompt and secondary photons, unsmeared.

    A `table` has the columns e_low, e_high, l_max, b_low, b_high, intensity and error. An
    intensity is summed over its band. A coded mask sees no even sky, so the signal in the region
    `reference` is subtracted, unless that is None.
    """

    silence = "no photons in the bands"
    reference: Box | None = GALACTIC_POLES
    label: str = "SPI profiles"
    source: str = "arXiv:1107.0200; arXiv:2007.11493"
    validity: str = "good to a factor of about 3 for that halo"

    def read_tables(self) -> Table:
        """Return a row for each band and bin of latitude."""
        path = self.path_of()
        return self.once("read", partial(_from_a_file, path) if path else _from_the_fit)

    def observed(self) -> list[Datum]:
        """Return the bins. North and south look alike."""
        found = []
        for e_low, e_high, l_max, *latitudes in self.read_tables().columns[:5].T.tolist():
            nearest, furthest = sorted(map(abs, latitudes))
            region = Box(l_max, furthest, nearest if math.prod(latitudes) > 0 else 0.0)
            found.append(Datum("photons", e_low, e_high, region))
        return found

    @property
    def convention(self) -> str:
        """Its assumptions."""
        fit = (
            "a smooth fit to arXiv:1107.0200, whose own bins give limits 1.2 to 2.6 times stronger"
        )
        even = f"; less the signal at |b| > {self.reference.b_min:g} deg" if self.reference else ""
        return f"prompt and secondary photons against {self.origin(fit)}{even}; {self.setting()}"

    @cached_property
    def response(self) -> Response:
        """Gives the secondaries in each row, and then in each row's band in the reference."""
        return Response(self.galaxy, self.halo, self._with_the_reference())

    def _with_the_reference(self) -> list[Datum]:
        observed = self.observed()
        if self.reference is None:
            return observed
        return [*observed, *(datum._replace(region=self.reference) for datum in observed)]

    def _contrast(self, values: Array) -> Array:
        """Return the values of the rows, less those of the reference, which follow them."""
        if self.reference is None:
            return values
        rows = values.shape[-1] // 2
        return values[..., :rows] - values[..., rows:]

    @cached_property
    def _prompt(self) -> tuple[Weights, Array]:
        """What counts the photons in each row's band, and the contrast of D and J, over 4 pi."""
        lows, highs = self.read_tables().columns[:2]
        target = cache(self.halo.target)
        targets = [target(datum.region) for datum in self._with_the_reference()]
        columns = np.array([(one.D or 0.0, one.J or 0.0) for one in targets]).T / (4 * math.pi)
        in_bands = Weights(partial(_in_bands, lows, highs), lows.min(), [*lows, *highs])
        return in_bands, self._contrast(columns)

    def signal(self, event: Event) -> Array:
        """Return the intensity in each row above that of the reference, for an observable of 1."""
        in_bands, columns = self._prompt
        prompt: Array = columns[event.process.order - 1] * in_bands(event.products("photon"))
        secondary = self._contrast(self.response.of(event))
        return np.maximum(event.factor * (prompt + secondary), 0)
