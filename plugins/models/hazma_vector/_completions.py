"""Two patterns of the vector's couplings."""

from typing import Any, ClassVar

from hazma_kernels.constants import ELEMENTARY_CHARGE
from hazma_mediators import COUPLING_BOUNDS
from hazma_theory import Parameter, derived, parameter, parametrized
from hazma_vector._mediator import VectorMediator


def through_the_photon(charge: float) -> Any:
    """Return the coupling of a fermion of this charge, as a parameter that eps fixes."""
    return derived(lambda self: -self.eps * ELEMENTARY_CHARGE * charge)


@parametrized
class KineticMixing(VectorMediator):
    """A dark photon: a vector mediator that mixes kinetically with the photon."""

    display_name = "Kinetic mixing"

    eps: float = parameter(1e-3, "kinetic mixing", bounds=COUPLING_BOUNDS, symbol=r"\epsilon")

    is_dark_photon, successor = True, "dark-photon"
    # y = eps^2 alpha_D (mx / mv)^4, with alpha_D = gvxx^2 / 4 pi.
    variables: ClassVar = {
        "y": {"eps": "sqrt(4*pi*y)/gvxx*(mv/mx)^2"},
        "alpha_D": {"gvxx": "sqrt(4*pi*alpha_D)"},
    }
    helpers: ClassVar = {"alpha_D": Parameter(positive=True, symbol=r"\alpha_D")}

    gvuu = through_the_photon(2 / 3)
    gvdd = through_the_photon(-1 / 3)
    gvss = through_the_photon(-1 / 3)
    gvee = through_the_photon(-1)
    gvmumu = through_the_photon(-1)


@parametrized
class QuarksOnly(VectorMediator):
    """A vector mediator that does not couple to leptons."""

    display_name = "Vector coupled to quarks"

    gvee = derived(lambda self: 0.0)
    gvmumu = derived(lambda self: 0.0)
