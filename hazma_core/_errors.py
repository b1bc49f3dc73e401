"""The errors and warnings that users see."""

import difflib
import importlib
from collections.abc import Iterable
from functools import lru_cache
from types import ModuleType


class HazmaError(Exception):
    """Base of every error that this project raises on purpose."""


class InputError(HazmaError, ValueError):
    """An argument or a file is wrong; the message names which, and why."""


class UnknownNameError(InputError, LookupError):
    """Nothing has the name that was asked for."""


class ArgumentsError(UnknownNameError, TypeError):
    """A call has unknown, repeated or missing arguments."""


class BrokenPluginError(HazmaError):
    """The plugin that should supply a name is installed but faulty."""


class DuplicateNameError(HazmaError):
    """Two packages claim one name."""


class NotApplicableError(InputError):
    """A constraint says nothing about this kind of model."""


class MissingExtraError(HazmaError, ImportError):
    """A feature needs an optional dependency that is not installed."""


class ValidityWarning(UserWarning):
    """A result lies outside the range in which the model can be trusted."""


class PluginWarning(UserWarning):
    """A plugin was passed over."""


@lru_cache(maxsize=64)  # A model's own final states are looked up, in vain, for every result.
def _nearest(typed: str, choices: tuple[str, ...]) -> list[str]:
    return difflib.get_close_matches(typed, choices, n=3)


def unknown_name(what: str, name: object, known: Iterable[str]) -> UnknownNameError:
    """Return the error for a `name` that is not `known`, with the nearest matches."""
    choices = {choice.lower(): choice for choice in known}
    typed = str(name).lower()
    near = list(_nearest(typed[:100], tuple(choices)))
    near += [choice for choice in choices if typed and typed in choice and choice not in near]
    if near:
        hint = f"Did you mean {' or '.join(repr(choices[match]) for match in near[:3])}?"
    elif choices:
        hint = f"Choose from {', '.join(map(repr, choices.values()))}."
    else:
        hint = "There are none."
    return UnknownNameError(f"Unknown {what} {name!r}. {hint}")


def one_of(what: str, name: object, known: Iterable[str]) -> str:
    """Return `name` if it is `known`; otherwise raise `UnknownNameError`."""
    choices = tuple(known)
    if not isinstance(name, str) or name not in choices:
        raise unknown_name(what, name, choices)
    return name


def import_extra(module: str, extra: str, feature: str) -> ModuleType:
    """Import an optional dependency, or say what to install for `feature`."""
    try:
        return importlib.import_module(module)
    except ImportError as error:
        package = module.partition(".")[0]
        raise MissingExtraError(
            f"{feature} needs {package}, from the extra hazma-toolkit[{extra}]. "
            f"Run: pip install {package}"
        ) from error
