"""Whether a forecast counts the instrument's own background, and the words that say so."""

from typing import Any, NamedTuple

import numpy as np

from hazma_core import InputError


class Words(NamedTuple):
    """A clause for a limit's convention, and a shorter one for a legend."""

    note: str
    legend: str


_WORDS = {
    True: Words("an instrumental background is counted", "with instr. background"),
    False: Words("no instrumental background is counted", "no instr. background"),
    None: Words(
        "whether an instrumental background is counted is not stated",
        "instr. background not stated",
    ),
}


def as_statement(value: object) -> bool | None:
    """Return what a user says of the instrumental background. None says nothing."""
    if value is None:
        return None
    if not isinstance(value, bool | np.bool_):
        raise InputError(f"instrumental_background must be true or false, not {value!r:.60}.")
    return bool(value)


def stated_by(subject: Any) -> bool | None:
    """Return what a forecast or a background says of itself."""
    return as_statement(getattr(subject, "instrumental_background", None))


def instrumental_words(forecast: Any) -> Words:
    """Return a `note` and a `legend` that say if a forecast counts an instrumental background.

    The forecast's own `instrumental_background` decides, or else that of its `background`.
    """
    is_counted = stated_by(forecast)
    if is_counted is None:
        is_counted = stated_by(getattr(forecast, "background", None))
    return _WORDS[is_counted]
