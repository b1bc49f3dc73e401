from collections.abc import Mapping

from hazma_core import Verdict

QUANTITIES: tuple[str, str, str]

def compared(
    verdicts: Mapping[str, Verdict | Exception],
) -> tuple[list[str], dict[str, Exception]]: ...
def count_above(above: dict[str, int], cells: list[str]) -> None: ...
def seven_digits(number: float) -> str: ...
