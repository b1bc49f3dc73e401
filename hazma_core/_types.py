"""Names for types that recur."""

from collections.abc import Callable
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Array: TypeAlias = NDArray[np.float64]

Function: TypeAlias = Callable[[Array], Array]
"""Maps a flat, contiguous array of energies to a new array of the same length."""

Quantity: TypeAlias = Any
"""A number, a string such as "1 GeV" or an astropy quantity; or an array of those."""

Values: TypeAlias = Any
"""A float for a scalar argument; otherwise an array of the argument's shape."""
