"""Bosons from the halo that an atom absorbs, as it would a photon."""

import math
from typing import Any

import attrs

from hazma_core import NotApplicableError, Observable
from hazma_core.constants import ELECTRON_MASS
from hazma_evaluation import FromRecord, Point
from hazma_kernels.constants import ALPHA
from hazma_laboratory._declared import absorption_of
from hazma_laboratory._laboratory import Bound, HaloSearch
from hazma_telescope import Knots


def _effective_mixing(model: Any) -> float:
    found = absorption_of(model)
    if found is None:
        raise NotApplicableError("The model's absorption() gives no way for an atom to absorb it.")
    axioelectric = 3 * (found.g_aee * model.mx / ELECTRON_MASS) ** 2 / (16 * math.pi * ALPHA)
    return math.sqrt(found.eps**2 + axioelectric)


EPS_EFF = Observable(
    "eps_eff", "", r"\epsilon_\mathrm{eff}", FromRecord(_effective_mixing, float, "amplitude")
)
"""The mixing of a dark photon that atoms would absorb at the same rate."""


@attrs.frozen(kw_only=True, slots=False)
class Absorber(HaloSearch):
    """Its `knots` are the limit on a dark photon's mixing."""

    looks_for = "absorption by electrons"

    knots: Knots
    masses: tuple[float, float] = attrs.field(
        default=attrs.Factory(lambda self: self.knots.span, takes_self=True)
    )

    def sees(self, point: Point) -> Bound:
        """Return the bound at the model's mass."""
        point.read(_effective_mixing)  # It refuses a model with no record.
        allowed = self.knots(point.model.mx) * math.sqrt(self.dilution)
        value = allowed if allowed < math.inf else "mx is outside the search"
        return Bound(point.process.name, EPS_EFF, value, is_a_coupling=True)
