"""What all contract checks use."""

import pickle
from typing import Any

import numpy as np

from hazma_core._plugins.hooks import misfit
from hazma_core._types import Array


class ContractError(AssertionError):
    """An object breaks a promise that the rest of the framework relies on."""


def require(holds: Any, broken: str) -> None:
    """Raise `ContractError` unless `holds`."""
    if not holds:
        raise ContractError(broken)


def require_kind(kind: str, value: Any) -> None:
    """Require the members of a protocol."""
    problem = misfit(kind, value)
    require(problem is None, f"The shape is wrong: {problem}.")


def require_values(values: Any, shape: tuple[int, ...], what: str) -> Array:
    """Require finite, non-negative numbers of this shape, and return them."""
    array = np.asarray(values, dtype=float)
    require(array.shape == shape, f"{what} has the shape {array.shape}, not {shape}.")
    require(np.isfinite(array).all(), f"{what} is not finite everywhere.")
    require(np.all(array >= 0), f"{what} is negative: {array.min(initial=0):g}.")
    return array


def same(first: Any, second: Any) -> bool:
    """Say whether two arrays agree to rounding."""
    return np.shape(first) == np.shape(second) and np.allclose(first, second, rtol=1e-9, atol=0)


def pickled(value: Any) -> Any:
    """Return a copy made by pickling, as a scan makes for its workers."""
    try:
        return pickle.loads(pickle.dumps(value))
    except Exception as error:
        raise ContractError(f"It cannot be pickled: {error}") from error
