"""The searches and the effects that we lack, each with the models for which it matters."""

import math
from collections.abc import Callable
from typing import Any, NamedTuple

from hazma_core.support import ModelTraits, optional
from hazma_evaluation import Point
from hazma_kernels.constants import ELECTRON_MASS, MUON_MASS
from hazma_theory import ScalarRecord, VectorRecord


class LeftOut(NamedTuple):
    """Something that we lack, `where` it matters in words, and whether it `matters` at a point."""

    name: str
    where: str
    matters: Callable[[Point], bool]


class _Traits(ModelTraits):
    mediator_mass = optional[float | None](None)
    mediator_record = optional[Callable[[], Any]](lambda: None)
    dark_coupling = optional[float](0.0)
    exchange = optional[Callable[[], Any]](lambda: None)


def _record(point: Point) -> Any:
    return _Traits(point.model).mediator_record()


def _mediator_mass(point: Point) -> float:
    """It is `inf` if the model declares no mediator."""
    record = point.once(_record)
    return float(record.mass if record else _Traits(point.model).mediator_mass or math.inf)


def _annihilates(point: Point) -> bool:
    return point.process.order == 2


def _energy(point: Point) -> float:
    """That of the hardest products, in MeV."""
    return float(_Traits(point.model).energy_scale or point.model.mx * point.process.order / 2)


def _of_a_vector(test: Callable[[VectorRecord], object]) -> Callable[[Point], bool]:
    def matters(point: Point) -> bool:
        record = point.once(_record)
        return isinstance(record, VectorRecord) and bool(test(record))

    return matters


def _prefers_muons(vector: VectorRecord) -> bool:
    return abs(vector.g_mu) > 2 * abs(vector.g_e)


def _is_made_in_stars(point: Point) -> bool:
    return (_mediator_mass(point) if _annihilates(point) else float(point.model.mx)) < 300


def _is_a_visible_scalar(point: Point) -> bool:
    record = point.once(_record)
    return isinstance(record, ScalarRecord) and record.to_invisible < 0.99


def _makes_a_dark_beam(point: Point) -> bool:
    record = point.once(_record)
    return isinstance(record, VectorRecord) and record.mass > 2 * point.model.mx


def _scatters_elastically(point: Point) -> bool:
    return _Traits(point.model).exchange() is not None


def _has_an_unseen_line(point: Point) -> bool:
    kev = 1e3 * _energy(point)
    return kev <= 30 if _annihilates(point) else kev < 0.7 or 25 < kev < 30


def _has_a_long_range(point: Point) -> bool:
    alpha = _Traits(point.model).dark_coupling ** 2 / (4 * math.pi)
    return bool(_mediator_mass(point) < alpha * point.model.mx)


def _never(point: Point) -> bool:
    """For what changes a limit or a forecast, but is no test of its own."""
    return False


LEFT_OUT = (
    LeftOut(
        "stars and supernovae",
        "a light mediator or decaying particle (by our estimate, below about 300 MeV)",
        _is_made_in_stars,
    ),
    LeftOut(
        "the Lyman-alpha forest",
        "dark matter lighter than 0.03 MeV",
        lambda point: point.model.mx < 0.03,
    ),
    LeftOut(
        "the light elements",
        "annihilating dark matter, or a mediator, lighter than about 10 MeV",
        lambda point: _annihilates(point) and min(point.model.mx, _mediator_mass(point)) < 10,
    ),
    LeftOut(
        "NA64's muon beam",
        "a vector that couples more to muons than to electrons",
        _of_a_vector(_prefers_muons),
    ),
    LeftOut(
        "BaBar's four muons",
        "a vector that couples more to muons than to electrons, and can decay to them",
        _of_a_vector(lambda vector: _prefers_muons(vector) and vector.mass > 2 * MUON_MASS),
    ),
    LeftOut(
        "TEXONO",
        "a vector that couples to electrons and to their neutrinos",
        _of_a_vector(lambda vector: vector.g_e and vector.g_nu[0]),
    ),
    LeftOut(
        "LHCb and KLOE",
        "a vector that decays to electrons or muons",
        _of_a_vector(lambda vector: vector.to_ee + vector.to_mumu > 0.01),
    ),
    LeftOut(
        "a scalar's visible decays",
        "a scalar that mixes with the Higgs boson, unless it decays to dark matter",
        _is_a_visible_scalar,
    ),
    LeftOut(
        "beam dumps in which dark matter scatters",
        "a vector that can decay to dark matter",
        _makes_a_dark_beam,
    ),
    LeftOut(
        "beam searches for this mediator",
        "a mediator that declares no record, such as an axial or a pseudoscalar one",
        lambda point: _mediator_mass(point) < math.inf and point.once(_record) is None,
    ),
    LeftOut(
        "further recoil searches",
        "dark matter that scatters elastically on electrons or nuclei",
        _scatters_elastically,
    ),
    LeftOut(
        "recoils that depend on spin or speed, or are inelastic",
        "a mediator that gives no elastic, spin-independent scattering",
        lambda point: _mediator_mass(point) < math.inf and not _scatters_elastically(point),
    ),
    LeftOut(
        "the X-ray continuum",
        "the inverse Compton light of electrons and positrons",
        lambda point: _energy(point) > ELECTRON_MASS,
    ),
    LeftOut(
        "further X-ray lines",
        "lines below 0.7 keV or from 25 to 30 keV, and X-ray lines from annihilation",
        _has_an_unseen_line,
    ),
    LeftOut(
        "Fermi's dwarf galaxies",
        "the heaviest masses (by our estimate, those whose photons pass 300 MeV)",
        lambda point: _energy(point) > 300,
    ),
    LeftOut(
        "AMS-02's positrons",
        "black holes, if their positrons are reaccelerated, and (by our estimate) "
        "positrons above 500 MeV",
        lambda point: point.process.name == "evaporation" or _energy(point) > 500,
    ),
    LeftOut(
        "Sommerfeld enhancement and bound states",
        "a mediator lighter than alpha_D mx",
        _has_a_long_range,
    ),
    LeftOut("reacceleration and a Galactic wind", "secondary signals", _never),
    LeftOut(
        "the ultraviolet tail of starlight", "secondary signals, at masses near 30 MeV", _never
    ),
    LeftOut("positrons above 10 GeV", "secondary signals", _never),
    LeftOut("a rate that varies with radius", "p-wave annihilation in the Milky Way", _never),
    LeftOut("shielding by rock", "recoil searches, at large cross sections", _never),
    LeftOut("instrumental backgrounds", "the built-in forecasts below 10 MeV", _never),
    LeftOut("early kinetic decoupling", "the relic density near a narrow resonance", _never),
    LeftOut(
        "freeze-in of other models",
        "dark matter that was never thermal, unless it is a Dirac fermion with a light dark photon",
        _never,
    ),
    LeftOut("other cosmologies", "the relic density", _never),
)
"""What we lack. Each entry has a `name`, `where` it matters in words, and `matters(point)`."""
