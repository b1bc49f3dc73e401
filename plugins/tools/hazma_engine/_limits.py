"""The main job: limits against mass."""

import copy
from collections.abc import Mapping
from typing import Any

from hazma_core import Halo, InputError, Model
from hazma_core.support import PathLike, Quantity, process_for
from hazma_engine._columns import compute
from hazma_engine._constraints import Adjustments, Against, own_rate
from hazma_engine._family import ModelFamily
from hazma_engine._shares import SHARES
from hazma_engine._sweep import Sweep
from hazma_engine._table import LimitTable
from hazma_engine._view import View
from hazma_evaluation import FromRecord, Ratio

_NOT_IN_A_TABLE = {
    Ratio: "left out, as they exclude ranges of a coupling, which --on (on=) shows",
    FromRecord: "left out, as they bound another quantity; --on (on=) shows them too",
}
_WEAK = 1e-6  # Where a search starts if its parameter is zero or has no value.


def limits(
    model: str | type | Model,
    /,
    mx: Quantity | None = None,
    against: Against = (),
    *,
    on: str | None = None,
    also: Against = (),
    halo: Halo | str | None = None,
    galaxy: object = None,
    dispersion: Quantity | None = None,
    x_kd: float | str | None = None,
    **parameters: Quantity,
) -> LimitTable:
    """Return a table of limits against mass.

    >>> import hazma
    >>> table = hazma.limits("kinetic-mixing", mx=[10, 100], against="comptel", mv="3*mx")
    >>> [f"{limit:.1e}" for limit in table["comptel"]]  # On <sigma v>, in cm^3/s.
    ['3.7e-27', '3.1e-26']

    Args:
        model: a registered name, a class, or an instance, whose parameters are then the defaults.
        mx: an array, a list, or text such as "1:250:100" (log-spaced) or "10,20,1GeV".
            The default is 100 masses over the model's own range.
        against: constraints or groups, by name; TOML files; or objects. The default is "paper".
        on: a parameter to bound in place of the rate, such as "eps".
        also: more constraints, on top of those.
        halo: replaces that of the Milky Way, and so J and D in each target there.
        galaxy: changes the transport of secondaries, as "L=4,D0=5e28" or {"gas": 2} does.
        dispersion: averages the rates over a Maxwellian halo this wide, as "156 km/s" does.
        x_kd: for the CMB, the temperature of kinetic decoupling over mx; or "model".
        parameters: values, as `mv="1 GeV"`, or ties, as `mv="3*mx"`. Among them, `fraction` is
            the model's share of the dark matter, or "relic"; and `asymmetry` is (n - nbar) / s.
    """
    adjustments = {"galaxy": galaxy, "dispersion": dispersion, "x_kd": x_kd}
    return LimitJob(
        model, mx, against, parameters, on=on, also=also, halo=halo, adjustments=adjustments
    ).run()


class LimitJob:
    """The arguments of `limits`, checked. No work starts until `run`."""

    def __init__(
        self,
        model: str | type | Model,
        mx: Quantity | None,
        against: Against,
        parameters: Mapping[str, Quantity],
        *,
        on: str | None = None,
        also: Against = (),
        halo: Halo | str | None = None,
        adjustments: Adjustments | None = None,
    ) -> None:
        grid: dict[str, Any] = {"mx": mx}
        parameters = {k: v for k, v in parameters.items() if v is not None or k not in SHARES}
        if on is not None:
            grid[on] = [_start(model, parameters, on)]
        others = {key: value for key, value in parameters.items() if key != on}
        family = ModelFamily.from_settings(model, others, list(grid))
        if mx is None:
            grid["mx"] = family.usual_masses({key: grid[key][0] for key in grid if key != "mx"})
        self._on = on
        self._sweep = Sweep(family, grid, against, also=also, halo=halo, adjustments=adjustments)
        if on is None:
            _keep_one_observable(self._sweep)
        else:
            for limit in self._sweep.samples.values():
                own_rate(self._sweep.sample, limit)

    def check_overlay(self, path: PathLike) -> None:
        """Raise an error now if the table's plot could not show the curve in this file."""
        View(self._sweep, self._on).overlay(path)

    def run(self) -> LimitTable:
        """Compute the table."""
        return LimitTable(self._sweep, self._on, *compute(copy.copy(self._sweep), self._on))


def _start(model: str | type | Model, parameters: Mapping[str, Quantity], on: str) -> float:
    """Return the value of the parameter `on` around which to search."""
    if on == "mx":
        raise InputError("on must name a parameter other than mx, such as a coupling.")
    free = ["mx"] if on in parameters else ["mx", on]
    family = ModelFamily.from_settings(model, parameters, free)
    about = family.declared[on]
    if isinstance(about.default, str | bool):
        raise InputError(f"{on} is not a number, so it cannot be bounded.")
    if on in family.ties:
        raise InputError(f"{on} is tied to {family.ties[on].text}, so it cannot be bounded.")
    low, high = about.bounds
    start = family.fixed.get(on) or family.inherited.get(on) or about.default
    return float(start or (min(max(_WEAK, low), high) if high > 0 else -_WEAK))


def _keep_one_observable(sweep: Sweep) -> None:
    """A table has one unit. A group's members that bound what it cannot show are left out."""
    usual = process_for(sweep.sample).observable
    for name, limit in list(sweep.samples.items()):
        if sweep.groups[name] == "all" and limit.observable != usual:
            sweep.drop(name)
    for kind, reason in _NOT_IN_A_TABLE.items():
        members = [
            name
            for name, limit in sweep.samples.items()
            if isinstance(limit.observable.of, kind) and sweep.groups[name]
        ]
        for name in members if len(members) < len(sweep.samples) else ():
            sweep.drop(name, reason)
    (first, one), *others = sweep.samples.items()
    for name, limit in sweep.samples.items():
        if isinstance(limit.observable.of, Ratio):
            raise InputError(
                f"{name} excludes a range of couplings, and bounds no rate. To see that range, "
                "bound a parameter with --on (on=)."
            )
    for name, limit in others:
        if limit.observable != one.observable:
            raise InputError(
                f"{first} bounds {one.observable.name}, but {name} bounds "
                f"{limit.observable.name}. To compare them, bound a parameter with --on (on=)."
            )
