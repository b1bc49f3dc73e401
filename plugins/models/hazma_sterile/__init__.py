"""Dark matter that is a sterile neutrino."""

from hazma_core import hookimpl
from hazma_sterile._model import SterileNeutrino

__all__ = ["SterileNeutrino"]


@hookimpl
def hazma_models() -> dict[str, type]:
    """Register the model."""
    return {"sterile-neutrino": SterileNeutrino}
