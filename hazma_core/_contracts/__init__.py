"""The checks of `hazma_core.testing`."""
