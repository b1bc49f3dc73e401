"""What a user says about a file after its name, as in "theirs.txt:x_unit=GeV,column=3"."""

import os
import re
from pathlib import Path
from typing import NamedTuple

from hazma_core._errors import InputError, one_of
from hazma_core._types import PathLike

_START = re.compile(r":+(?=\s*\w+\s*=)")
_NEXT = re.compile(r"[,:](?=\s*\w+\s*=)")


class Request(NamedTuple):
    """A file, and the options that follow its name. One that is not given is empty.

    Attributes:
        x_unit, y_unit: the units of the first and of the last quantity, if the file has none.
        column: the name of the column of values, or its number from 1.
        block: the name of a block or of an experiment, or its number from 1.
        mass: which rows of a table of spectra for many masses.
    """

    file: str
    x_unit: str = ""
    y_unit: str = ""
    column: str = ""
    block: str = ""
    mass: str = ""

    @property
    def path(self) -> Path:
        """The file alone."""
        return Path(self.file).expanduser()

    def example(self, option: str) -> str:
        """Return how to write the file's name with an option, for a message."""
        return f"'{self.path.name}:{option}'"


def split_options(source: PathLike) -> tuple[str, str]:
    """Return the name of the file, and its options with their colon."""
    text = os.fspath(source)
    start = _START.search(text)
    if not start or os.path.isfile(text):
        return text, ""
    return text[: start.start()], text[start.start() :]


def as_request(source: PathLike) -> Request:
    """Return the file that a name stands for, with its options."""
    file, text = split_options(source)
    options: dict[str, str] = {}
    for part in _NEXT.split(text.lstrip(":")) if text else ():
        key, _, value = (word.strip() for word in part.partition("="))
        one_of(f"option of {file}:", key, Request._fields[1:])
        if key in options or not value:
            raise InputError(f"{file}: give the option {key} once, with a value.")
        options[key] = value
    return Request(file, **options)
