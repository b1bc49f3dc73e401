"""The shapes that plug together. Any object of the right shape works."""

from typing import TYPE_CHECKING, Protocol, runtime_checkable

from hazma_core._spectra.spectrum import Spectrum
from hazma_core._types import Array

if TYPE_CHECKING:
    from hazma_core._instruments.target import Box, Cone, TargetParams
    from hazma_core._limits.result import Limit

NEUTRINOS = ("nu_e", "nu_mu", "nu_tau")
"""Each flavour counts neutrinos and antineutrinos together."""

PARTICLES = ("photon", "positron", *NEUTRINOS)

FSR_CHOICES = ("altarelli-parisi", "scalar", "vector", "none")


@runtime_checkable
class Model(Protocol):
    """Dark matter of mass `mx`, in MeV.

    Optional attributes: `process` ("annihilation", the default, or "decay"),
    `self_conjugate` (default False), and `validity_problem()` as `Theory` has it.
    """

    mx: float

    def products(self, particle: str, speed: float, /) -> Spectrum:
        """Return the `particle`s from one event, with the dark matter moving at `speed`."""


@runtime_checkable
class SpectrumChannel(Protocol):
    """A final state, open at and above `threshold` MeV."""

    @property
    def threshold(self) -> float:
        """The sum of the masses."""

    def spectrum(self, particle: str, e_cm: float, fsr: str, /) -> Spectrum:
        """Return one of `PARTICLES`, with radiation in the form that `fsr` names."""


@runtime_checkable
class Detector(Protocol):
    """Says how many counts land in which bins from a photon of a given true energy.

    Optional attributes: `bin_edges(low, high)`, the narrowest bins worth using (default:
    0.2% wide); `breakpoints`, true energies at which the response jumps; and `area(e_reco)`,
    which makes backgrounds count as already smeared.
    """

    @property
    def e_range(self) -> tuple[float, float]:
        """The reconstructed energies that it records, in MeV."""

    def response(self, e_reco_edges: Array, e_true: Array, /) -> Array:
        """Return the area in cm^2 for each bin and true energy, shaped (bins, energies)."""


@runtime_checkable
class BackgroundModel(Protocol):
    """Diffuse photons that hide a signal.

    Optional: `derivatives(energies)`, a mapping from each free parameter to the flux's
    derivative, over which a Fisher forecast marginalises.
    """

    @property
    def e_range(self) -> tuple[float, float]:
        """Where it is valid, in MeV."""

    def dPhi_dEdOmega(self, energies: Array, /) -> Array:
        """Return the flux in 1/(MeV cm^2 s sr)."""


@runtime_checkable
class Constraint(Protocol):
    """Anything that turns a model into a limit. Optional: `label`, for legends."""

    def limit(self, model: Model, /) -> "Limit":
        """Return the limit, or raise `NotApplicableError`."""


@runtime_checkable
class Halo(Protocol):
    """A distribution of dark matter, seen from the Earth."""

    def target(self, region: "Box | Cone", /) -> "TargetParams":
        """Return J and D, averaged over `region`."""
