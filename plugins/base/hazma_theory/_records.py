"""What a model declares so that searches and measurements apply to it. Masses are in MeV."""

import math
from collections.abc import Iterable

import attrs

from hazma_core import InputError


def _require_finite(record: object, *numbers: float) -> None:
    if not math.isfinite(sum(numbers)):
        raise InputError(f"Every number must be finite, in {record}.")


def _require_a_mediator(
    record: "VectorRecord | ScalarRecord | SelfScattering", *fractions: float
) -> None:
    if not record.mass > 0:
        raise InputError(f"The mass must be positive, in {record}.")
    if min((record.width, *fractions)) < 0:
        raise InputError(f"A width or a branching fraction is negative, in {record}.")
    if sum(fractions) > 1 + 1e-9:
        raise InputError(f"The branching fractions sum to more than 1, in {record}.")


@attrs.frozen
class Exchange:
    """Elastic, spin-independent scattering through a mediator. A model's `exchange()` gives it.

    Matter couples as g V_mu fbar gamma^mu f or as g S fbar f. A model whose scattering is
    inelastic or depends on spin or speed returns None instead.

    Attributes:
        mass: the mediator's, which may be zero.
        dark: the dark matter's coupling, in the same form. For Majorana dark matter it is g in
            (g/2) S chibar chi. For a scalar it is g in i g V_mu phi* d^mu phi + h.c., or
            A / (2 mx) in A S phi* phi or (A/2) S phi^2.
    """

    mass: float
    dark: float
    electron: float = 0.0
    proton: float = 0.0
    neutron: float = 0.0

    def __attrs_post_init__(self) -> None:
        _require_finite(self, self.mass, self.dark, self.electron, self.proton, self.neutron)
        if self.mass < 0:
            raise InputError(f"The mass must not be negative, in {self}.")


@attrs.frozen
class Absorption:
    """Dark matter that an atom can absorb. A model's `absorption()` gives it.

    Attributes:
        eps: the kinetic mixing, if the dark matter is a vector.
        g_aee: the coupling in i g_aee P ebar gamma_5 e, if it is a pseudoscalar.
    """

    eps: float = 0.0
    g_aee: float = 0.0

    def __attrs_post_init__(self) -> None:
        _require_finite(self, self.eps, self.g_aee)


def _three_flavours(couplings: Iterable[float]) -> tuple[float, ...]:
    listed = tuple(couplings) if isinstance(couplings, Iterable) else ()
    if len(listed) != 3:
        raise InputError(f"g_nu must be three couplings (e, mu, tau), not {couplings!r}.")
    return listed


@attrs.frozen
class VectorRecord:
    """A vector mediator, as beams see it. A model's `mediator_record()` gives it.

    Attributes:
        width: the total, with that to dark matter. If it is zero, so are the fractions.
        g_e, g_mu, g_u, g_d: the signed vector couplings, at the mediator's mass.
        g_nu: those of the left-handed electron, muon and tau neutrinos.
        to_ee, to_mumu, to_invisible: branching fractions. The last counts neutrinos too.
    """

    mass: float
    width: float
    g_e: float = 0.0
    g_mu: float = 0.0
    g_u: float = 0.0
    g_d: float = 0.0
    g_nu: tuple[float, ...] = attrs.field(default=(0.0, 0.0, 0.0), converter=_three_flavours)
    to_ee: float = 0.0
    to_mumu: float = 0.0
    to_invisible: float = 0.0

    def __attrs_post_init__(self) -> None:
        fractions = self.to_ee, self.to_mumu, self.to_invisible
        couplings = self.g_e, self.g_mu, self.g_u, self.g_d, *self.g_nu
        _require_finite(self, self.mass, self.width, *couplings, *fractions)
        _require_a_mediator(self, *fractions)


@attrs.frozen
class ScalarRecord:
    """A scalar that mixes with the Higgs boson. A model's `mediator_record()` gives it.

    Attributes:
        width: the total, with that to dark matter.
        mixing: the sine of the mixing angle.
        to_invisible: the branching fraction to dark matter.
        higgs_width: that of the Higgs boson to dark matter, in MeV.
    """

    mass: float
    width: float
    mixing: float
    to_invisible: float = 0.0
    higgs_width: float = 0.0

    def __attrs_post_init__(self) -> None:
        _require_finite(self, *attrs.astuple(self))
        _require_a_mediator(self, self.to_invisible)
        if self.higgs_width < 0:
            raise InputError(f"A width or a branching fraction is negative, in {self}.")


@attrs.frozen
class SelfScattering:
    """The dark matter's elastic scattering on itself. A model's `self_scattering()` gives it.

    A model whose scattering is inelastic, or not through one mediator, returns None instead.

    Attributes:
        mass, width: the mediator's. The width is the total.
        coupling: the dark matter's, as `Exchange.dark`. For Majorana dark matter and a vector it
            is g in (g/2) V_mu chibar gamma^mu gamma_5 chi.
        mediator: "vector" or "scalar".
        dark_matter: "dirac", "majorana" or "scalar", which is a complex one.
    """

    mass: float
    width: float
    coupling: float
    mediator: str = "vector"
    dark_matter: str = "dirac"

    def __attrs_post_init__(self) -> None:
        _require_finite(self, self.mass, self.width, self.coupling)
        _require_a_mediator(self)
        if self.mediator not in ("vector", "scalar"):
            raise InputError(f"The mediator must be 'vector' or 'scalar', in {self}.")
        if self.dark_matter not in ("dirac", "majorana", "scalar"):
            raise InputError(f"dark_matter must be 'dirac', 'majorana' or 'scalar', in {self}.")
