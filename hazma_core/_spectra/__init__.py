"""Spectra and their integrals."""
