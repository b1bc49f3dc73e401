"""`SecondaryPhotons`: the pairs' light, as a signal that any measurement or forecast can count."""

from functools import cache, lru_cache, partial

import attrs
import numpy as np

from hazma_core import Box, Cone, Event, Halo, InputError, Model, Spectrum, TargetParams
from hazma_core._retired import retired
from hazma_core.constants import ELECTRON_MASS
from hazma_core.support import Array, TargetTraits
from hazma_evaluation import Point
from hazma_secondaries._data import RADIATION, Datum
from hazma_secondaries._galaxy import Galaxy, as_galaxy, milky_way
from hazma_secondaries._particle import LINE_PHOTONS, positronium_spectrum
from hazma_secondaries._response import Response, fastest

_BANDS = np.geomspace(1e-3, 1e4, 7 * 10 + 1)  # MeV. A spectrum is known in these.
_CENTRES = np.sqrt(_BANDS[1:] * _BANDS[:-1])
_SAME_HALO = 0.02
_usual_halo = cache(milky_way)


@attrs.frozen
class _Place:
    """A cache key: a target's region, and the snapshot of a halo that the target keeps."""

    region: Box | Cone
    halo: Halo = attrs.field(eq=id)


@retired("sees_only_products")
@attrs.frozen
class SecondaryPhotons:
    """Inverse Compton light, bremsstrahlung, annihilation in flight and positronium.

    The line at 511 keV is left out: backgrounds and measured continua do not include the sky's.
    """

    galaxy: Galaxy = attrs.field(default=Galaxy(), converter=as_galaxy)

    source = "astro-ph/9807150; arXiv:2311.04979; arXiv:1608.00971; arXiv:1512.00325"

    def with_galaxy(self, settings: object) -> "SecondaryPhotons":
        """Return the signal with some settings of its galaxy changed."""
        return SecondaryPhotons(as_galaxy(settings, self.galaxy))

    def convention(self, target: TargetParams) -> str:
        """Return the halo, the galaxy, and how far to trust the result."""
        return _convention(self.galaxy, _place(target))

    def in_bins_of(self, event: Event, target: TargetParams, lows: Array, highs: Array) -> Array:
        """Return the photons in each bin from the whole target, in 1/(cm^2 s)."""
        edges = tuple(lows.tolist()), tuple(highs.tolist())
        signals = _binned(self.galaxy, _checked(target), *edges).of(event)
        return target.dOmega * event.factor * signals

    def photons_of(self, event: Event, target: TargetParams) -> Spectrum:
        """Return the flux from the whole target in 1/(MeV cm^2 s), for an observable of 1."""
        return Spectrum.mix([(1.0, part) for part in self._components(event, target).values()])

    def _components(self, event: Event, target: TargetParams) -> dict[str, Spectrum]:
        place = _checked(target)
        signals = event.factor * _narrow(self.galaxy, place).of(event)
        hardest = fastest(event.products("positron")) + ELECTRON_MASS / 2
        parts = {}
        for name, numbers in zip(RADIATION, signals[:-1].reshape(len(RADIATION), -1), strict=True):
            per_fold = target.dOmega * numbers / np.diff(np.log(_BANDS))
            last = min(np.flatnonzero(numbers).max(initial=0) + 2, len(_CENTRES))
            top = min(_BANDS[last], hardest)
            parts[name] = Spectrum(partial(_between_bands, per_fold, top), _CENTRES, (), top, True)
        stopped = signals[-1] / LINE_PHOTONS * target.dOmega / place.region.solid_angle
        shape = Spectrum(positronium_spectrum, (), (), ELECTRON_MASS, True)
        return parts | {"positronium": stopped * shape}

    def components(self, model: Model, target: TargetParams) -> dict[str, Spectrum]:
        """Return each kind of light. Each but positronium's is known in ten bands a decade."""
        return self._components(Point(model).event(TargetTraits(target).vx), target)

    def in_bins(self, model: Model, target: TargetParams, lows: Array, highs: Array) -> Array:
        """As `in_bins_of`, given the model."""
        return self.in_bins_of(Point(model).event(TargetTraits(target).vx), target, lows, highs)

    def photons(self, model: Model, target: TargetParams) -> Spectrum:
        """As `photons_of`, given the model."""
        return Spectrum.mix([(1.0, part) for part in self.components(model, target).values()])


def _between_bands(per_fold: Array, top: float, energies: Array) -> Array:
    inside = np.clip(energies, _BANDS[0], top)
    values = np.interp(np.log(inside), np.log(_CENTRES), per_fold) / inside
    return np.where(inside == energies, values, 0.0)


def _place(target: TargetParams) -> _Place:
    traits = TargetTraits(target)
    if traits.region is None:
        raise InputError("Secondary photons need a target that is a region of the Milky Way.")
    return _Place(traits.region, traits.halo or _usual_halo())


def _checked(target: TargetParams) -> _Place:
    """Prompt and secondary photons must come from one halo."""
    place, given = _place(target), TargetTraits(target)
    for name, own, expected in zip("JD", (given.J, given.D), _columns(place), strict=True):
        if own and expected and abs(own / expected - 1) > _SAME_HALO:
            raise InputError(
                f"Secondary photons need the halo behind the target, but its {name} is {own:.3g} "
                f"where that of {place.halo} is {expected:.3g}. Make the target from a halo and "
                "a region, or give a halo."
            )
    return place


@lru_cache(maxsize=64)
def _columns(place: _Place) -> tuple[float | None, float | None]:
    traits = TargetTraits(place.halo.target(place.region))
    return traits.J, traits.D


@lru_cache(maxsize=64)
def _convention(galaxy: Galaxy, place: _Place) -> str:
    return f"{galaxy.convention(place.halo)}; good to a factor of about 3 for that halo"


@lru_cache(maxsize=32)
def _binned(
    galaxy: Galaxy, place: _Place, lows: tuple[float, ...], highs: tuple[float, ...]
) -> Response:
    bands = zip(lows, highs, strict=True)
    return Response(galaxy, place.halo, [Datum("photons", *band, place.region) for band in bands])


@lru_cache(maxsize=8)
def _narrow(galaxy: Galaxy, place: _Place) -> Response:
    bands = list(zip(_BANDS[:-1].tolist(), _BANDS[1:].tolist(), strict=True))
    data = [Datum(kind, *band, place.region) for kind in RADIATION for band in bands]
    return Response(galaxy, place.halo, [*data, Datum("line", region=place.region)])
