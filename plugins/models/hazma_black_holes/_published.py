"""`PBH`: black holes as scripts for hazma 2.x know them."""

from typing import Any

import numpy as np

from hazma_black_holes._hawking import GRAM
from hazma_black_holes._model import EVAPORATION, BlackHoles
from hazma_black_holes._population import HawkingRadiation
from hazma_core import InputError, SpectrumChannel
from hazma_core.support import Array
from hazma_theory import TheoryDec, derived, parameter, parameters_of, parametrized

_MASS = parameters_of(BlackHoles)["mx"]


def _refuse_blackhawk(wanted: object) -> None:
    if wanted:
        raise InputError(
            "bh_secondary=True selects BlackHawk's table of secondaries, which is not here. Leave "
            "it out, and they are computed."
        )


@parametrized
class PBH(TheoryDec):
    """Black holes of one mass, with one final state, "all". Its limits are on f_PBH.

    Spectra are d2N/dE dt, in 1/(MeV s).
    """

    mx: float = parameter(
        _MASS.default,
        _MASS.meaning,
        _MASS.unit,
        bounds=_MASS.bounds,
        symbol=_MASS.symbol,
        units=dict(_MASS.units),
    )
    f_pbh_dummy: float = parameter(1.0, "their share of the dark matter", positive=True)
    spectrum_kind: str = parameter(
        "secondary", "with the secondaries, or without", choices=("secondary", "primary")
    )
    bh_secondary: bool = parameter(False, "it must be false", check=_refuse_blackhawk)

    process, validity, source = EVAPORATION, BlackHoles.validity, BlackHoles.source
    f_pbh: Any = derived(lambda self: self.f_pbh_dummy)
    mass_range: Any = derived(lambda self: BlackHoles(self.mx).mass_range)
    energy_scale: Any = derived(lambda self: BlackHoles(self.mx).energy_scale)

    @property
    def _mxs(self) -> Array:
        """The masses in MeV of hazma 2.x's tables, over which its users' scripts loop."""
        return GRAM * np.logspace(15, 18, 61)

    def decay_widths(self) -> dict[str, float]:
        """Return `f_pbh_dummy`, which stands where a decay has its width."""
        return {"all": self.f_pbh_dummy, "total": self.f_pbh_dummy}

    list_final_decay_states = TheoryDec.list_decay_final_states

    def channel_for(self, final_state: str) -> SpectrumChannel:
        """Return the emission of one black hole."""
        return HawkingRadiation(self.mx, 0.0, self.spectrum_kind == "secondary")

    def validity_problem(self, e_cm: float | None = None) -> str | None:
        """Object to black holes that are evaporating away."""
        return BlackHoles(self.mx).validity_problem()
