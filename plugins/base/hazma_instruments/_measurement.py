"""`FluxMeasurement`: the binned limit from a measured diffuse flux."""

import copy
import warnings
from collections.abc import Iterable
from functools import lru_cache, partial
from typing import Any, Self

import numpy as np

from hazma_core import Box, Cone, Event, InputError
from hazma_core._errors import one_of
from hazma_core._plugins.registry import resolve_copy
from hazma_core._protocols.limit import Limit
from hazma_core._protocols.shapes import Model, Signal
from hazma_core._protocols.target import TargetParams
from hazma_core._retired import retired
from hazma_core._types import Array, OfEnergy, PathLike, Quantity
from hazma_core._units import as_number, as_positive
from hazma_core.support import TargetTraits
from hazma_evaluation import BaseProbe, Ceilings, Point
from hazma_evaluation._overrides import adapter
from hazma_instruments._curve import Curve
from hazma_instruments._figures import resolution_curve
from hazma_instruments._folding import Folding
from hazma_instruments._gaussian import bin_weights, knots, line_weights
from hazma_instruments._regions import beside, in_words
from hazma_instruments._signal import (
    PROMPT,
    as_signals,
    binned_flux,
    conventions,
    event_for,
    total_flux,
)
from hazma_instruments._statistics import ChiSquared
from hazma_instruments._traits import SignalTraits
from hazma_tables._fluxes import read_flux_table

_RULES = {"1bin": Ceilings, "chi2": ChiSquared}
_SETTINGS = ("energy_res", "target", "n_sigma", "method", "signals", "reference")
_FEW_EDGES = 200
_WORDS = ("label", "source", "fingerprint", "remark")


