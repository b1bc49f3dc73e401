"""The range of one parameter, as people write it."""

import math
from typing import NamedTuple

from hazma_core import InputError
from hazma_core.support import one_of
from hazma_engine import parse_grid
from hazma_theory import Parameter


class Prior(NamedTuple):
    """A range over which a parameter, or its logarithm if `is_log`, is uniform."""

    low: float
    high: float
    is_log: bool


def parse_prior(written: object, name: str, about: Parameter) -> Prior:
    """Return the prior "FROM:TO" or "FROM:TO:linear", in the unit that the model takes."""
    if isinstance(about.default, str | bool):
        raise InputError(f"{name} is no number, so it cannot have a prior. Fit each of its values.")
    parts = [part.strip() for part in written.split(":")] if isinstance(written, str) else []
    if len(parts) not in (2, 3) or (len(parts) == 3 and not parts[2].isalpha()):
        raise InputError(
            f'Write the prior of {name} as "FROM:TO" or "FROM:TO:linear", as in "1:1000", '
            f"not {written!r:.60}."
        )
    spacing = one_of("spacing", [*parts, "log"][2], ("log", "linear"))
    if any(isinstance(about.convert(name, end), str | None) for end in parts[:2]):
        raise InputError(f"The ends of the prior of {name} must be numbers, not {written!r:.60}.")
    low, high = parse_grid(f"{parts[0]}:{parts[1]}:2:{spacing}", name, about)
    if not low < high:
        raise InputError(f"The prior of {name} must rise, and {written!r:.60} does not.")
    if spacing == "log" and low < 0:
        raise InputError(f"A logarithmic prior of {name} cannot be negative: add ':linear'.")
    return Prior(low, high, spacing == "log")


def quantile(prior: Prior, share: float) -> float:
    """Return the value below which this share of the prior lies."""
    low, high, is_log = prior
    value = low * math.exp(share * math.log(high / low)) if is_log else low + share * (high - low)
    return min(value, high)
