"""The contracts of detectors and backgrounds."""

from typing import Any

import numpy as np

from hazma_core._functions import Vectorized
from hazma_core._protocols.shapes import BackgroundModel, Detector
from hazma_core._types import Array
from hazma_instruments import BackgroundTraits
from hazma_testing._shared import (
    ContractError,
    pickled,
    require,
    require_kind,
    require_values,
    same,
)


def _energies(subject: Any, count: int) -> Array:
    low, high = subject.e_range
    require(0 <= low < high, f"e_range must rise from zero or above, not {low, high}.")
    return np.geomspace(low or min(1e-4, high / 10), min(high, max(1e7, 10 * low)), count)


def check_detector(detector: Detector) -> None:
    """Check the response's shape and sign, that bins add up, and pickling."""
    require_kind("detector", detector)
    edges, e_true = _energies(detector, 41), _energies(detector, 303)
    fine = require_values(detector.response(edges, e_true), (40, 303), "The response")
    require(fine.any(), "The response is zero in its whole e_range.")
    whole = require_values(detector.response(edges[[0, -1]], e_true), (1, 303), "The response")
    adds_up = np.allclose(fine.sum(axis=0), whole[0], rtol=1e-5, atol=1e-9 * whole.max())
    require(adds_up, "The counts in narrow bins do not add up to those in a wide one.")
    require(same(pickled(detector).response(edges, e_true), fine), "A pickled copy differs.")


def check_background(background: BackgroundModel) -> None:
    """Check that the flux is positive in its range, the shape of any derivatives, and pickling."""
    require_kind("background", background)
    energies = _energies(background, 101)

    def flux_of(subject: Any) -> Array:
        try:
            return Vectorized(subject.dPhi_dEdOmega, "The flux", "MeV-1 cm-2 s-1 sr-1")(energies)
        except ValueError as error:
            raise ContractError(str(error)) from error

    flux = require_values(flux_of(background), energies.shape, "The flux")
    require(flux.all(), "The flux is zero in part of its e_range.")
    for name, slope in BackgroundTraits(background).derivatives(energies).items():
        require_values(np.abs(slope), energies.shape, f"The derivative by {name}")
    require(same(flux_of(pickled(background)), flux), "A pickled copy differs.")
