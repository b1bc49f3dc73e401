"""The spline that smeared spectra come as. Imported on use, as SciPy is slow to load."""

from typing import Any

import numpy as np
from scipy.interpolate import InterpolatedUnivariateSpline

from hazma_core._errors import InputError
from hazma_core._types import Quantity
from hazma_core._units import as_array, as_number


class SpectrumSpline(InterpolatedUnivariateSpline):
    """A SciPy spline that takes units, is never negative, and refuses to extrapolate."""

    def __call__(self, x: Any, nu: int = 0, ext: Any = None) -> Any:
        """Return dN/dE in 1/MeV, or its derivative of order `nu`."""
        energies = as_array(x, "MeV", "The energies")
        low, high = self.get_knots()[[0, -1]]
        if ext is None and np.any((energies < low * (1 - 1e-9)) | (energies > high * (1 + 1e-9))):
            raise InputError(f"The smeared spectrum covers only {low:g} to {high:g} MeV.")
        values = super().__call__(energies, nu, ext or 0)
        return values if nu else np.maximum(values, 0.0)

    def integral(self, a: Quantity, b: Quantity) -> float:
        """Return the number of particles between two energies, within the spline's range."""
        return float(super().integral(as_number(a, "MeV", "a"), as_number(b, "MeV", "b")))