@retired("sees_only_products")
class FluxMeasurement(BaseProbe):
    """A diffuse flux in energy bins, all of which might be dark matter.

    Args:
        fname: a table of: lower and upper bin edge, E^power d2Phi/dEdOmega, and the upper
            and lower ends of its error bar. An array of such rows will also do.
        energy_res: sigma/E: a number or a function of the true energy.
        target: a `TargetParams`, or the name of one.
        power: the power of E in the table, taken at each bin's arithmetic centre. By
            default it is what the header says, or else 2.
        n_sigma, method: the defaults of `limit`.
        signals: what the model sends, added up. The default is its prompt photons.
        reference: a region whose intensity was subtracted, as by an instrument that cannot see an
            even sky. The signal loses that too, if the target has a halo to work it out from.
        remark: what must be said of the data, beside each limit. It may hold "{n_sigma}".
        label, source, fingerprint: see `ConstraintTraits`.

    Attributes:
        e_lows, e_highs: the bins' edges in MeV.
        fluxes, upper_errors, lower_errors: in 1/(MeV cm^2 s sr); errors are sizes.
    """

    silence = "no photons in the band"

    def __init__(
        self,
        fname: PathLike | Quantity,
        energy_res: OfEnergy,
        target: TargetParams | str,
        power: float | None = None,
        *,
        n_sigma: float = 2.0,
        method: str = "1bin",
        label: str = "",
        source: str = "",
        signals: Iterable[Signal | str] = PROMPT,
        fingerprint: str = "",
        remark: str = "",
        reference: Box | Cone | None = None,
    ) -> None:
        columns, self.power = read_flux_table(
            fname, None if power is None else as_number(power, "", "power")
        )
        self.e_lows, self.e_highs, flux, upper, lower = columns
        prefactor = ((self.e_lows + self.e_highs) / 2) ** self.power
        self.fluxes = flux / prefactor
        self.upper_errors = (upper - flux) / prefactor
        self.lower_errors = (flux - lower) / prefactor
        self.label, self.source, self.fingerprint, self.remark = label, source, fingerprint, remark
        self._set(energy_res, target, n_sigma, method, signals, reference)

    def _set(
        self,
        energy_res: OfEnergy,
        target: TargetParams | str,
        n_sigma: float,
        method: str,
        signals: Iterable[Signal | str],
        reference: Box | Cone | None,
    ) -> None:
        if not isinstance(reference, Box | Cone | None):
            raise InputError(f"reference must be a Box or a Cone, not {reference!r:.60}.")
        self.reference = reference
        self.signals = as_signals(signals)
        curve = resolution_curve(energy_res, self.e_range)
        self.energy_res = energy_res if callable(energy_res) else curve
        self.target: TargetParams = resolve_copy("target", target)
        self.n_sigma = as_positive(n_sigma, "", "n_sigma", or_zero=True)
        self.method = one_of("method", method, _RULES)

    @classmethod
    def from_file(
        cls,
        fname: PathLike,
        energy_res: OfEnergy,
        target: TargetParams | str,
        power: float | None = None,
    ) -> Self:
        """The same as calling the class."""
        return cls(fname, energy_res, target, power)

    @property
    def e_range(self) -> tuple[float, float]:
        """From the first bin to the last, in MeV."""
        return float(self.e_lows[0]), float(self.e_highs[-1])

    @property
    def convention(self) -> str:
        """The remark, and the assumptions of the signals."""
        remark = self.remark and self.remark.replace("{n_sigma}", f"{self.n_sigma:g}")
        subtracted = f"less the signal in {in_words(self.reference)}" if self._subtracts else ""
        return conventions(self.signals, self.target, remark, subtracted)

    @property
    def _subtracts(self) -> bool:
        return self.reference is not None and TargetTraits(self.target).halo is not None

    def __setattr__(self, name: str, value: object) -> None:
        is_new = type(self) is FluxMeasurement and "method" in vars(self) and name not in vars(self)
        if is_new and name[0] != "_":
            warnings.warn(
                f"A FluxMeasurement has no attribute {name!r}, so setting it changes no result. "
                f"It has {', '.join(vars(self))}.",
                stacklevel=2,
            )
        super().__setattr__(name, value)

    def __setstate__(self, state: dict[str, Any]) -> None:
        """Pickles of earlier releases lack the later attributes."""
        later = {"signals": PROMPT, "fingerprint": "", "remark": "", "reference": None}
        vars(self).update(later | state)

    def __copy__(self) -> Self:
        """A copy shares nothing that can be changed in place."""
        other = object.__new__(type(self))
        arrays = {k: v.copy() for k, v in vars(self).items() if isinstance(v, np.ndarray)}
        vars(other).update(vars(self) | arrays, target=copy.copy(self.target))
        return other

    def replace(self, **changes: Any) -> Self:
        """Return a copy with other arguments, except for the table and its power."""
        for key in changes:
            one_of("setting", key, [*_SETTINGS, *_WORDS])
        other = copy.copy(self)
        vars(other).update({key: changes[key] for key in _WORDS if key in changes})
        other._set(*(changes.get(key, vars(other)[key]) for key in _SETTINGS))
        return other

    @property
    def data(self) -> Ceilings:
        """The fluxes, as they are now, with the rule that judges a signal by them."""
        n_sigma = as_positive(self.n_sigma, "", "n_sigma", or_zero=True)
        rule = _RULES[one_of("method", self.method, _RULES)]
        return rule(self.fluxes, self.upper_errors, n_sigma, (self.e_lows, self.e_highs))

    def sees(self, point: Point) -> Event:
        """Return the event in its target."""
        return event_for(self.signals, point, self.target)

    def signal(self, event: Event) -> Array:
        """Return the mean flux in each bin, in 1/(MeV cm^2 s sr), for an observable of 1."""
        flux = self._flux_from(self.target, event)
        if not self._subtracts:
            return flux
        return np.maximum(flux - self._flux_from(beside(self.target, self.reference), event), 0)

    def _flux_from(self, target: TargetParams, event: Event) -> Array:
        smeared, binned = [], []
        for one in self.signals:
            if SignalTraits(one).in_bins:
                binned.append(binned_flux(one, event, target, self.e_lows, self.e_highs))
            else:
                smeared.append(one)
        resolution = resolution_curve(self.energy_res, self.e_range)
        folding, bins, per_width = _weights(
            tuple(self.e_lows.tolist()), tuple(self.e_highs.tolist()), resolution
        )
        photons: Array = sum(binned, folding(total_flux(smeared, event, target))[bins])
        return photons * (per_width / target.dOmega)

    @adapter
    def limit(self, model: Model, n_sigma: float | None = None, method: str | None = None) -> Limit:
        """Return the largest rate that the data allow.

        With "1bin", the signal reaches the flux plus `n_sigma` upper errors in one bin. With
        "chi2", the summed squares of its excess over the flux reach the chi-squared quantile
        of `n_sigma`, with one degree of freedom a bin.
        """
        chosen = self
        if n_sigma is not None or method:
            chosen = copy.copy(self)
            level = self.n_sigma if n_sigma is None else n_sigma
            chosen.n_sigma = as_positive(level, "", "n_sigma", or_zero=True)
            chosen.method = method or self.method
        return BaseProbe.limit(chosen, model)


def _distinct(edges: Array, resolution: Curve) -> Array:
    """Return about one edge for each sigma, if there are many.

    The response is smooth across closer edges. A panel for each of them would reach all of the
    others, and the weights would grow as the square of their number.
    """
    if len(edges) <= _FEW_EDGES:
        return edges
    sigmas = np.cumsum(np.diff(np.log(edges), prepend=np.log(edges[0])) / resolution.at(edges))
    return edges[np.unique(sigmas.astype(int), return_index=True)[1]]


@lru_cache(maxsize=32)
def _weights(
    lows: tuple[float, ...], highs: tuple[float, ...], resolution: Curve
) -> tuple[Folding, Any, Array]:
    """Return the folding over all edges; which of its bins are not gaps; and 1 / their widths."""
    edges = np.union1d(lows, highs)
    used, ones, zeros = np.isin(edges[:-1], lows), np.ones(len(edges)), np.zeros(len(edges))

    def response(e_reco_edges: Array, e_true: Array) -> Array:
        bins = len(e_reco_edges) - 1
        return bin_weights(resolution, e_reco_edges, e_true, ones[:bins], zeros[:bins])

    true_range = edges[0] / 20, edges[-1] * 1e6
    breakpoints = [*knots(resolution), *_distinct(edges, resolution)]
    line = partial(line_weights, resolution, edges, ones[1:], zeros[1:])
    folding = Folding(response, edges, true_range, breakpoints, used, line=line)
    return folding, np.flatnonzero(used), 1 / np.subtract(highs, lows)
