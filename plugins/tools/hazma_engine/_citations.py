"""BibTeX entries for what a result rests on. A field that is not known is left out."""

import re
import tomllib
import unicodedata
import zlib
from collections.abc import Iterable, Iterator
from functools import cache
from pathlib import Path

from hazma_core import Model, UnknownNameError, lookup
from hazma_core.constants import HALO_SPEED
from hazma_core.support import ConstraintTraits, ModelTraits, Traits

_METHODS = "arXiv:1907.11846"
_EPRINT = re.compile(r"(?i)arxiv[:\s]\s*(\d{4}\.\d{4,5})|\b([a-z]+-[a-z]+/\d{7})\b")
_KEY = re.compile(r"(?m)^(\s*@\w+\s*\{\s*)([^\s,=]+)(?=\s*,)")
_LATEX = str.maketrans(
    {c: "\\" + c for c in "#$%&_"}
    | {"{": "(", "}": ")", "\\": "/", "~": r"\~{}", "^": r"\^{}", "@": "(at)"}
)


@cache
def _known() -> dict[str, dict[str, str]]:
    return tomllib.loads(Path(__file__).with_name("references.toml").read_text(encoding="utf-8"))


def bibtex(*used: object) -> str:
    """Return the entries for models, constraints or any other objects, and for all their parts.

    They come from each one's `source`. That of arXiv:1907.11846 is always first.
    """
    entries = dict.fromkeys(_entries(_METHODS))
    for part in _with_parts(used):
        traits = Traits(part)
        own = [traits.bibtex.strip()] if traits.bibtex else _entries(str(traits.source))
        entries |= dict.fromkeys(own)
        for label in filter(_EPRINT.search, ConstraintTraits(part).marks):
            entries |= dict.fromkeys(_entries(label))
    return _with_distinct_keys("\n\n".join(entries) + "\n")


def _with_distinct_keys(text: str) -> str:
    """Number each key that an earlier entry has. BibTeX takes no notice of case."""
    taken: set[str] = set()

    def distinct(start: re.Match[str]) -> str:
        key, count = start[2], 1
        while key.lower() in taken:
            count += 1
            key = f"{start[2]}-{count}"
        taken.add(key.lower())
        return start[1] + key

    return _KEY.sub(distinct, text)


def _with_parts(used: Iterable[object]) -> Iterator[object]:
    for one in used:
        yield one
        traits = ConstraintTraits(one)
        yield from filter(None, [traits.detector, traits.target, traits.background])
        yield from traits.signals
        if isinstance(one, Model) and not isinstance(one, type):
            yield from _open_channels(one)


def _open_channels(model: Model) -> Iterator[object]:
    for state, fraction in ModelTraits(model).branching_fractions(HALO_SPEED).items():
        try:
            yield from [lookup("channel", state)] if fraction else []
        except UnknownNameError:
            continue  # A state of the model's own.


def _entries(source: str) -> Iterator[str]:
    for citation in filter(None, (" ".join(part.split()) for part in source.split(";"))):
        eprints = [new or old for new, old in _EPRINT.findall(citation)]
        for number in eprints:
            fields = _known().get(number, {}) | {"eprint": number, "archivePrefix": "arXiv"}
            yield _entry(f"arXiv:{number}", fields)
        if not eprints:
            fields = _known().get(citation, {"note": citation.translate(_LATEX)})
            yield _entry(_key(citation), fields)


def _key(citation: str) -> str:
    """Return its words in ASCII. A checksum stands for the letters that this loses."""
    letters = unicodedata.normalize("NFKD", citation)
    words = re.findall(r"\w+", "".join(c for c in letters if not unicodedata.combining(c)), re.A)
    if not words or any(c.isalnum() and not c.isascii() for c in citation):
        words.append(f"{zlib.crc32(citation.encode()):08x}")
    return "-".join(words)


def _entry(key: str, fields: dict[str, str]) -> str:
    kind = "article" if "journal" in fields else "misc"
    lines = "".join(f"  {name} = {{{value}}},\n" for name, value in fields.items())
    return f"@{kind}{{{key},\n{lines}}}"
