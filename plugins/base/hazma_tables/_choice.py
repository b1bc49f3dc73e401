"""Choosing one column, block or experiment of a file by its name."""

import re
from collections.abc import Sequence

from hazma_core._errors import InputError
from hazma_tables._request import Request

_MOST_LISTED = 40


def matches(wanted: str, names: Sequence[str]) -> list[int]:
    """Return which names are the `wanted` one; or, if none is, which hold it as whole words."""
    words = re.findall(r"[^\W_]+", wanted.lower())
    within = re.compile(r"(?<![^\W_])" + r"[\W_]*".join(words) + r"(?![^\W_])")
    same = [i for i, name in enumerate(names) if name.split(" [")[0] == wanted]
    alike = [i for i, name in enumerate(names) if _letters(name) == _letters(wanted)]
    return same or alike or [i for i, n in enumerate(names) if words and within.search(n.lower())]


def choose(option: str, wanted: str, names: Sequence[str], request: Request) -> int:
    """Return the one name that is `wanted`, or that has its number. Otherwise list them all."""
    if wanted.isdecimal() and 1 <= int(wanted[:9]) <= len(names):
        return int(wanted) - 1
    found = matches(wanted, names) if wanted else []
    if len(found) == 1:
        return found[0]
    listed = ", ".join(f"{n} {name[:120]!r}" for n, name in enumerate(names[:_MOST_LISTED], 1))
    fault = f"no single {option} is {wanted!r}" if wanted else f"cannot tell which {option} to read"
    raise InputError(
        f"{request.file}: {fault}. It has: {listed}. Choose by name or number, as in "
        f"{request.example(f'{option}={len(names)}')}."
    )


def _letters(name: str) -> str:
    return re.sub(r"[\W_]+", "", name.lower())
