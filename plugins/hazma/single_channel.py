"""Annihilation or decay into one final state."""

from hazma_single_channel import SingleChannelAnn, SingleChannelDec

__all__ = ["SingleChannelAnn", "SingleChannelDec"]
