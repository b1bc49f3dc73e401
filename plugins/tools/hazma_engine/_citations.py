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
    return "\n\n".join(_with_distinct_keys(_entries_of_each(used)).values()) + "\n"


def keys_of(*used: object) -> list[list[str]]:
    """Return the keys that `bibtex(*used)` gives to the methods, and then to each object."""
    each = _entries_of_each(used)
    final = _with_distinct_keys(each)
    return [[key for entry in own for _, key in _KEY.findall(final[entry])] for own in each]


def _entries_of_each(used: Iterable[object]) -> list[list[str]]:
    return [list(_entries(_METHODS)), *(list(_entries_of(one)) for one in used)]


def _entries_of(one: object) -> Iterator[str]:
    for part in _with_parts([one]):
        traits = Traits(part)
        yield from [traits.bibtex.strip()] if traits.bibtex else _entries(str(traits.source))
        for label in filter(_EPRINT.search, ConstraintTraits(part).marks):
            yield from _entries(label)


def _with_distinct_keys(each: list[list[str]]) -> dict[str, str]:
    """Map each entry to itself, with its key numbered if an earlier entry has it in any case."""
    taken: set[str] = set()

    def distinct(start: re.Match[str]) -> str:
        key, count = start[2], 1
        while key.lower() in taken:
            count += 1
            key = f"{start[2]}-{count}"
        taken.add(key.lower())
        return start[1] + key

    entries = dict.fromkeys(entry for own in each for entry in own)
    return {entry: _KEY.sub(distinct, entry) for entry in entries}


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
    """BibTeX's plain style ignores `eprint` and `collaboration`, and sorts by `author` or `key`."""
    fields = dict(fields)
    if "author" not in fields and "collaboration" in fields:
        fields["author"] = f"{{{fields.pop('collaboration')} Collaboration}}"
    if "author" not in fields:
        fields["key"] = key
    kind = "article" if fields.keys() >= {"author", "title", "journal", "year"} else "misc"
    if kind == "misc":
        place = [fields[name] for name in ("journal", "volume", "pages") if name in fields]
        if "eprint" in fields:
            place.append(f"arXiv:{fields['eprint']}")
        if place:
            fields.setdefault("howpublished", ", ".join(place))
    lines = "".join(f"  {name} = {{{value}}},\n" for name, value in fields.items())
    return f"@{kind}{{{key},\n{lines}}}"
