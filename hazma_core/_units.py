"""Conversion of numbers, strings such as "1 GeV" and astropy quantities to plain floats."""

import math
import re
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np

from hazma_core._errors import InputError
from hazma_core._types import Array
from hazma_core.constants import LIGHT_SPEED

_DAY = 86400.0
_PARSEC = 3.0856775814913673e18
_DEGREE = math.pi / 180

# Sizes in MeV, cm, s and rad. A year has 365 days, as in mission plans.
_BASE_UNITS = {
    "energy": {"ev": 1e-6, "kev": 1e-3, "mev": 1.0, "gev": 1e3, "tev": 1e6, "erg": 624150.9074},
    "length": {"mm": 0.1, "cm": 1.0, "m": 100.0, "pc": _PARSEC, "kpc": 1e3 * _PARSEC}
    | {"km": 1e5, "mpc": 1e6 * _PARSEC},
    "time": {"s": 1.0, "sec": 1.0, "second": 1.0, "ks": 1e3, "ms": 1e6, "min": 60.0}
    | {"h": 3600.0, "hr": 3600.0, "hour": 3600.0, "d": _DAY, "day": _DAY, "week": 7 * _DAY}
    | {"y": 365 * _DAY, "yr": 365 * _DAY, "year": 365 * _DAY}
    | {"minute": 60.0, "mo": 365 * _DAY / 12, "month": 365 * _DAY / 12},
    "angle": {"rad": 1.0, "deg": _DEGREE, "degree": _DEGREE, "°": _DEGREE}
    | {"arcmin": _DEGREE / 60, "arcsec": _DEGREE / 3600},
}
_COUNTS = {"ph", "phot", "photon", "count", "ct", "cnt"}
_MILLI = {"meV": 1e-9, "ms": 1e-9}  # Case is ignored, except where it tells milli from mega.
_PLAIN = str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹−", "-0123456789-", "^{}$\\")
_FACTOR = re.compile(r"([a-zA-Z]+|°|%)([-+]?\d)?")
_OVER_C_SQUARED = re.compile(r"(?<=eV)\s*(?:/\s*c\s*2|\s+c-2)\b", re.I)  # A mass, as MeV/c2.
_BRACKETED_POWER = re.compile(r"(?:\*\*|\^)\s*\(\s*([-+−]?\d)\s*\)")  # As in cm**(2).
_FONT = re.compile(r"\\(?:mathrm|text|rm|[,; ])")  # LaTeX's, as in \mathrm{GeV}.
# Between factors, or after a power, as in cm3s-1.
_BETWEEN = re.compile(r"[\s*·.()]+|(?<=[a-zV-]\d)(?=[a-zA-Z])")
# A number before a unit, as in "1e-3 cm2" or "x 10^4 m2".
_SCALE = re.compile(
    r"""\s*[x×*]?\s*(?:
        10\s*(?:\^|\*\*)\s*[{(]?(?P<power>[-+−]?\d{1,2})[})]? | 10(?P<raised>⁻?[⁰¹²³⁴⁵⁶⁷⁸⁹]{1,2})
        | 10(?P<negative>[-−]\d{1,2}) | (?P<plain>\d{1,20}(?:\.\d{0,20})?(?:[eE][-+]?\d{1,2})?)
    )(?![\d.^])\s*[x×*]?""",
    re.X,
)
_QUANTITY = re.compile(
    r"([-+]?(?:(?:\d+\.?\d*|\.\d+)(?:[ed][-+]?\d+)?|nan|inf(?:inity)?))\s*(.*)", re.I | re.A
)
_MAX_TEXT = 200


class _Unit(NamedTuple):
    size: float
    powers: frozenset[tuple[str, int]]


def _symbol(symbol: str) -> tuple[float, str, int] | None:
    """Return the size, the dimension and its power of one symbol, such as "keV"."""
    word = symbol.lower()
    for name in (word, word[:-1]) if len(word) > 2 and word.endswith("s") else (word,):
        if name in _COUNTS or name == "%" or name == "percent":
            return (1.0 if name in _COUNTS else 0.01), "", 0
        if name == "sr":
            return 1.0, "angle", 2
        for dimension, units in _BASE_UNITS.items():
            if name in units:
                return units[name] * _MILLI.get(symbol, 1.0), dimension, 1
    return None


def _leading_scale(text: str) -> tuple[float, str]:
    """Return the number that a unit starts with, or 1; and the rest of it."""
    scale = _SCALE.match(text)
    if not scale:
        return 1.0, text
    if scale["plain"]:
        return float(scale["plain"]), text[scale.end() :]
    power = scale["power"] or scale["raised"] or scale["negative"]
    return 10.0 ** int(power.translate(_PLAIN)), text[scale.end() :]


@lru_cache(maxsize=256)
def _parse_unit(text: str) -> _Unit | None:
    """Parse "MeV cm-2 s-1" or "1/(GeV m^2 s)". All that follows a slash divides."""
    size, text = _leading_scale(text.replace("$", ""))
    if not size:
        return None
    powers = dict.fromkeys(_BASE_UNITS, 0) | {"": 0}
    text = _BRACKETED_POWER.sub(r"\1", _FONT.sub(" ", text))
    text = _OVER_C_SQUARED.sub(" ", text.replace("**", "").translate(_PLAIN))
    for position, part in enumerate(text.split("/")):
        for factor in filter(None, _BETWEEN.split(part)):
            if factor == "1":
                continue
            match = _FACTOR.fullmatch(factor)
            known = _symbol(match[1]) if match else None
            if not match or not known:
                return None
            exponent = int(match[2] or 1) * (-1 if position else 1)
            size *= known[0] ** exponent
            powers[known[1]] += known[2] * exponent
    return _Unit(size, frozenset(powers.items()))


