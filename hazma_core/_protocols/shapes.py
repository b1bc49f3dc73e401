"""The members that each kind of object must have. Its traits declare the optional ones."""

from typing import Protocol, runtime_checkable

from hazma_core._protocols.limit import Limit
from hazma_core._protocols.target import Box, Cone, TargetParams
from hazma_core._spectra.spectrum import Spectrum
from hazma_core._types import Array

NEUTRINOS = ("nu_e", "nu_mu", "nu_tau")
"""Each flavour counts neutrinos and antineutrinos together."""

PARTICLES = ("photon", "positron", *NEUTRINOS)

FSR_CHOICES = ("altarelli-parisi", "scalar", "vector", "none")


@runtime_checkable
class Model(Protocol):
    """Dark matter of mass `mx`, in MeV. `ModelTraits` has its optional members."""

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
class Signal(Protocol):
    """One way in which a model lights up a target. A constraint adds up its signals."""

    def photons(self, model: Model, target: TargetParams, /) -> Spectrum:
        """Return the flux from the whole target in 1/(MeV cm^2 s), for an observable of 1."""


@runtime_checkable
class Detector(Protocol):
    """Says how many counts land in which bins. `DetectorTraits` has its optional members."""

    @property
    def e_range(self) -> tuple[float, float]:
        """The reconstructed energies that it records, in MeV."""

    def response(self, e_reco_edges: Array, e_true: Array, /) -> Array:
        """Return the area in cm^2 for each bin and true energy, shaped (bins, energies)."""


@runtime_checkable
class BackgroundModel(Protocol):
    """Diffuse photons that hide a signal. `BackgroundTraits` has its optional members."""

    @property
    def e_range(self) -> tuple[float, float]:
        """Where it is valid, in MeV."""

    def dPhi_dEdOmega(self, energies: Array, /) -> Array:
        """Return the flux in 1/(MeV cm^2 s sr)."""


@runtime_checkable
class Constraint(Protocol):
    """Anything that turns a model into a limit. `ConstraintTraits` has its optional members."""

    def limit(self, model: Model, /) -> Limit:
        """Return the limit, or raise `NotApplicableError`."""


@runtime_checkable
class Halo(Protocol):
    """A distribution of dark matter, seen from the Earth."""

    def target(self, region: Box | Cone, /) -> TargetParams:
        """Return J and D, averaged over `region`."""
