"""Text in lines that are no wider than the axes."""

import re
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_MATH_OR_A_LETTER = r"(?:\\.|\$[^$]*\$|[^ ])"
_WORD = re.compile(f"{_MATH_OR_A_LETTER}+")


def _clauses(line: str) -> list[list[str]]:
    """Return the words of each clause. Mathematics is never broken."""
    clauses: list[list[str]] = [[]]
    for word in _WORD.findall(line):
        clauses[-1].append(word)
        if word[-1] in ",:;":
            clauses.append([])
    return [clause for clause in clauses if clause]


def wrapped(axes: "Axes", text: str, size: float, share: float = 0.97) -> str:
    """Return text that fits a `share` of the axes' width. It breaks after a clause if it can."""
    from matplotlib.text import Text

    def fits(words: list[str]) -> bool:
        trial = Text(text=" ".join(words), fontsize=size, figure=axes.figure)
        return bool(trial.get_window_extent().width <= share * axes.bbox.width)

    lines: list[list[str]] = []
    for paragraph in filter(None, text.split("\n")):
        lines.append([])
        for clause in _clauses(paragraph):
            is_a_setting = len(clause) <= 4 and fits(clause)
            for piece in [clause] if is_a_setting else ([word] for word in clause):
                if lines[-1] and not fits(lines[-1] + piece):
                    lines.append([])
                lines[-1] += piece
    return "\n".join(" ".join(words) for words in lines)
