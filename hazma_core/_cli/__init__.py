"""The commands of `hazma`."""
