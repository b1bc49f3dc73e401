"""Observables that follow from one of the small records that a model declares."""

from collections.abc import Callable
from typing import Any

import attrs


@attrs.frozen(eq=False)
class FromRecord:
    """The `of` of an `Observable`. A `Point` calls `read` once for all that share it.

    Attributes:
        read: gives the model's record.
        formula: gives the observable, from that record.
    """

    read: Callable[[Any], Any]
    formula: Callable[[Any], float]

    def __call__(self, model: Any, speed: float) -> float:
        """Return the model's own value, which is the same at any speed."""
        return self.formula(self.read(model))


class Ratio(FromRecord):
    """R, the predicted signal over the allowed one. Its limit is 1 at all the masses searched."""

    __slots__ = ()
