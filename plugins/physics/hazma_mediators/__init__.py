"""The base of models in which dark matter annihilates through, or into, one mediator."""

from hazma_mediators._formulas import anomalous_width, fermion_width, scalar_pair_width, to_vectors
from hazma_mediators._methods import photon_method, positron_method
from hazma_mediators._model import COUPLING_BOUNDS, MASS_BOUNDS, MediatorModel
from hazma_mediators._pairs import scalars_to_vectors, to_axial_vectors, to_pseudoscalars

__all__ = [
    "COUPLING_BOUNDS",
    "MASS_BOUNDS",
    "MediatorModel",
    "anomalous_width",
    "fermion_width",
    "photon_method",
    "positron_method",
    "scalar_pair_width",
    "scalars_to_vectors",
    "to_axial_vectors",
    "to_pseudoscalars",
    "to_vectors",
]
