"""The unit in a column's header, in the spellings of published tables."""

import re

from hazma_core import _units

_BRACKETS = re.compile(r"\[([^\[\]]*)\]|\(((?:[^()]|\([^()]*\))*)\)")
_NOT_UNITS = re.compile(
    r"(?i)(?:1\s*)?sigma(?:\s*/\s*e)?|σ(?:/e)?|fwhm(?:\s*/\s*e)?|fraction|^e$|^-$"
    r"|(?<![\d.])\d\d(?:\.\d+)? ?%(?: ?c\.?l\.?| containment)?"
    r"|dimensionless|unitless|no units?|^n(?:one|/a)?$|observed|expected"
)
# What is in these brackets is a part of the name: sin^2(2 theta), f(M), m(A').
_ARGUMENT = re.compile(
    r"(?i:sin[\s^*{}2²]*(?:\\left)?\(.*\))$|f(?i:_?pbh)?\(M\)$|(?i:m\((?:[az]'|\\?chi|dm)\))$"
)
_SUBSCRIPTED = re.compile(r"(?i)(?:[mcg]|alpha|α)_[a-z]")  # Not in seconds or days: m_s, alpha_D.
_SOLAR_MASS = 1.988e33  # g
_GRAMS = {
    "g|grams?": 1.0,
    "kg|kilograms?": 1e3,
    "m(sun|sol|solar|odot|⊙|☉)|sol(ar)?mass(es)?": _SOLAR_MASS,
}
_MEV_IN_GRAMS = 1.78266192e-27


def in_grams(unit: str) -> float | None:
    """Return the size of a unit that only a mass can have, such as kg or Msun."""
    word = re.sub(r"\\(?:math)?rm|[\s_$\\{}]", "", unit.lower())
    return next((size for names, size in _GRAMS.items() if re.fullmatch(names, word)), None)


def is_unit(text: str) -> bool:
    """Say whether `text` names a unit. A lone g is more often a coupling than a gram."""
    return _units.is_unit(text) or (in_grams(text) is not None and text.strip().lower() != "g")


def unit_factor(source: str, target: str) -> float | None:
    """Return what converts `source` units to `target` units, or None if nothing does."""
    if size := in_grams(target):
        grams = in_grams(source) or (_units.unit_factor(source, "MeV") or 0) * _MEV_IN_GRAMS
        return grams / size or None
    return _units.unit_factor(source, target)


def name_and_unit(header: str) -> tuple[str, str]:
    """Split "Energy [keV]", "Aeff (m^2)", "E / keV", "energy_keV" or "area in m2"."""
    for brackets in reversed(list(_BRACKETS.finditer(header))):
        if _ARGUMENT.search(header[: brackets.end()]):
            continue
        unit = _NOT_UNITS.sub("", (brackets[1] or brackets[2] or "").strip()).strip(" ,;")
        if is_unit(unit) or not re.search(r"\w", header[brackets.end() :]):
            return header[: brackets.start()], unit
    if grams := re.fullmatch(r"(?i)(m|mass|m_?pbh)(?:\s+in\s+|\s*[_/]\s*)(g)", header):
        return grams[1], grams[2]
    if _SUBSCRIPTED.fullmatch(header.strip()):
        return header, ""
    for gap in re.finditer(r"\s+in\s+|[\s_/]+|(?=%)", header):
        rest = header[gap.end() :].replace("_", " ").rstrip(".")
        if gap.start() and is_unit(rest) and rest.lower() not in ("min", "y", "1"):
            return header[: gap.start()], rest
    return ("", header) if _is_bare_unit(header) else (header, "")


def _is_bare_unit(text: str) -> bool:
    # Ms, the megasecond, is no column's unit; ms is a scalar's mass.
    return is_unit(text) and (len(text) > 1 or text == "%") and text.lower() not in ("min", "ms")
