"""The optional members of each protocol, with their defaults.

`ModelTraits(model).self_conjugate` is the model's own member if it has one, and otherwise the
default that is declared here.
"""

from collections.abc import Callable, Mapping, Sequence
from typing import TYPE_CHECKING, Any, Generic, TypeVar

from hazma_core._retired import retired
from hazma_core._spectra.spectrum import Spectrum
from hazma_core._speeds import Maxwellian
from hazma_core._types import Array
from hazma_core.constants import HALO_SPEED

if TYPE_CHECKING:
    from hazma_core._protocols.process import Process
    from hazma_core._protocols.shapes import (
        BackgroundModel,
        Constraint,
        Detector,
        Halo,
        Model,
        Signal,
    )
    from hazma_core._protocols.target import Box, Cone, TargetParams

_T = TypeVar("_T")
_Rates = Mapping[str, float]


class optional(Generic[_T]):
    """Declares a member that the subject may have."""

    def __init__(self, default: _T) -> None:
        self._default = default

    def __set_name__(self, owner: type, name: str) -> None:
        self._name = name

    def __get__(self, traits: "Traits", owner: type) -> _T:
        if traits is None:
            return self
        return getattr(traits.subject, self._name, self._default)


class Traits:
    """What any registered object, or its class, may have."""

    def __init__(self, subject: object) -> None:
        self.subject = subject

    source = optional[str]("")
    """What to cite. Semicolons part the citations, as in "ApJ 750, 3; arXiv:1309.4091"."""

    bibtex = optional[str]("")
    """Whole BibTeX entries, to be used in place of those made from `source`."""

    validity = optional[str]("")
    """Where it can be trusted, in words."""

    e_range = optional[tuple[float, float] | None](None)
    """The energies that it covers, in MeV."""


class ModelTraits(Traits):
    """The optional members of a `Model`."""

    process: "optional[str | Process]" = optional("annihilation")
    """Either "annihilation", "decay", or a `Process` of the model's own."""

    self_conjugate = optional[bool](False)
    """Whether the dark matter is its own antiparticle."""

    spin_states = optional[int](2)
    """Of each particle, for freeze-out."""

    validity_problem = optional[Callable[..., str | None]](lambda e_cm=None: None)
    """Says why results are doubtful at the present parameters, if they are: a line a cause."""

    problem_at_speed = optional[Callable[[float], str | None]](lambda speed: None)
    """Says why its rate at this speed is doubtful, if it is."""

    problem_at_rate = optional[Callable[[float], str | None]](lambda rate: None)
    """Says why a limit of this size on its own observable is doubtful, if it is."""

    convention = optional[str]("")
    """What must be said beside its limits."""

    energy_scale = optional[float | None](None)
    """The energy in MeV of its hardest products, if its mass does not set that."""

    momentum_exchange_rate = optional[Callable[[Array], Array] | None](None)
    """Gives the rate in MeV at which the plasma keeps it at each temperature, for x_kd="model"."""

    sigma_v = optional[Callable[[float], float] | None](None)
    """Gives <sigma v> in cm^3/s at a speed."""

    decay_rate = optional[Callable[[], float] | None](None)
    """Gives one over the lifetime, in 1/s."""

    thermal_cross_section = optional[Callable[[Any], Any] | None](None)
    """Gives the thermal average of sigma v in MeV^-2, at x = mx / T."""

    branching_fractions = optional[Callable[[float], _Rates]](lambda speed: {})
    """Gives each final state's share at a speed."""

    products_by_channel = optional[Callable[[str], Mapping[str, Spectrum]]](lambda particle: {})
    """Gives the terms of `products` in the halo."""

    annihilation_cross_sections = optional[Callable[[float], _Rates] | None](None)
    """Gives each final state's cross section in MeV^-2 at an e_cm."""

    decay_widths = optional[Callable[[], _Rates] | None](None)
    """Gives each final state's width in MeV."""

    resonances = optional[Callable[[], Sequence[tuple[float, float]]]](tuple)
    """Gives the mass and the width of each s-channel pole, in MeV."""

    variables = optional[Mapping[str, Mapping[str, str]]]({})
    """Helper variables that its papers plot, each with the ties that it brings."""

    helpers = optional[Mapping[str, Any]]({})
    """The `Parameter` of those `variables` that have a unit, a symbol or a usual value."""

    mass_range = optional[tuple[float, float]]((1.0, 250.0))
    """The masses in MeV over which a table of limits runs by default."""

    partial_widths = optional[Callable[[], _Rates]](dict)
    """Gives the widths of the mediator in MeV."""


class HaloTraits(Traits):
    """The optional members of a `Halo`. Secondary signals need both."""

    density = optional[Callable[[Array], Array] | None](None)
    """Gives the density in MeV/cm^3 at radii in kpc."""

    distance = optional[float | None](None)
    """From the Sun to its centre, in kpc."""


class TargetTraits(Traits):
    """The optional members of a target. See `TargetParams`."""

    J = optional[float | None](None)
    D = optional[float | None](None)
    vx = optional[float](HALO_SPEED)
    region: "optional[Box | Cone | None]" = optional(None)
    halo: "optional[Halo | None]" = optional(None)


@retired("sees_only_products")
class ConstraintTraits(Traits):
    """The optional members of a `Constraint`."""

    label = optional[str]("")
    """Its name in a legend."""

    fingerprint = optional[str]("")
    """Changes if the files behind it do, so that a scan does not resume with other data."""

    excess: "optional[Callable[[Model], float] | None]" = optional(None)
    """Gives a number that is 1 for a model on the bound and grows with the model's rate.

    A search for a coupling uses it in place of the model's own value over the limit.
    """

    target: "optional[TargetParams | None]" = optional(None)
    """What is observed. A halo can change it through the constraint's `replace(target=...)`."""

    with_halo: "optional[Callable[[Halo], Constraint] | None]" = optional(None)
    """Gives a copy in another halo, if a `target` cannot say how."""

    with_galaxy: "optional[Callable[[Any], Constraint] | None]" = optional(None)
    """As `SignalTraits.with_galaxy`, if its `signals` do not do that."""

    with_dispersion: "optional[Callable[[Maxwellian], Constraint] | None]" = optional(None)
    """Gives a copy that averages over the Milky Way's speeds, if a `target` cannot say how."""

    x_kd = optional[float | str | None](None)
    """The temperature of kinetic decoupling over mx, if its `replace(x_kd=...)` changes that."""

    convention = optional[str]("")
    """Its assumptions, for `hazma describe`."""

    marks = optional[Mapping[str, float]]({})
    """Masses in MeV, by their labels, at which a figure of it draws a line."""

    # Its other parts and settings, which results cite and state.
    detector: "optional[Detector | None]" = optional(None)
    background: "optional[BackgroundModel | None]" = optional(None)
    signals: "optional[Sequence[Signal]]" = optional(())
    method = optional[str]("")
    n_sigma = optional[float | None](None)
    observing_time = optional[float | None](None)
