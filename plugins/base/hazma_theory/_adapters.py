"""Between the paper's ways of writing a model and the plain one.

The plain way gives rates by final state, and takes spectra from the channels. The paper's way
gives dictionaries of functions and of lines. Each can be made from the other.
"""

import math
import warnings
from collections.abc import Callable, Iterator, Mapping
from functools import partial
from typing import Any

import numpy as np

from hazma_core._errors import InputError, UnknownNameError, one_of
from hazma_core._functions import Vectorized
from hazma_core._plugins.registry import lookup
from hazma_core._spectra.spectrum import Spectrum
from hazma_core._types import Array, Values

Lines = dict[str, dict[str, float]]
Functions = dict[str, Callable[..., Values]]
Term = tuple[str, float, Spectrum]
"""A final state, its weight and its spectrum."""

_ROUNDING = 1e-3  # Of the largest value.


def threshold_of(final_state: str) -> float:
    """Return the energy at which a final state opens; zero for one of the model's own."""
    try:
        return float(lookup("channel", final_state).threshold)
    except UnknownNameError:
        return 0.0


def cross_sections_from(
    functions: Mapping[str, Callable[[float], float]], e_cm: float
) -> dict[str, float]:
    """Call the function of each final state that is open at `e_cm`."""
    sigmas = dict.fromkeys(functions, 0.0)
    for state, function in functions.items():
        if e_cm < threshold_of(state):
            continue
        if not callable(function):
            raise InputError(f"The model's cross section for {state!r} must be a function of e_cm.")
        sigma = function(e_cm)
        try:
            sigmas[state] = float(sigma)
        except (TypeError, ValueError):
            raise InputError(f"The model's cross section for {state!r} is {sigma!r:.60}.") from None
    return sigmas


def continua_from(
    functions: Functions, arguments: tuple[float, ...], fractions: dict[str, float], e_cm: float
) -> Iterator[Term]:
    """Yield the terms of a model's own functions, which take `arguments` after the energies."""
    seeds = e_cm / 4, e_cm / 2  # A pair of slow neutral pions gives a narrow box at e_cm / 4.
    for state, function in functions.items():
        if fractions[one_of("final state", state, fractions)] > 0:
            at_e_cm = partial(_with_arguments, function, arguments)
            checked = Vectorized(at_e_cm, f"The model's spectrum for {state!r}", "1/MeV")
            yield (
                state,
                fractions[state],
                Spectrum(partial(_watched, checked, state), seeds, endpoint=e_cm),
            )


def _watched(function: Callable[[Array], Array], state: str, energies: Array) -> Array:
    values = function(energies)
    if values.min(initial=0) < -_ROUNDING * values.max(initial=0):
        warnings.warn(
            f"The model's spectrum for {state!r} is negative at some energies, which spoils its "
            "limits. Make it zero beyond its endpoint.",
            stacklevel=1,
        )
    return values


def _with_arguments(
    function: Callable[..., Any], arguments: tuple[float, ...], energies: Any
) -> Any:
    return function(energies, *arguments)


def _implied_multiplicity(particle: str, state: str) -> float:
    return 2.0 if (particle, state) == ("photon", "g g") else 1.0


def lines_from(particle: str, lines: Lines) -> Iterator[Term]:
    """Yield the terms of a model's own lines."""
    for state, line in lines.items():
        count = line.get("multiplicity", _implied_multiplicity(particle, state))
        if not (0 <= line["bf"] < math.inf and not math.isnan(line["energy"])):
            raise InputError(f"The model's line for {state!r} is {line}.")
        yield state, line["bf"], Spectrum(lines=[(line["energy"], count)])


def reweighted(lines: Lines, old: Mapping[str, float], new: Mapping[str, float]) -> Lines:
    """Return a model's own lines, with the fractions of their final states changed."""
    return {
        state: line | {"bf": line["bf"] * new[state] / old[state]} if old.get(state) else line
        for state, line in lines.items()
    }


def as_lines(particle: str, state: str, fraction: float, spectrum: Spectrum) -> Lines:
    """Return the lines of one final state in the paper's form."""
    numbers: dict[float, float] = {}
    for energy, number in spectrum.lines:
        numbers[energy] = numbers.get(energy, 0.0) + number
    found = {}
    for index, (energy, number) in enumerate(numbers.items()):
        key = f"{state} ({index + 1})" if index else state
        found[key] = {"energy": energy, "bf": fraction}
        if number != _implied_multiplicity(particle, key):
            found[key]["multiplicity"] = number
    return found


def for_each(function: Callable[[float], Mapping[str, float]], energies: Array) -> dict[str, Any]:
    """Return a function's values by key, each as an array shaped like `energies`."""
    results = [function(energy) for energy in energies.ravel().tolist()]
    keys = dict.fromkeys(key for result in results or [function(0.0)] for key in result)
    return {
        key: np.reshape([result.get(key, 0.0) for result in results], energies.shape)
        for key in keys
    }
