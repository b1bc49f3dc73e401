"""`Cut`: a condition on parameters, such as "mv > 2 * mx". It is parsed, never executed."""

import operator
import re
from collections.abc import Callable, Iterable, Mapping
from typing import Any, NamedTuple

from hazma_core import InputError
from hazma_engine import Formula, ModelFamily

_SIGNS = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge}
_SIGNS |= {"≤": operator.le, "≥": operator.ge}
_SIGN = re.compile("(<=|>=|[<>≤≥])")


class _Comparison(NamedTuple):
    left: Formula
    sign: Callable[[float, float], bool]
    right: Formula


class Cut:
    """Comparisons of formulas, joined by `and`. With no text, every point passes."""

    def __init__(self, text: str | None, family: ModelFamily) -> None:
        self._family = family
        declared = family.declared
        self._units = {name: size for about in declared.values() for name, size in about.units}
        numbers = [key for key, p in declared.items() if not isinstance(p.default, str | bool)]
        self._direct: list[_Comparison] = []
        self._through_ties: list[_Comparison] = []
        for one in [] if text is None else _parse(text, [*numbers, *self._units]):
            is_direct = (one.left.uses | one.right.uses).isdisjoint(family.ties)
            (self._direct if is_direct else self._through_ties).append(one)

    def keeps(self, free: Mapping[str, float]) -> bool:
        """Say whether a point passes. The ties come last, as a cut may be there to guard one."""
        if not _hold(self._direct, self._units | self._family.fixed | dict(free)):
            return False
        if not self._through_ties:
            return True
        return _hold(self._through_ties, self._units | self._family.values(free))


def _hold(comparisons: Iterable[_Comparison], values: Mapping[str, Any]) -> bool:
    return all(sign(left(values), right(values)) for left, sign, right in comparisons)


def _parse(text: object, names: list[str]) -> list[_Comparison]:
    unreadable = InputError(
        f"Cannot read where = {text!r:.80}. Compare formulas by <, <=, > or >=, and join "
        "comparisons by `and`, as in 'mv > 2 * mx and eps < 0.01'."
    )
    if not isinstance(text, str) or re.search(r"\b(or|not)\b|[&|]", text):
        raise unreadable
    comparisons: list[_Comparison] = []
    for clause in re.split(r"\band\b", text):
        parts = [part.strip() for part in _SIGN.split(clause)]
        if len(parts) < 3 or not all(parts):
            raise unreadable
        try:
            sides = [Formula(part, names) for part in parts[::2]]
        except InputError as error:
            raise type(error)(f"where: {error}") from None
        comparisons += map(_Comparison, sides, [_SIGNS[sign] for sign in parts[1::2]], sides[1:])
    return comparisons
