"""`FluxMeasurement`: the binned limit from a measured diffuse flux."""

import copy
import math
import warnings
from collections.abc import Iterable
from functools import lru_cache, partial
from typing import Any, Self

import numpy as np

from hazma_core._errors import InputError, one_of
from hazma_core._plugins.registry import resolve_copy
from hazma_core._protocols.limit import Limit
from hazma_core._protocols.process import process_for
from hazma_core._protocols.shapes import Model, Signal
from hazma_core._protocols.target import TargetParams
from hazma_core._protocols.traits import SignalTraits, TargetTraits
from hazma_core._types import Array, OfEnergy, PathLike, Quantity
from hazma_core._units import as_number, as_positive
from hazma_instruments._curve import Curve
from hazma_instruments._figures import resolution_curve
from hazma_instruments._folding import Folding
from hazma_instruments._gaussian import bin_weights, knots, line_weights
from hazma_instruments._signal import (
    PROMPT,
    as_signals,
    conventions,
    see_only_products,
    total_flux,
    why_silent,
)
from hazma_tables._fluxes import read_flux_table

METHODS = ("1bin", "chi2")
_SETTINGS = ("energy_res", "target", "n_sigma", "method", "signals")
_WORDS = ("label", "source", "fingerprint", "remark")
_MOST_SIGMA = 37  # Beyond it the normal tail underflows.


class FluxMeasurement:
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
        remark: what must be said of the data, beside each limit. It may hold "{n_sigma}".
        label, source, fingerprint: see `ConstraintTraits`.

    Attributes:
        e_lows, e_highs: the bins' edges in MeV.
        fluxes, upper_errors, lower_errors: in 1/(MeV cm^2 s sr); errors are sizes.
    """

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
        self._set(energy_res, target, n_sigma, method, signals)

    def _set(
        self,
        energy_res: OfEnergy,
        target: TargetParams | str,
        n_sigma: float,
        method: str,
        signals: Iterable[Signal | str],
    ) -> None:
        self.signals = as_signals(signals)
        curve = resolution_curve(energy_res, self.e_range)
        self.energy_res = energy_res if callable(energy_res) else curve
        self.target: TargetParams = resolve_copy("target", target)
        self.n_sigma = as_positive(n_sigma, "", "n_sigma", or_zero=True)
        self.method = one_of("method", method, METHODS)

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
        return self._convention(self.n_sigma)

    def _convention(self, n_sigma: float) -> str:
        remark = self.remark and self.remark.replace("{n_sigma}", f"{n_sigma:g}")
        return conventions(self.signals, self.target, remark)

    @property
    def sees_only_products(self) -> bool:
        """See `ConstraintTraits`."""
        return type(self) is FluxMeasurement and see_only_products(self.signals)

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
        """The first release's pickles lack the later attributes."""
        vars(self).update({"signals": PROMPT, "fingerprint": "", "remark": ""} | state)

    def __copy__(self) -> Self:
        """A copy shares nothing that can be changed in place."""
        other = object.__new__(type(self))
        for key, value in vars(self).items():
            is_mutable = key == "target" or isinstance(value, np.ndarray)
            vars(other)[key] = copy.copy(value) if is_mutable else value
        return other

    def replace(self, **changes: Any) -> Self:
        """Return a copy with other arguments, except for the table and its power."""
        for key in changes:
            one_of("setting", key, [*_SETTINGS, *_WORDS])
        other = copy.copy(self)
        vars(other).update({key: changes[key] for key in _WORDS if key in changes})
        other._set(*(changes.get(key, vars(other)[key]) for key in _SETTINGS))
        return other

    def limit(self, model: Model, n_sigma: float | None = None, method: str | None = None) -> Limit:
        """Return the largest rate that the data allow.

        With "1bin", the signal reaches the flux plus `n_sigma` upper errors in one bin. With
        "chi2", the summed squares of its excess over the flux reach the chi-squared quantile
        of `n_sigma`, with one degree of freedom a bin.
        """
        level = self.n_sigma if n_sigma is None else n_sigma
        level = as_positive(level, "", "n_sigma", or_zero=True)
        method = one_of("method", method or self.method, METHODS)
        process, speed = process_for(model), TargetTraits(self.target).vx
        smeared, binned = [], []
        for one in self.signals:
            if in_bins := SignalTraits(one).in_bins:
                binned.append(in_bins(model, self.target, self.e_lows, self.e_highs))
            else:
                smeared.append(one)
        flux, said = total_flux(smeared, model, self.target), self._convention(level)
        resolution = resolution_curve(self.energy_res, self.e_range)
        folding, bins, per_width = _weights(
            tuple(self.e_lows.tolist()), tuple(self.e_highs.tolist()), resolution
        )
        signal = sum(binned, folding(flux)[bins]) * per_width  # From the whole target.

        excess = signal / (self.fluxes + level * self.upper_errors)
        strongest = int(excess.argmax())
        if not excess[strongest] > 1e-300:
            return Limit(math.inf, process, speed, reason=why_silent(model, speed), convention=said)
        if method == "chi2" and level > _MOST_SIGMA:
            raise InputError(f"n_sigma can be at most {_MOST_SIGMA} for chi2, not {level:g}.")
        if method == "1bin":
            rate = 1 / float(excess[strongest])
        else:
            rate, strongest = _chi2_rate(signal, self.fluxes, self.upper_errors, level)
        window = float(self.e_lows[strongest]), float(self.e_highs[strongest])
        return Limit(rate * self.target.dOmega, process, speed, window=window, convention=said)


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
    breakpoints = [*knots(resolution), *edges]
    line = partial(line_weights, resolution, edges, ones[1:], zeros[1:])
    folding = Folding(response, edges, true_range, breakpoints, used, line=line)
    return folding, np.flatnonzero(used), 1 / np.subtract(highs, lows)


def _chi2_rate(signal: Array, flux: Array, error: Array, n_sigma: float) -> tuple[float, Any]:
    """Return the rate at which chi-squared reaches its quantile, and the bin that adds most."""
    from scipy.special import chdtri, ndtr

    quantile = chdtri(len(flux), ndtr(-n_sigma))
    slope, offset = signal / signal.max() / error, flux / error
    # The sum is convex in the rate, so Newton's steps fall to the root from any rate above it.
    rate = 1 / np.max(slope / (offset + math.sqrt(quantile)))
    while True:
        pull = np.maximum(rate * slope - offset, 0)
        step = (pull @ pull - quantile) / (2 * pull @ slope)
        rate -= step
        if not step > 1e-12 * rate:
            return float(rate / signal.max()), pull.argmax()
