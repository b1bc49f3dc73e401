"""Published limits. Annihilating dark matter is self-conjugate here, as in those papers."""

from typing import Any

import attrs

from hazma_engine import limits
from hazma_theory import constraint, limit, model
from hazma_validation._comparison import Comparison, Disagreement, Source, factor, percent


def _changed(name: str, **changes: Any) -> Any:
    return constraint(name).replace(**changes)


def _prompt(name: str) -> Any:
    return _changed(name, signals=["prompt"])


def _lifetime(against: Any, state: str, mx: float, **others: str) -> float:
    return limit(model("single-channel-dec", mx=mx, fs=state, **others), against).lifetime


def _sigma_v(against: Any, mx: float, **options: Any) -> float:
    pair = model("single-channel-ann", mx=mx, fs="e e", self_conjugate=True)
    return limit(pair, against, **options).value


def _f_pbh(against: Any, grams: float, **options: Any) -> float:
    return limit(model("black-holes", mx=f"{grams} g"), against, **options).value


def _comptel_with(d_factor: float) -> Any:
    return _changed("comptel", target=attrs.evolve(constraint("comptel").target, D=d_factor))


def _f_pbh_with_no_errors(name: str, grams: float) -> float:
    """As in arXiv:2201.01265, which subtracts no poles. That it allows no errors we infer."""
    theirs = _changed(name, signals=["prompt"], n_sigma=0, reference=None)
    return _f_pbh(theirs, grams, halo="nfw:r_s=17,rho_s=477,distance=8.5")


def _comptels_photons(above: float) -> float:
    data = constraint("comptel-full")
    photons = data.fluxes * (data.e_highs - data.e_lows)
    return float(photons[data.e_lows >= above].sum())


def _squared_mixing(mx: float) -> float:
    table = limits("dark-higgs-dec", mx, "planck-decay", on="stheta")
    return float(table["planck-decay"][0] ** 2)


_DENSE_HALO = "nfw:rho_local=400"
_DENSE = "0.4 GeV/cm³ at the Sun"
_PROMPT = "prompt photons only"
_NO_ERRORS = f"{_PROMPT}, with that paper's halo and statistic"

_DATA_FILES, _GORTON = "the data files of arXiv:2111.08025", "M. Gorton's PBH_extendedMF"
_CMB_CURVE = Source("a CMB curve", through=_DATA_FILES)
_DIFFUSE = Source("arXiv:1309.4091", through=_DATA_FILES)
_HOLES = Source("arXiv:2201.01265", "fig. 3", _GORTON)

_READING = percent(15, "the reading of a curve")
_TWO_READINGS = percent(25, "two readings, and the treatment of FSR")
_NEWER_DATA = factor(1.4, "our fit, and newer data")
_OTHER_GAS = factor(3.5, "another model of the gas")
_OTHER_BINS = factor(2, "other bins")

