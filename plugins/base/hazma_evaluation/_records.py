"""Observables that follow from one of the small records that a model declares."""

from collections.abc import Callable
from typing import TYPE_CHECKING, Any

import attrs

if TYPE_CHECKING:
    from hazma_evaluation._point import Point


@attrs.frozen(eq=False)
class FromRecord:
    """The `of` of an `Observable`. A `Point` calls `read` once for all that share it.

    Attributes:
        read: gives the model's record.
        formula: gives the observable, from that record.
        scaling: how it follows the model's share of the dark matter, as a constraint says that.
    """

    read: Callable[[Any], Any]
    formula: Callable[[Any], float]
    scaling: str = "none"

    def __call__(self, model: Any, speed: float) -> float:
        """Return the model's own value, which is the same at any speed."""
        return self.formula(self.read(model))

    def at(self, point: "Point") -> float:
        """Return the same, of a point's model."""
        return self.formula(point.read(self.read))


class Ratio(FromRecord):
    """R, the predicted signal over the allowed one. Its limit is 1 at all the masses searched."""

    __slots__ = ()
