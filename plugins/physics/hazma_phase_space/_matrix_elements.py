"""Calling a user's squared matrix element, one event at a time or on a whole batch."""

from collections.abc import Callable
from typing import Any

import attrs
import numpy as np

from hazma_core import InputError
from hazma_core.support import Array, Values

MatrixElement = Callable[[Array], Any]


@attrs.frozen
class batched:
    """Decorator: this matrix element takes a whole batch, which is the fast way.

    It gets momenta shaped (particles, 4, events) and returns one number for each event.
    Without the mark it gets one event, shaped (particles, 4). Nothing is ever guessed.
    """

    function: MatrixElement

    def __call__(self, momenta: Array) -> Any:
        return self.function(momenta)

    def __get__(self, instance: object, owner: type) -> "batched":
        return batched(self.function.__get__(instance, owner))  # So that methods may be marked.


def minkowski_dot(first: Any, second: Any) -> Values:
    """Return the product of two four-vectors (E, px, py, pz), or of two batches of them."""
    if len(first) != 4 or len(second) != 4:
        raise InputError("A four-vector needs four components along its first axis.")
    return first[0] * second[0] - first[1] * second[1] - first[2] * second[2] - first[3] * second[3]


def values_of(matrix_element: MatrixElement, momenta: Array) -> Array:
    """Return the matrix element for each event of a batch, having checked it."""
    if not callable(matrix_element):
        raise InputError(f"The matrix element must be a function, not {matrix_element!r:.60}.")
    count, whole = momenta.shape[2], isinstance(matrix_element, batched)
    if whole:
        results = matrix_element(momenta.copy())
    else:
        results = [matrix_element(event) for event in momenta.transpose(2, 0, 1).copy()]
    try:
        values = np.asarray(results).astype(float, casting="same_kind")
    except (TypeError, ValueError):
        raise InputError("The matrix element must return one real number an event.") from None
    if values.shape != (count,):
        got, wanted = (values.shape, (count,)) if whole else (values.shape[1:], "one number")
        raise InputError(f"The matrix element returned the shape {got}, not {wanted}.")
    # A square that is computed as a sum may round to just below zero.
    bad = ~np.isfinite(values)
    if bad.any() or (bad := values < -1e-10 * np.abs(values).mean()).any():
        where = bad.argmax()
        raise InputError(
            f"The matrix element is {values[where]:g}, but must be finite and not negative, "
            f"for the momenta {momenta[:, :, where].round(4).tolist()}."
        )
    clipped: Array = np.maximum(values, 0.0)
    return clipped
