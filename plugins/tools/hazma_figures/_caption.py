"""A model's settings in symbols, for the top of a figure."""

import itertools
import re
from collections.abc import Container, Iterator, Mapping
from typing import NamedTuple

from hazma_figures._canvas import Axis
from hazma_figures._style import plain
from hazma_figures._symbols import with_symbols

_NUMBER = r"(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?"
_NAME = r"[^\W\d]\w*"
_TOKEN = re.compile(rf"\*\* *(?:-?{_NUMBER}|\(-?[\d./ ]+\))|{_NUMBER}|{_NAME}|\*\*|\S")
_QUANTITY = re.compile(rf"(-?{_NUMBER})(?: (.+))?")


class _Piece(NamedTuple):
    text: str
    is_math: bool = True


def caption(
    title: str, settings: Mapping[str, str], axes: Mapping[str, Axis], ties: Container[str] = ()
) -> str:
    """Return the `title` and each setting, with the symbols of `axes`. `ties` are formulas."""
    equations = []
    for key, text in settings.items():
        value = _formula(text, axes) if key in ties else _quantity(text)
        equations.append(_joined([_symbol(axes[key]), _Piece(" = "), *value]))
    return with_symbols(title) + (": " if equations else "") + ", ".join(equations)


def _joined(pieces: list[_Piece]) -> str:
    runs = []
    for is_math, run in itertools.groupby(pieces, lambda piece: piece.is_math):
        text = "".join(piece.text for piece in run)
        runs.append(f"${text}$" if is_math else text)
    return "".join(runs)


def _symbol(axis: Axis) -> _Piece:
    if axis.symbol and axis.typeset == f"${axis.symbol}$":
        return _Piece(axis.symbol)
    return _Piece(plain(axis.name), is_math=False)


def _number(text: str) -> str:
    """Return it to four figures, with a power of ten in place of an exponent."""
    figures, _, exponent = f"{float(text):.4g}".partition("e")
    if not exponent:
        return figures
    power = f"10^{{{int(exponent)}}}"
    return power if figures == "1" else rf"{figures}\times{power}"


def _quantity(text: str) -> Iterator[_Piece]:
    found = _QUANTITY.fullmatch(text)
    if not found:
        yield _Piece(plain(text), is_math=False)
        return
    yield _Piece(_number(found[1]))
    if found[2]:
        unit = Axis("", found[2]).label.removeprefix(" [").removesuffix("]")
        yield _Piece(f" {unit}", is_math=False)


def _formula(text: str, axes: Mapping[str, Axis]) -> Iterator[_Piece]:
    tokens = _TOKEN.findall(text.replace("^", "**"))
    for before, token, after in zip(["", *tokens], tokens, [*tokens[1:], ""], strict=False):
        if token in axes:
            symbol = _symbol(axes[token])
            is_raised_twice = symbol.is_math and "^" in symbol.text and after.startswith("**")
            yield _Piece(f"{{{symbol.text}}}") if is_raised_twice else symbol
        elif token == "*":
            needs_a_dot = re.fullmatch(_NUMBER, after) or after == "-"
            yield _Piece(r"\cdot " if needs_a_dot else r"\,")
        elif token.startswith("**") and token != "**" and not before.startswith("**"):
            yield _Piece(f"^{{{token[2:].strip(' ()')}}}")
        elif re.fullmatch(_NUMBER, token):
            number = _number(token)
            yield _Piece(f"({number})" if "^" in number and after.startswith("**") else number)
        elif token == "pi":
            yield _Piece(r"\pi ")
        elif token in "+-/(),":
            yield _Piece(token)
        else:
            yield _Piece(plain(token.replace("**", "^")), is_math=False)
