"""The paper's methods for the spectrum of one final state, such as `dnde_ee`."""

from collections.abc import Callable

from hazma_core import UnknownNameError
from hazma_core.support import Quantity, Values, as_positive, one_of
from hazma_kernels import pair_radiation
from hazma_mediators._model import MediatorModel
from hazma_particles import particle_named


def _photons(
    model: MediatorModel, state: str, energies: Quantity, e_cm: Quantity, kind: str
) -> Values:
    """One final state's continuum. All of a cascade's photons count as "decay"."""
    one_of("spectrum_type", kind, ("all", "decay", "fsr"))
    e_cm = as_positive(e_cm, "MeV", "e_cm", or_zero=True)
    try:
        member = particle_named(state.split()[0]).species
    except UnknownNameError:  # A mediator, which is neutral.
        member = particle_named("pi0").species
    if kind == "fsr":
        form = model.fsr if member.charged else "none"
        return pair_radiation(e_cm, member.mass, member.fermion, form)(energies)
    if kind == "decay" and member.charged:
        return model.channel(state).spectrum("photon", e_cm, "none")(energies)
    return model.channel_spectrum(state, "photon", e_cm)(energies)


def photon_method(state: str) -> Callable[..., Values]:
    """Return a method `dnde_...` of a `MediatorModel`."""

    def dnde(
        self: MediatorModel, e_gams: Quantity, e_cm: Quantity, spectrum_type: str = "all"
    ) -> Values:
        return _photons(self, state, e_gams, e_cm, spectrum_type)

    dnde.__doc__ = f'Return dN/dE in 1/MeV of the photons from {state!r}: "all", "decay" or "fsr".'
    return dnde


def positron_method(state: str) -> Callable[..., Values]:
    """Return a method `dnde_pos_...` of a `MediatorModel`."""

    def dnde(self: MediatorModel, e_ps: Quantity, e_cm: Quantity) -> Values:
        energy = as_positive(e_cm, "MeV", "e_cm", or_zero=True)
        return self.channel_spectrum(state, "positron", energy)(e_ps)

    dnde.__doc__ = f"Return dN/dE in 1/MeV of the positrons from {state!r}."
    return dnde
