"""A mediator's widths to hadrons up to 2 GeV, from data, and the spectra of those final states."""

from hazma_hadrons._model import HadronicMediator
from hazma_hadrons._scalar import scalar_widths
from hazma_hadrons._vector import pion_vector_form_factor, vector_total, vector_widths

__all__ = [
    "HadronicMediator",
    "pion_vector_form_factor",
    "scalar_widths",
    "vector_total",
    "vector_widths",
]
