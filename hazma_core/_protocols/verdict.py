"""`Data`, which judge a signal, and the `Verdict` that they give on one model."""

from typing import NamedTuple, Protocol

from hazma_core._protocols.limit import Limit
from hazma_core._types import Array


class Data(Protocol):
    """What a probe has measured. A signal is an array in the same units."""

    def excluded(self, signal: Array, /) -> tuple[float, tuple[float, float] | None]:
        """Return the multiple of `signal` above which it is excluded, and the deciding band."""

    def log_likelihood(self, signal: Array, /) -> float:
        """Return ln L, which is zero for no signal."""


class Verdict(NamedTuple):
    """A model's own `value` of what a `limit` bounds, and its `signal` for a value of 1."""

    value: float
    limit: Limit
    signal: Array
    data: Data

    @property
    def ratio(self) -> float:
        """The model's value over the limit. Above 1 it is excluded."""
        return self.value / self.limit.value

    @property
    def log_likelihood(self) -> float:
        """ln L of the model's own signal."""
        return self.data.log_likelihood(self.value * self.signal)
