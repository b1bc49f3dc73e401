"""Annihilation or decay into one final state."""

from hazma._missing import missing
from hazma_single_channel import SingleChannelAnn, SingleChannelDec

__all__ = ["SingleChannelAnn", "SingleChannelDec"]
__getattr__ = missing(__name__)
