"""`Species`: a kind of particle, and what it ends up as."""

from collections.abc import Callable
from functools import cache

import attrs

from hazma_core import PARTICLES, Spectrum
from hazma_core.support import one_of
from hazma_kernels import RestFrame, pair_radiation
from hazma_kernels.constants import ELECTRON_MASS

NOTHING = Spectrum(smooth=True)
PRODUCT_MASSES = dict.fromkeys(PARTICLES, 0.0) | dict.fromkeys(
    ["positron", "electron"], ELECTRON_MASS
)
_CONJUGATE = {"positron": "electron", "electron": "positron"}
_BY_NAME: dict[str, "Species"] = {}


@attrs.frozen(eq=False)
class Species:
    """A particle; if it is charged, the positive one. There is one object for each name.

    Attributes:
        stable_as: the product that it is, if it is stable.
        decay: gives its spectrum at rest for each product, if it is not.
        tolerance: see `RestFrame`.
    """

    name: str
    mass: float
    charged: bool = False
    fermion: bool = False
    stable_as: str = attrs.field(default="", repr=False)
    decay: Callable[[str], Spectrum] | None = attrs.field(default=None, repr=False)
    tolerance: float = attrs.field(default=1e-6, repr=False)

    def __attrs_post_init__(self) -> None:
        _BY_NAME[self.name] = self

    def __reduce__(self) -> tuple[Callable[[str], "Species"], tuple[str]]:
        return _named, (self.name,)

    def at_rest(self, product: str) -> RestFrame:
        """Return the `product`s of its decay, tabulated on first use."""
        return _rest_frame(self, product)

    def in_flight(self, product: str, energy: float) -> Spectrum:
        """Return the `product`s from one such particle; none if `energy` is below its mass."""
        if product == self.stable_as and energy >= self.mass and energy > 0:
            return Spectrum(None, (), [(energy, 1.0)], 0.0, True)
        return _rest_frame(self, product).boosted(energy, self.mass)

    def radiation(self, energy: float) -> Spectrum:
        """Return the photons that it radiates as it is made: half of a pair's, if collinear."""
        if not self.charged:
            return NOTHING
        pair = pair_radiation(2 * energy, self.mass, self.fermion, "altarelli-parisi")
        return Spectrum.mix([(0.5, pair)])


def _named(name: str) -> Species:
    return _BY_NAME[name]


@cache
def _rest_frame(species: Species, product: str) -> RestFrame:
    mass = PRODUCT_MASSES[one_of("particle", product, PRODUCT_MASSES)]
    spectrum = species.decay(product) if species.decay else NOTHING
    return RestFrame(spectrum, mass, species.tolerance)


@attrs.frozen
class Particle:
    """A member of a final state. A `charge` of None means either sign, equally often."""

    species: Species
    charge: int | None = None

    def shares(self, product: str) -> list[tuple[float, str]]:
        """Return its `product`s as weights on the products of the positive particle."""
        if product not in _CONJUGATE or not self.species.charged or self.charge == 1:
            return [(1.0, product)]
        if self.charge == -1:
            return [(1.0, _CONJUGATE[product])]
        return [(0.5, product), (0.5, _CONJUGATE[product])]
