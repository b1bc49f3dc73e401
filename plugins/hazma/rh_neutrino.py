"""The sterile neutrino. Its widths are not those of hazma 2.x: see the migration page."""

from hazma._missing import missing
from hazma_sterile import SterileNeutrino as RHNeutrino

__all__ = ["RHNeutrino"]
__getattr__ = missing(__name__)
