"""A model's settings in symbols, for the top of a figure."""

import re
from collections.abc import Container, Mapping

from hazma_figures._canvas import Axis
from hazma_figures._style import plain

_NAME = re.compile(r"(?<![\w.])([A-Za-z_]\w*)")
_LONG_NUMBER = re.compile(r"\d+\.\d{4,}|\d{6,}")
_ON_A_LINE = 5


def caption(
    title: str, settings: Mapping[str, str], axes: Mapping[str, Axis], ties: Container[str] = ()
) -> str:
    """Return the `title` and each setting, with the symbols of `axes`. `ties` are formulas."""

    def typeset(formula: str) -> str:
        spaced = re.sub(r" *\* *", "\u2009·\u2009", formula.replace("**", "^"))
        return "".join(axes[p].typeset if p in axes else plain(p) for p in _NAME.split(spaced))

    pieces = []
    for key, text in settings.items():
        short = _LONG_NUMBER.sub(lambda long: f"{float(long[0]):.4g}", text)
        value = typeset(short) if key in ties else plain(short)
        pieces.append(f"{axes[key].typeset} = {value}")
    lines = [", ".join(pieces[i : i + _ON_A_LINE]) for i in range(0, len(pieces), _ON_A_LINE)]
    return plain(title) + (": " if lines else "") + ",\n".join(lines)
