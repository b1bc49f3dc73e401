"""`Species`: a kind of particle, and what it ends up as."""

import math
from collections.abc import Callable
from functools import cache
from typing import Any

import attrs

from hazma_core import PARTICLES, Spectrum
from hazma_core.support import one_of
from hazma_kernels import RestFrame, pair_radiation, rapidity
from hazma_kernels.constants import ELECTRON_MASS

NOTHING = Spectrum(smooth=True)
PRODUCT_MASSES = dict.fromkeys(PARTICLES, 0.0) | dict.fromkeys(
    ["positron", "electron"], ELECTRON_MASS
)
_CONJUGATE = {"positron": "electron", "electron": "positron"}
_MOST_FEATURES = 5
_KNOWN: dict[tuple[str, str], "Species"] = {}


@attrs.frozen(eq=False)
class Species:
    """A particle; if it is charged, the positive one.

    Attributes:
        stable_as: the product that it is, if it is stable.
        decay: gives its spectrum at rest for each product, if it is not.
        tolerance: see `RestFrame`.
        width: in MeV, of a rho, whose mass is spread out in a final state. Otherwise zero.
        token: tells a user's particle from any other of its name, in every process.
    """

    name: str
    mass: float
    charged: bool = False
    fermion: bool = False
    stable_as: str = attrs.field(default="", repr=False)
    decay: Callable[[str], Spectrum] | None = attrs.field(default=None, repr=False)
    tolerance: float = attrs.field(default=1e-6, repr=False)
    width: float = attrs.field(default=0.0, repr=False)
    token: str = attrs.field(default="", repr=False)

    def __attrs_post_init__(self) -> None:
        _KNOWN[self.name, self.token] = self

    def __reduce__(self) -> tuple[Callable[..., "Species"], tuple[Any, ...]]:
        return _restored, attrs.astuple(self, recurse=False)

    def at_rest(self, product: str) -> RestFrame:
        """Return the `product`s of its decay, tabulated on first use."""
        return _rest_frame(self, product)

    def in_flight(self, product: str, energy: float) -> Spectrum:
        """Return the `product`s from one such particle; none if `energy` is below its mass."""
        if product == self.stable_as and energy >= self.mass and energy > 0:
            return Spectrum(None, (), [(energy, 1.0)], 0.0, True)
        return _rest_frame(self, product).boosted(energy, self.mass)

    def radiation(self, energy: float, alone: bool = False) -> Spectrum:
        """Return the photons that it radiates as it is made: half of a pair's, if collinear.

        If it is `alone` in taking over a parent's charge, they are scaled to the classical number
        of soft photons, which is less.
        """
        if not self.charged or energy <= self.mass:
            return NOTHING
        pair = pair_radiation(2 * energy, self.mass, self.fermion, "altarelli-parisi")
        return Spectrum.mix([(self.lone_share(energy) / 2 if alone else 0.5, pair)])

    def lone_share(self, energy: float) -> float:
        """Return the classical number of soft photons of a lone charge, over the collinear one."""
        if energy <= self.mass:
            return 0.0
        eta = rapidity(energy, self.mass)
        return max(2 * eta / math.tanh(eta) - 2, 0) / (2 * math.log(2 * energy / self.mass) - 1)


def _restored(*fields: Any) -> Species:
    name, *_, token = fields
    return _KNOWN.get((name, token)) or Species(*fields)


def _named(name: str) -> Species:
    """Pickles of the first release call this. Its pions were the paper's."""
    return _KNOWN.get((f"paper_{name}", "")) or _KNOWN[name, ""]


@cache
def _rest_frame(species: Species, product: str) -> RestFrame:
    mass = PRODUCT_MASSES[one_of("particle", product, PRODUCT_MASSES)]
    spectrum = species.decay(product) if species.decay else NOTHING
    is_exact = species.tolerance < 1e-5
    return RestFrame(spectrum, mass, species.tolerance, None if is_exact else _MOST_FEATURES)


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
