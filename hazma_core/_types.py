"""Names for types that recur."""

import os
from collections.abc import Callable
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

Array: TypeAlias = NDArray[np.float64]

Function: TypeAlias = Callable[[Array], Array]
"""Maps a flat, contiguous array of energies to a new array of the same length."""

Quantity: TypeAlias = ArrayLike
"""A number, a string such as "1 GeV" or an astropy quantity; or an array of those."""

OfEnergy: TypeAlias = float | str | Callable[[Any], Any]
"""An area or a resolution: one number, or any function of the energy in MeV, as a `Curve` is."""

PathLike: TypeAlias = str | os.PathLike[str]

Values: TypeAlias = Any
"""A float for a scalar argument; otherwise an array of the argument's shape."""
