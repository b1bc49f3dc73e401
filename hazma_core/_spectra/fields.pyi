from collections.abc import Iterable
from typing import Any, Self

from hazma_core._spectra.line import Line
from hazma_core._types import Array

class WeightedSum:
    def __call__(self, energies: Array) -> Array: ...

class SpectrumFields:
    def __init__(
        self,
        continuum: Any = None,
        breakpoints: Iterable[float] = (),
        lines: Iterable[tuple[float, float]] = (),
        endpoint: float = ...,
        smooth: bool = False,
    ) -> None: ...
    @property
    def continuum(self) -> Any: ...
    @property
    def breakpoints(self) -> tuple[float, ...]: ...
    @property
    def lines(self) -> tuple[Line, ...]: ...
    @property
    def endpoint(self) -> float: ...
    @property
    def smooth(self) -> bool: ...
    @classmethod
    def mix(cls, parts: Iterable[tuple[float, Self]]) -> Self: ...
