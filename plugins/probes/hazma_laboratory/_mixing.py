"""What is needed to give a dark photon's limit as one on its mixing."""

from typing import Any

from hazma_core import Observable
from hazma_core.support import Array
from hazma_evaluation import UpperLimits
from hazma_theory import varying

_FEEBLE = 1e-100  # The square of a smaller eps would underflow in a rate.


def _size_of_mixing(model: Any, speed: float) -> float:
    return float(abs(model.eps))


MIXING = Observable("eps", "", r"\epsilon", _size_of_mixing)


def with_some_mixing(model: Any) -> Any:
    """Return the dark photon; or if its eps is as good as zero, the same with a usual one."""
    return varying(model, "eps")(1e-3) if abs(model.eps) < _FEEBLE else model


class OnAnAmplitude(UpperLimits):
    """The signal is a coupling over its limit. The number of events goes as the square of that."""

    power = 2

    def log_likelihood(self, signal: Array) -> float:
        """Return the stand-in for ln L, of that number."""
        return super().log_likelihood(signal**self.power)
