"""Noticing an attribute that was meant as a parameter, and would change nothing."""

import difflib
import sys
import warnings
from typing import Any

import attrs

from hazma_core._errors import InputError
from hazma_core._protocols.shapes import FSR_CHOICES
from hazma_core._protocols.traits import ModelTraits

_EXTRAS = {*dir(ModelTraits), "label"}


def guarded_setattr(model: Any, name: str, value: Any) -> None:
    """Set an attribute. One that looks like a parameter is refused; any other new one warns."""
    cls = type(model)
    if "_is_snapshot" in vars(model):
        raise AttributeError(
            "This halo only records where a target's J and D came from. To change them, give "
            "the constraint another halo, as in hazma.constraint(NAME, halo=...)."
        )
    is_new = name[0] != "_" and not hasattr(cls, name) and name not in vars(model)
    if is_new and "__attrs_attrs__" in vars(cls) and name not in _EXTRAS:
        parameters = list(attrs.fields_dict(cls))
        for known in parameters:
            if _resembles(name, known):
                raise AttributeError(
                    f"{cls.__name__} has no parameter {name!r}. Did you mean {known!r}?"
                )
        if sys._getframe(1).f_locals.get("self") is not model:  # Its own methods know what they do.
            warnings.warn(
                f"{cls.__name__} has no parameter {name!r}, so setting it changes no result. "
                f"Its parameters are {', '.join(parameters)}.",
                stacklevel=2,
            )
    elif name in ("fsr", "self_conjugate") and name not in attrs.fields_dict(cls):
        _check_setting(name, value)
    object.__setattr__(model, name, value)


def _check_setting(name: str, value: object) -> None:
    if name == "fsr" and value not in FSR_CHOICES:
        warnings.warn(f"fsr is {value!r}, not one of {', '.join(FSR_CHOICES)}.", stacklevel=3)
    if name == "self_conjugate" and isinstance(value, str) and value.lower() != "true":
        raise InputError(f"self_conjugate must be True or False, not the text {value!r}.")


def _resembles(name: str, known: str) -> bool:
    typed, plain = name.lower().replace("_", ""), known.lower().replace("_", "")
    is_longer_form = (
        len(plain) > 2 and typed.startswith(plain) and typed.isalpha() and "_" not in name
    )
    return is_longer_form or difflib.SequenceMatcher(None, typed, plain).ratio() > 0.82
