"""BibTeX entries for what a result rests on. A field that is not known is left out."""

import re
import tomllib
from collections.abc import Iterable, Iterator
from functools import cache
from pathlib import Path

from hazma_core import Model, UnknownNameError, lookup
from hazma_core.constants import HALO_SPEED
from hazma_core.support import ConstraintTraits, ModelTraits, Traits

_METHODS = "arXiv:1907.11846"
_EPRINT = re.compile(r"(?i)arxiv[:\s]\s*(\d{4}\.\d{4,5})|\b([a-z]+-[a-z]+/\d{7})\b")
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
    return "\n\n".join(entries) + "\n"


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
            key = "-".join(re.findall(r"\w+", citation, re.A)) or citation.encode().hex()[:16]
            yield _entry(key, _known().get(citation, {"note": citation.translate(_LATEX)}))


def _entry(key: str, fields: dict[str, str]) -> str:
    kind = "article" if "journal" in fields else "misc"
    lines = "".join(f"  {name} = {{{value}}},\n" for name, value in fields.items())
    return f"@{kind}{{{key},\n{lines}}}"
