from collections.abc import Mapping

from hazma_core import Limit, Model

QUANTITIES: tuple[str, str, str]

def compared(
    model: Model, limits: Mapping[str, Limit | Exception]
) -> tuple[list[str], dict[str, Exception]]: ...
def count_above(above: dict[str, int], cells: list[str]) -> None: ...
def seven_digits(number: float) -> str: ...
