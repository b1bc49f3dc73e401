"""The values of one parameter, as people write them."""

import re
from itertools import islice
from typing import Any

import numpy as np

from hazma_core import InputError
from hazma_core.support import Quantity, as_count, one_of
from hazma_theory import Parameter

MAX_VALUES = 100_000
_FIGURE = re.compile(r"[-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?")


def parse_grid(written: Quantity, name: str, about: Parameter) -> list[Any]:
    """Return checked values from one value, a list, "a,b,c" or "FROM:TO:COUNT".

    A range is log-spaced, unless ":linear" follows it.
    """
    if isinstance(written, str) and ":" in written:
        return [about.convert(name, value) for value in _range(written, name, about)]
    if isinstance(written, str):
        if re.search(r"\d,0\d", written):
            raise InputError(
                f"{name}: {written!r:.60} seems to have a thousands separator. Drop it."
            )
        written = written.split(",")
    listed = list(islice(written, MAX_VALUES + 1)) if np.iterable(written) else [written]
    if not 0 < len(listed) <= MAX_VALUES or isinstance(written, dict):
        raise InputError(f"{name} needs a range, or a list of 1 to {MAX_VALUES} values.")
    return [about.convert(name, v.strip() if isinstance(v, str) else v) for v in listed]


def _range(text: str, name: str, about: Parameter) -> list[float]:
    parts = [part.strip() for part in text.split(":")]
    if len(parts) not in (3, 4) or isinstance(about.default, str | bool):
        raise InputError(
            f"Write a range of {name} as FROM:TO:COUNT, as in 1:250:100, not {text!r}."
        )
    first, last = (about.convert(name, end) for end in parts[:2])
    _refuse_a_turn(parts[:2], first, last, name, about)
    count = as_count(parts[2], f"The number of values of {name}", minimum=1 + (first != last))
    if count > MAX_VALUES:
        raise InputError(f"{name} has {count} values; the limit is {MAX_VALUES}.")
    if one_of("spacing", [*parts, "log"][3], ("log", "linear")) == "linear":
        values = np.linspace(first, last, count)
    elif np.sign(first) * np.sign(last) > 0:
        values = np.geomspace(first, last, count)
    else:
        raise InputError(f"A log-spaced range of {name} cannot reach zero: add ':linear'.")
    return [float(f"{value:.12g}") for value in values]  # Short in files, and 100 is not 99.99...


def _refuse_a_turn(ends: list[str], first: float, last: float, name: str, about: Parameter) -> None:
    """In "10:500keV", the unit was surely meant for both ends."""
    figures = [_FIGURE.match(end) for end in ends]
    if not (figures[0] and figures[1]):
        return
    units = [
        end[figure.end() :].strip() for end, figure in zip(ends, figures, strict=True) if figure
    ]
    if all(units) or not any(units):
        return
    if (float(figures[0][0]) - float(figures[1][0])) * (first - last) < 0:
        both = ":".join(f"{figure[0]}{''.join(units)}" for figure in figures if figure)
        raise InputError(
            f"{name}: {':'.join(ends)} runs from {about.show(first)} to {about.show(last)}, as a "
            f"bare number is in {about.unit}. Give each end its unit, as in {both}."
        )
