"""The fitted background of the Galactic Centre. Fluxes are in 1/(MeV cm^2 s sr)."""

import numpy as np

from hazma_core.support import Quantity, Values, as_array
from hazma_theory import parameter, parametrized

_FLUX = "MeV-1 cm-2 s-1 sr-1"


@parametrized
class GalacticCenterBackground:
    """A Galactic power law with a cutoff, plus an extragalactic one. All six are free."""

    galactic_amplitude: float = parameter(0.013, "Galactic flux at 1 MeV", _FLUX, positive=True)
    galactic_power_law_index: float = parameter(1.8, "Galactic index")
    galactic_exponential_cutoff: float = parameter(2.0, "cutoff energy", "MeV", positive=True)
    galactic_exponential_index: float = parameter(2.0, "sharpness of the cutoff")
    extra_galactic_amplitude: float = parameter(
        0.004135, "extragalactic flux at 1 MeV", _FLUX, positive=True
    )
    extra_galactic_power_law_index: float = parameter(2.8956, "extragalactic index")

    e_range = 0.15, 5.0
    source = "arXiv:2102.06714"
    instrumental_background = False

    def _terms(self, e: Values) -> tuple[Values, Values, Values]:
        """Return the Galactic flux, the extragalactic flux, and the cutoff's exponent."""
        damping = (e / self.galactic_exponential_cutoff) ** self.galactic_exponential_index
        galactic = self.galactic_amplitude * e**-self.galactic_power_law_index * np.exp(-damping)
        distant = self.extra_galactic_amplitude * e**-self.extra_galactic_power_law_index
        return galactic, distant, damping

    def dPhi_dEdOmega(self, energies: Quantity) -> Values:
        """Return the flux."""
        galactic, distant, _ = self._terms(as_array(energies, "MeV", "The energies"))
        return galactic + distant

    def derivatives(self, energies: Quantity) -> dict[str, Values]:
        """Return the flux's derivative by each parameter."""
        e = as_array(energies, "MeV", "The energies")
        galactic, distant, damping = self._terms(e)
        cutoff, sharpness = self.galactic_exponential_cutoff, self.galactic_exponential_index
        return {
            "galactic_amplitude": galactic / self.galactic_amplitude,
            "galactic_power_law_index": -np.log(e) * galactic,
            "galactic_exponential_cutoff": galactic * damping * sharpness / cutoff,
            "galactic_exponential_index": -galactic * damping * np.log(e / cutoff),
            "extra_galactic_amplitude": distant / self.extra_galactic_amplitude,
            "extra_galactic_power_law_index": -np.log(e) * distant,
        }
