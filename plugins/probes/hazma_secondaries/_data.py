"""`Datum`: one number that the pairs add to."""

from typing import NamedTuple

from hazma_core import Box, Cone

RADIATION = ("inverse Compton", "bremsstrahlung", "in flight")
"""The photons that a pair emits on its way."""

KINDS = ("photons", *RADIATION, "line", "electrons")


class Datum(NamedTuple):
    """Something that is observed. Energies are in MeV.

    Attributes:
        kind: "photons" between two energies from a region, in 1/(cm^2 s sr); or only those of
            "inverse Compton", "bremsstrahlung" or annihilation "in flight". "line" is the flux
            at 511 keV from the whole region, in 1/(cm^2 s). "electrons" are e+ and e- at the
            Sun, averaged between two kinetic energies, in 1/(MeV cm^2 s sr).
    """

    kind: str
    low: float = 0.0
    high: float = 0.0
    region: Box | Cone | None = None
