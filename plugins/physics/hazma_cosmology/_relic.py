"""How much of a model is left today, and so its share of the dark matter."""

import math
from typing import Any, NamedTuple

import attrs

from hazma_core import InputError
from hazma_core.support import ModelTraits, as_positive, optional
from hazma_cosmology._contact import Mediator, freeze_out_at, thermal_contact
from hazma_cosmology._doubts import of_the_neutrinos
from hazma_cosmology._freeze_in import can_freeze_in, frozen_in
from hazma_cosmology._freeze_out import OMEGA_H2, OMEGA_PER_MASS, as_asymmetry
from hazma_evaluation import Abundance, Point


class _Traits(ModelTraits):
    own_fraction = optional[str]("")
    """The parameter that is its share of the dark matter, if it has one under another name."""


class Relic(NamedTuple):
    """What the early universe leaves of a model.

    Attributes:
        antiparticles: their number for each particle.
        origin: "freeze-out" or "freeze-in". If it is empty, `omega_h2` is NaN for this `reason`.
    """

    omega_h2: float = math.nan
    antiparticles: float = 1.0
    origin: str = ""
    doubt: str = ""
    reason: str = ""


def relic_at(point: Point) -> Relic:
    """Return it from freeze-out if the model was thermal, or else from freeze-in if that applies.

    Ask for it through `point.once`.
    """
    model = point.model
    if ModelTraits(model).thermal_cross_section is None:
        how = "has no thermal cross section" if point.process.order == 2 else "does not annihilate"
        return Relic(reason=f"the model {how}")
    contact = point.once(thermal_contact)
    if contact.is_thermal:
        equation = point.once(freeze_out_at)
        omega_h2, antiparticles = equation.solve()
        doubts = [contact.doubt, of_the_neutrinos(model)]
        if omega_h2 < 0.15 and _is_on_a_narrow_pole(model.mx, contact.mediator):
            doubts.append("Near a narrow pole, early kinetic decoupling can raise Omega tenfold.")
        if not equation.is_cold(omega_h2) and omega_h2 < 10 * OMEGA_H2:
            doubts.append("The dark matter leaves equilibrium while it is relativistic.")
        return Relic(omega_h2, antiparticles, "freeze-out", _lines(doubts))
    if not can_freeze_in(point):
        why = "the model was never thermal, and freeze-in is computed only for a light dark photon"
        return Relic(doubt=contact.doubt, reason=why)
    fewer, doubt = frozen_in(point)
    more = fewer + share_at(point).asymmetry
    omega_h2 = OMEGA_PER_MASS * model.mx * (fewer + more)
    return Relic(
        omega_h2, fewer / more if more else 1.0, "freeze-in", _lines([contact.doubt, doubt])
    )


def omega_if_thermal(point: Point) -> float:
    """Return Omega h^2 from freeze-out, whether or not the model ever reached equilibrium."""
    return point.once(freeze_out_at).abundance()


def _is_on_a_narrow_pole(mx: float, mediator: Mediator | None) -> bool:
    if mediator is None:
        return False
    return 2 * mx < mediator.mass < 2.4 * mx and mediator.width < 1e-3 * mediator.mass


def _lines(doubts: list[str]) -> str:
    return "\n".join(filter(None, doubts))


def as_fraction(value: Any) -> float | str:
    """Return a share of the dark matter, or "relic"."""
    if isinstance(value, str) and value.strip().isalpha():
        if value.strip().lower() == "relic":
            return "relic"
        raise InputError(f"fraction must be a number up to 1, or 'relic', not {value!r}.")
    fraction = as_positive(value, "", "fraction")
    if fraction > 1:
        raise InputError(f"fraction is a share of the dark matter, so at most 1, not {fraction:g}.")
    return fraction


@attrs.frozen
class Share:
    """What a `Point` assumes of the model's abundance. It is that point's `share`.

    Attributes:
        fraction: the model's share of the dark matter. With None, its relic density gives that.
        asymmetry: the particles' excess over the antiparticles, per entropy.
    """

    fraction: float | None = None
    asymmetry: float = 0.0

    @classmethod
    def of(cls, model: object, fraction: Any = "relic", asymmetry: Any = 0.0) -> "Share":
        """Return what a user's two settings mean, having checked that they suit the model."""
        given, excess = as_fraction(fraction), as_asymmetry(asymmetry, model)
        traits = _Traits(model)
        if excess and traits.thermal_cross_section is None:
            raise InputError("An asymmetry needs dark matter that annihilates.")
        if isinstance(given, str):
            return cls(None, excess)
        if excess:
            raise InputError("Give a fraction or an asymmetry: the asymmetry sets the fraction.")
        if traits.own_fraction:
            raise InputError(f"This model's fraction is its own {traits.own_fraction}: set that.")
        return cls(given)

    def __call__(self, point: Point) -> Abundance:
        """Return the point's abundance. A model with no relic density is all of the dark matter."""
        if self.fraction is not None:
            return Abundance(self.fraction)
        relic = point.once(relic_at)
        fraction = min(relic.omega_h2 / OMEGA_H2, 1.0) if relic.origin else 1.0
        return Abundance(fraction, relic.antiparticles, relic.doubt if relic.origin else "")


def share_at(point: Point) -> Share:
    """Return the point's settings, which are empty if it has none."""
    return point.share if isinstance(point.share, Share) else Share()
