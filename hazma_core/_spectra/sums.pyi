from collections.abc import Iterable
from typing import Any

def combine(
    parts: Iterable[tuple[float, Any]],
) -> tuple[Any, list[float], list[tuple[float, float]], float, bool]: ...
