"""Diffuse backgrounds: any function or table, or a power law."""

from collections.abc import Callable
from functools import partial
from typing import Any

import attrs
import numpy as np

from hazma_core._errors import InputError
from hazma_core._moved import gained
from hazma_core._types import Quantity, Values
from hazma_core._units import as_array, as_number, as_positive
from hazma_instruments._instrumental import as_statement
from hazma_instruments._ranges import as_range

FLUX_UNIT = "MeV-1 cm-2 s-1 sr-1"


def _as_range(value: Quantity) -> tuple[float, float]:
    return as_range(value, "e_range", open_ended=True)


def _callable(flux: Any) -> Any:
    if not callable(flux):
        raise InputError(f"dPhi_dEdOmega must be a function of energy, not {flux!r:.60}.")
    return flux


@gained(instrumental_background=None)
@attrs.define
class Background:
    """A background with no free parameter.

    Attributes:
        e_range: where it is valid, in MeV.
        dPhi_dEdOmega: the flux in 1/(MeV cm^2 s sr): a `Curve` or any function of energy.
        source: what to cite.
        instrumental_background: whether it includes the instrument's own; None if not stated.
    """

    e_range: tuple[float, float] = attrs.field(converter=_as_range)
    dPhi_dEdOmega: Callable[[Any], Any] = attrs.field(converter=_callable)
    source: str = ""
    instrumental_background: bool | None = attrs.field(
        default=None, converter=as_statement, kw_only=True, repr=False
    )


@gained(instrumental_background=None)
@attrs.define
class PowerLaw:
    """A background amplitude (E / MeV)^-index. A Fisher forecast marginalises over both.

    Attributes:
        amplitude: the flux at 1 MeV, in 1/(MeV cm^2 s sr).
        instrumental_background: as for `Background`.
    """

    amplitude: float = attrs.field(converter=partial(as_positive, unit=FLUX_UNIT, name="amplitude"))
    index: float = attrs.field(converter=partial(as_number, unit="", name="index"))
    e_range: tuple[float, float] = attrs.field(converter=_as_range)
    source: str = ""
    instrumental_background: bool | None = attrs.field(
        default=None, converter=as_statement, kw_only=True, repr=False
    )

    def dPhi_dEdOmega(self, energies: Quantity) -> Values:
        """Return the flux."""
        return self.amplitude * as_array(energies, "MeV", "The energies") ** -self.index

    def derivatives(self, energies: Quantity) -> dict[str, Values]:
        """Return the flux's derivative by each parameter."""
        e = as_array(energies, "MeV", "The energies")
        flux = self.dPhi_dEdOmega(e)
        return {"amplitude": flux / self.amplitude, "index": -np.log(e) * flux}
