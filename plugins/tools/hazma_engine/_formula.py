"""`Formula`: arithmetic on parameters, such as "3 * mx". It is parsed, never executed."""

import ast
import math
import operator
import threading
import warnings
from collections.abc import Callable, Iterable, Mapping
from typing import Any

from hazma_core import InputError
from hazma_core.support import one_of

_one_at_a_time = threading.Lock()  # Two threads that catch warnings can leave them off.
_MAX_LENGTH = 200
_SIGNS = str.maketrans({"^": "**", "·": "*", "×": "*", "−": "-", "\u00a0": " "})
_OPERATORS: dict[type, Callable[..., float]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.Pow: math.pow,
    ast.USub: operator.neg,
    ast.UAdd: operator.pos,
}
_UNARY = {"sqrt": math.sqrt, "exp": math.exp, "log": math.log, "log10": math.log10, "abs": abs}
_UNARY |= {"sin": math.sin, "asin": math.asin}
_FUNCTIONS: dict[str, Any] = _UNARY | {"min": min, "max": max}
_Tree = float | str | tuple[Any, ...]


class Formula:
    """Numbers, `names`, pi, + - * / ^, brackets, and the functions above.

    Attributes:
        uses: the names that it needs.
    """

    def __init__(self, text: str, names: Iterable[str]) -> None:
        self.text, self._names = text, [*names, "pi"]
        self.uses: set[str] = set()
        if not isinstance(text, str) or len(text) > _MAX_LENGTH:
            raise InputError(f"A formula is text of up to {_MAX_LENGTH} characters: {text!r:.60}.")
        try:
            with _one_at_a_time, warnings.catch_warnings(action="ignore"):
                parsed = ast.parse(text.translate(_SIGNS).strip(), mode="eval").body
        except (SyntaxError, ValueError, MemoryError, RecursionError):
            raise self._unreadable() from None
        self._function = _compiled(self._read(parsed))

    def __reduce__(self) -> tuple[type, tuple[str, list[str]]]:
        return Formula, (self.text, self._names)

    def __setstate__(self, state: dict[str, Any]) -> None:
        """The first release pickled the parsed tree."""
        vars(self).update(vars(Formula(state["text"], state["_names"])))

    def _unreadable(self) -> InputError:
        return InputError(
            f"Cannot read the formula {self.text!r}. Write it like '3 * mx + 10', with no units."
        )

    def _read(self, node: ast.expr) -> _Tree:
        match node:
            case ast.Constant(int() | float() as value) if not isinstance(value, bool):
                return float(value)
            case ast.Name("pi"):
                return math.pi
            case ast.Name(name):
                self.uses.add(one_of("name in a formula:", name, self._names))
                return name
            case ast.BinOp(left, sign, right) if type(sign) in _OPERATORS:
                return _OPERATORS[type(sign)], self._read(left), self._read(right)
            case ast.UnaryOp(sign, operand) if type(sign) in _OPERATORS:
                return _OPERATORS[type(sign)], self._read(operand)
            case ast.Call(ast.Name(name), arguments, []):
                function = _FUNCTIONS[one_of("function", name, _FUNCTIONS)]
                if len(arguments) == (1 if name in _UNARY else 2):
                    return function, *map(self._read, arguments)
        raise self._unreadable()

    def __call__(self, values: Mapping[str, Any]) -> float:
        """Return its value, given those of the names."""
        try:
            return self._function(values)
        except (ArithmeticError, ValueError) as error:
            raise InputError(f"The formula {self.text!r} has no value here: {error}.") from None


def _compiled(tree: _Tree) -> Callable[[Mapping[str, Any]], float]:
    if isinstance(tree, str):
        return lambda values: float(values[tree])
    if not isinstance(tree, tuple):
        return lambda values: tree
    function, (first, *others) = tree[0], map(_compiled, tree[1:])
    if others:
        return lambda values: function(first(values), others[0](values))
    return lambda values: function(first(values))
