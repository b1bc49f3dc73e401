"""`Settings`: a user's TOML file."""

import contextlib
import os
import re
import tomllib
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any

from hazma_core._errors import InputError, one_of
from hazma_tables._request import split_options
from hazma_tables._text import read_text

_HINTS = (
    ("[“”‘’]", "Use straight quotes."),
    (r'"[^"]*\\', "Write a path with / between folders."),
    (r"=\s*[-+]?\d+,\d", "Use a decimal point."),
    (r"=\s*[-+]?(\.\d|\d+\.(\D|$))", "Put a digit on each side of the point."),
    (r"=\s*[^\s\"'\[{]*[^\d\s\"'\[{]", 'Put text, and a number with a unit, in "quotes".'),
    (r"=\s*[\d.]+\s+\w", 'Put a number with a unit in "quotes".'),
)


class Settings:
    """A TOML file with known keys, and an optional `format`, the version of its layout.

    If which `keys` are known depends on the file's own values, give None and `check_keys` later.

    Attributes:
        values: the file's keys and values, less `format`.
    """

    def __init__(
        self, path: str | os.PathLike[str], keys: Iterable[str] | None, version: int
    ) -> None:
        self.path = Path(path)
        text = read_text(path, words_matter=True).replace("\u00a0", " ")
        with self.located():
            try:
                self.values: dict[str, Any] = tomllib.loads(text)
            except (tomllib.TOMLDecodeError, RecursionError, ValueError) as error:
                raise InputError(f"not valid TOML: {error}. {_hint(text, error)}".strip()) from None
            stated = self.values.pop("format", version)
            if stated not in range(1, version + 1):
                raise InputError(f"format is {stated!r}; this release reads up to {version}.")
            if keys is not None:
                self.check_keys(self.values, [*keys, "format"])

    @staticmethod
    def check_keys(table: Any, keys: Iterable[str], within: str = "") -> dict[str, Any]:
        """Return `table` if it is a table with no other keys than `keys`."""
        if not isinstance(table, dict):
            raise InputError(f"{within} must be a table of keys and values, not {table!r:.60}.")
        known = list(keys)
        for key in table:
            one_of(f"key in {within}:" if within else "key", key, known)
        return table

    def beside(self, name: object) -> Path:
        """Return a path that the file names, relative to the file's own folder."""
        if not isinstance(name, str):
            raise InputError(f"expected the name of a file, not {name!r:.60}.")
        file, options = split_options(name)
        return self.path.parent / (os.path.expanduser(file.replace("\\", "/")) + options)

    @contextlib.contextmanager
    def located(self, key: str = "") -> Iterator[None]:
        """Put the file's name, and the `key`, before the message of an `InputError`."""
        try:
            yield
        except InputError as error:
            if str(error).startswith(f"{self.path}: "):
                raise
            raise type(error)(f"{self.path}: {f'{key}: ' if key else ''}{error}") from None


def _hint(text: str, error: Exception) -> str:
    where = re.search(r"line (\d+)", str(error))
    line = text.split("\n")[int(where[1]) - 1 if where else -1][:200]
    return next((hint for pattern, hint in _HINTS if re.search(pattern, line)), "")