LIMITS = (
    Comparison(
        "planck-dirac, sigma v to e e, 100 MeV",
        4.96e-29,
        _CMB_CURVE,
        _READING,
        lambda: _sigma_v(_changed("planck-dirac", p_ann=4.1e-31), 100),
        "p_ann = 4.1e-31, which is from memory",
    ),
    Comparison(
        "planck-decay, lifetime to g g, 0.1 MeV",
        4.86e24,
        Source("Liu et al. 2023", "Liu, Qin, Ridgway and Slatyer"),
        _NEWER_DATA,
        lambda: _lifetime("planck-decay", "g g", 0.1),
    ),
    Comparison(
        "planck-decay, dark-higgs-dec, 0.122 MeV",
        1.23e-25,
        _CMB_CURVE,
        _NEWER_DATA,
        lambda: _squared_mixing(0.122),
        "the limit on sin²θ",
        Disagreement(1.87, "their width to photons is twice ours (unexplained)"),
    ),
    Comparison(
        "leo-t, lifetime to e e, 100 MeV",
        4.56e25,
        Source("arXiv:2111.08025", "the authors' table"),
        percent(5, "our fit"),
        lambda: _lifetime("leo-t", "e e", 100, fsr="none"),
        "no FSR",
    ),
    Comparison(
        "spi-lines, lifetime to g g, 0.3 MeV",
        5.95e28,
        Source("arXiv:2209.06299", "fig. 5 of the corrected version"),
        factor(1.5, "the curve's bumps"),
        lambda: _lifetime("spi-lines", "g g", 0.3),
    ),
    Comparison(
        "spi-profiles, sigma v to e e, 100 MeV",
        1.52e-27,
        Source("arXiv:2007.11493", "fig. 4"),
        factor(2, "another statistic, and other light"),
        lambda: _sigma_v("spi-profiles", 100, galaxy="D0=0"),
        "no diffusion (D0 = 0)",
    ),
    Comparison(
        "spi-511, f_PBH, 3e16 g",
        3.8e-3,
        Source("arXiv:1906.07740", "fig. 1", _GORTON),
        factor(3, "the source has no transport"),
        lambda: _f_pbh("spi-511", 3e16),
    ),
    Comparison(
        "spi-511, f_PBH, 3e16 g, a later limit",
        7.1e-6,
        Source("arXiv:2406.11949", through="PBHbounds"),
        factor(3, "as for the earlier limit"),
        lambda: _f_pbh("spi-511", 3e16),
        disagreement=Disagreement(1230),
    ),
    Comparison(
        "voyager, f_PBH, 1e15 g",
        2.85e-7,
        Source("DRAGON 3.1.0", "J. Koechler's run with v_A = 0"),
        _OTHER_GAS,
        lambda: _f_pbh("voyager", 1e15, halo=_DENSE_HALO),
        _DENSE,
    ),
    Comparison(
        "voyager, f_PBH, 1e16 g",
        2.7e-3,
        Source("arXiv:1807.03075", "fig. 2, the weak edge of model B with no background", _GORTON),
        _OTHER_GAS,
        lambda: _f_pbh("voyager", 1e16, halo=_DENSE_HALO),
        _DENSE,
    ),
    Comparison(
        "voyager, f_PBH, 1e17 g",
        0.10,
        Source("DRAGON 3.1.0", "J. Koechler's run with v_A = 13.4 km/s"),
        _OTHER_GAS,
        lambda: _f_pbh("voyager", 1e17, halo=_DENSE_HALO),
        _DENSE,
        Disagreement(6.7e11, "we leave out reacceleration"),
    ),
    Comparison(
        "voyager, sigma v to e e, 30 MeV",
        1.43e-28,
        Source("arXiv:1612.07698", through=_DATA_FILES),
        _OTHER_GAS,
        lambda: _sigma_v("voyager", 30, halo=_DENSE_HALO),
        _DENSE,
        Disagreement(7.1, "the source takes a thin gas disc, and data above 14 MeV"),
    ),
    Comparison(
        "isotropic, f_PBH, 1e16 g",
        7.3e-4,
        Source("arXiv:2002.12778", "fig. 20", _GORTON),
        _OTHER_BINS,
        lambda: _f_pbh("isotropic", 1e16),
    ),
    Comparison(
        "isotropic, f_PBH, 5e15 g",
        3.7e-5,
        _HOLES,
        _OTHER_BINS,
        lambda: _f_pbh("isotropic", 5e15),
        disagreement=Disagreement(4.0, "we allow two errors, and the rest is unexplained"),
    ),
    Comparison(
        "comptel, f_PBH, 1e16 g",
        7.11e-5,
        Source("arXiv:2010.04797", "the authors' table"),
        percent(3, "the data are the same"),
        lambda: _f_pbh(_comptel_with(4.866e25), 1e16),
        "D = 4.866e25 MeV/cm²",
    ),
    Comparison(
        "comptel, sigma v to e e, 100 MeV",
        1.42e-26,
        _DIFFUSE,
        _TWO_READINGS,
        lambda: _sigma_v("comptel", 100),
    ),
    Comparison(
        "comptel-full, photons from 9 to 30 MeV",
        1.5e-4,
        Source("Kappadath 1998", "summary"),
        percent(5, "rounding"),
        lambda: _comptels_photons(above=9),
        "the data's own, per cm² s sr",
    ),
    Comparison(
        "comptel-inner, f_PBH, 1e16 g",
        3.76e-4,
        _HOLES,
        _READING,
        lambda: _f_pbh_with_no_errors("comptel-inner", 1e16),
        _NO_ERRORS,
    ),
    Comparison(
        "integral-full, f_PBH, 1e17 g",
        0.0986,
        _HOLES,
        _READING,
        lambda: _f_pbh_with_no_errors("integral-full", 1e17),
        _NO_ERRORS,
    ),
    Comparison(
        "integral-full, sigma v to e e, 2 MeV",
        7.9e-28,
        _DIFFUSE,
        _TWO_READINGS,
        lambda: _sigma_v(_prompt("integral-full"), 2),
        _PROMPT,
        Disagreement(2.73),
    ),
    Comparison(
        "egret-full, lifetime to g g, 147.65 MeV",
        1.69e27,
        Source("arXiv:2312.11608", "its compilation", "AxionLimits"),
        factor(2, "the bins' edges"),
        lambda: _lifetime(_changed("egret-full", energy_res=0.001), "g g", 147.65),
        "an energy resolution of 0.1%",
    ),
    Comparison(
        "egret-full, lifetime to e e, 1000 MeV",
        4.8e24,
        _DIFFUSE,
        _TWO_READINGS,
        lambda: _lifetime(_prompt("egret-full"), "e e", 1000),
        _PROMPT,
        Disagreement(0.727),
    ),
    Comparison(
        "fermi-full, sigma v to e e, 3000 MeV",
        1.35e-24,
        _DIFFUSE,
        _TWO_READINGS,
        lambda: _sigma_v(_prompt("fermi-full"), 3000),
        _PROMPT,
    ),
    Comparison(
        "fermi-full, sigma v to e e, 5000 MeV",
        1.66e-24,
        _DIFFUSE,
        _TWO_READINGS,
        lambda: _sigma_v(_prompt("fermi-full"), 5000),
        _PROMPT,
        Disagreement(1.28),
    ),
)
