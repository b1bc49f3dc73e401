"""Constants of the standard cosmology, and the degrees of freedom of its plasma."""

from functools import cache
from pathlib import Path
from typing import NamedTuple

import numpy as np

from hazma_core.support import Array, Values

PLANCK_MASS = 1.220890e22
"""MeV."""

HUBBLE_H = 0.6774
"""The Hubble constant over 100 km/(s Mpc) (arXiv:1502.01589)."""

_HUBBLE_PER_DEGREE = (8 * np.pi**3 / 90) ** 0.5 / PLANCK_MASS


class Plasma(NamedTuple):
    """The degrees of freedom for freeze-out, for the entropy and for the energy."""

    sqrt_g_star: Array
    h_eff: Array
    g_eff: Array


@cache
def _table() -> tuple[Array, Array]:
    from hazma_tables import Column, read_table

    columns = [Column("temperature", "MeV"), *(Column(name, "") for name in Plasma._fields)]
    table = read_table(Path(__file__).with_name("degrees_of_freedom.csv"), columns).columns
    return np.log(table[0]), np.ascontiguousarray(table[1:])


def plasma_at(temperatures: Array) -> Plasma:
    """Return the degrees of freedom at temperatures in MeV."""
    (tabulated, counts), wanted = _table(), np.log(temperatures)
    return Plasma(*(np.interp(wanted, tabulated, count) for count in counts))


def hubble_rate(temperatures: Values) -> Values:
    """Return H in MeV, at temperatures in MeV."""
    tabulated, (_, _, g_eff) = _table()
    degrees = np.interp(np.log(temperatures), tabulated, g_eff)
    return _HUBBLE_PER_DEGREE * degrees**0.5 * temperatures * temperatures