def is_unit(text: str) -> bool:
    """Say whether `text` names a unit of any kind. A number alone, such as a year, does not."""
    return (
        bool(_leading_scale(text)[1].strip() or text.strip() == "1")
        and _parse_unit(text) is not None
    )


def unit_factor(source: str, target: str) -> float | None:
    """Return what converts `source` units to `target` units, or None if nothing does."""
    if source == target:  # It may be a parameter's own, such as grams.
        return 1.0
    old, new = _parse_unit(source), _parse_unit(target)
    if old is None or new is None or old.powers != new.powers:
        return None
    return old.size / new.size


def _from_text(text: str, unit: str, name: str) -> float:
    match = _QUANTITY.fullmatch(text.strip().replace("−", "-")) if len(text) < _MAX_TEXT else None
    factor: float | None = 1.0
    if match and match[2]:
        # "3 x 10^28 cm-5" has a power of ten, but "1 100 keV" has a thousands separator.
        is_split = match[2][0].isdigit() and not re.match(r"1\s*/", match[2])
        factor = None if is_split else unit_factor(match[2], unit)
    if not match or factor is None:
        wanted = f"a number in {unit}, or with a unit that converts to it" if unit else "a number"
        raise InputError(f"{name} must be {wanted}, not {text[:_MAX_TEXT]!r}.")
    return float(match[1].lower().replace("d", "e")) * factor


def _from_astropy(value: Any, unit: str, name: str) -> Any:
    try:
        quantity = getattr(value, "quantity", value)  # A table column holds one.
        for base, power in zip(quantity.unit.bases, quantity.unit.powers, strict=True):
            if base.name in _COUNTS:  # Photons are counted, as in our own strings.
                quantity = quantity / base**power
        if unit == "MeV" and quantity.unit.physical_type == "mass":
            return quantity.to_value("g") * LIGHT_SPEED**2 * _BASE_UNITS["energy"]["erg"]
        return quantity.to_value(unit)
    except (ValueError, TypeError, AttributeError) as error:
        wanted = f"convert to {unit}" if unit else "have no unit"
        raise InputError(f"{name} must {wanted}, but is in {value.unit}.") from error


def as_number(value: object, unit: str, name: str) -> float:
    """Return `value` as a finite float in `unit`. A bare number is taken to be in `unit`."""
    if type(value) is float:
        number = value
    elif isinstance(value, str):
        number = _from_text(value, unit, name)
    else:
        plain: Any = value
        if getattr(value, "unit", None) is not None:
            plain = _from_astropy(value, unit, name)
        try:
            if isinstance(plain, bool | complex) or np.ndim(plain) > 0:
                raise TypeError
            number = float(plain)
        except (TypeError, ValueError, OverflowError):
            raise InputError(f"{name} must be one real number, not {value!r}.") from None
    if not math.isfinite(number):
        raise InputError(f"{name} must be finite, not {number}.")
    return number


def as_positive(value: object, unit: str, name: str, *, or_zero: bool = False) -> float:
    """As `as_number`, for a quantity that must be above zero."""
    if type(value) is float and 0 < value < math.inf:
        return value
    number = as_number(value, unit, name)
    if number < 0 or (number == 0 and not or_zero):
        wanted = "zero or more" if or_zero else "positive"
        raise InputError(f"{name} must be {wanted}, not {number:g} {unit}".rstrip() + ".")
    return number


def has_unit(value: object) -> bool:
    """Say whether `value` states its unit, rather than being a bare number."""
    if isinstance(value, str):
        match = _QUANTITY.fullmatch(value.strip()[:_MAX_TEXT])
        return bool(match and match[2])
    return bool(str(getattr(value, "unit", None) or ""))


def as_count(value: object, name: str, minimum: int = 1) -> int:
    """Return `value` as a whole number. Floats such as 1e6 count."""
    is_whole = isinstance(value, int | np.integer) and not isinstance(value, bool)
    number: Any = value if is_whole else as_number(value, "", name)  # A seed may have 64 bits.
    if number != int(number) or number < minimum:
        raise InputError(f"{name} must be a whole number, {minimum} or more, not {value!r}.")
    return int(number)


def _strip_units(values: Any, unit: str, name: str) -> Any:
    if isinstance(values, str):
        return _from_text(values, unit, name)
    if getattr(values, "unit", None) is not None:
        return _from_astropy(values, unit, name)
    if isinstance(values, np.ndarray) and values.dtype.kind in "OU":
        return _strip_units(values.tolist(), unit, name)
    if isinstance(values, list | tuple):
        return [v if type(v) is float else _strip_units(v, unit, name) for v in values]
    return values


def as_array(values: Any, unit: str, name: str) -> Array:
    """Return `values` as a float array in `unit`, with its shape kept. NaN is refused."""
    if type(values) is np.ndarray and values.dtype == np.float64:
        array = values
    else:
        plain = _strip_units(values, unit, name)
        try:
            array = np.asarray(plain).astype(float, casting="same_kind")
        except (TypeError, ValueError):
            raise InputError(f"{name} must be real numbers, not {values!r:.80}.") from None
    if math.isnan(np.vdot(array, array)):  # The quickest test, and quiet if it overflows.
        raise InputError(f"{name} must not hold NaN.")
    return array
