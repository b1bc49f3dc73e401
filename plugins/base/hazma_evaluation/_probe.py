"""`BaseProbe`: a constraint as a signal and its data."""

import math
from typing import TYPE_CHECKING, Any

import attrs

from hazma_core import Data, Limit, Model
from hazma_core.constants import HALO_SPEED
from hazma_core.support import Array, ConstraintTraits
from hazma_evaluation._overrides import adapter
from hazma_evaluation._point import Point, point_of
from hazma_evaluation._records import Ratio
from hazma_evaluation._warnings import warn_of
from hazma_evaluation._words import NO_CHANNEL


class BaseProbe:
    """A subclass gives `signal` and `data`, and gets its limit and its likelihood.

    `signal` is given only what the probe `sees`, so its result holds for every model that looks
    the same. That is why a table or a scan works it out only once for all of those.

    Attributes:
        data: what was measured, such as `Ceilings` or `UpperLimits`.
        speed: that of the dark matter where the probe looks, over c.
        kind: as `Limit.kind`.
        silence: why there is no limit, when there is none.
    """

    __slots__ = ()

    if TYPE_CHECKING:  # At run time a property would hide an attribute of a stranger's subclass.

        @property
        def data(self) -> Data: ...

    speed: float = HALO_SPEED
    kind: str = "exclusion"
    silence: str = "no signal"

    def sees(self, point: Point) -> Any:
        """Return all that the signal depends on: the `Event` at its speed, or any other value."""
        return point.event(self.speed)

    def signal(self, event: Any, /) -> Array:
        """Return what each datum would be for an observable of 1, or raise `NotApplicableError`."""
        raise NotImplementedError

    def conclude(self, event: Any, signal: Array, data: Data, /) -> Limit:
        """Return the limit that the data put on a signal, with what must be said of it."""
        value, window = data.excluded(signal)
        reason = ""
        if math.isinf(value):
            reason = NO_CHANNEL if event.is_closed else self.silence
        said = self._assumptions(event.speed)
        return Limit(value, event.process, event.speed, self.kind, window, reason, said)

    def _data_for(self, seen: Any) -> Data:
        return self.data

    def _assumptions(self, speed: float) -> str:
        return ConstraintTraits(self).convention

    @adapter
    def limit(self, model: Model) -> Limit:
        """Return the largest value of the model's observable that the data allow."""
        point = point_of(model)
        seen = self.sees(point)
        limit = self.conclude(seen, self.signal(seen), self._data_for(seen))
        warn_of(limit.doubt)
        return with_its_ratio(limit, point)


def with_its_ratio(limit: Limit, point: Point) -> Limit:
    """Return the limit, with the model's own R if it bounds one: a limit of 1 tells nothing."""
    if not isinstance(limit.observable.of, Ratio):
        return limit
    ratio = point.value(limit.observable, limit.speed)
    said = f"R = {ratio:.4g}, so this point is {'excluded' if ratio > limit.value else 'allowed'}"
    return attrs.evolve(limit, reason="; ".join(filter(None, [said, limit.reason])))
