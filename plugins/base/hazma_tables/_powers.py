"""The power of the energy that a flux's name has, as in "E^2 dN/dE"."""

import re

_E = r"e(?:_?\{?\\?(?:gamma|γ|ph|g)\}?)?"
_NUMBER = r"(?:\\?phi|φ|flux|[nfij])"
_SED = re.compile(r"\bsed\b|(?<![a-z])(nu|ν|v)\W*[fi]\W*_?\1(?![a-z])")
_PER_FOLD = re.compile(rf"d\W*{_NUMBER}\W*_?d[\W_]*ln\W*{_E}")
_PER_ENERGY = re.compile(
    rf"d\W*[2²]?\W*{_NUMBER}(?:_?\{{?\\?(?:gamma|γ)\}}?)?\W*_?d\W*{_E}|differential"
    rf"|\b{_NUMBER} ?\({_E}\)|\b[nfij]_e\b|per (?:unit )?energy"
)
_RAISED = re.compile(
    rf"(?<![a-z\d/])(?:energy|{_E})(?:\s*(?:\^|\*\*)[\s{{(]*(\d(?:\.\d+)?)|([23²³])|\s+(squared))"
)
_TIMES = re.compile(rf"(?:^[\W_]*|[*·×]\s*|\bx\s+|\btimes\s+){_E}(?![a-z\d^])")
_LEFT_OVER = re.compile(rf"(?<![a-z\d])(?:energy|{_E})(?![a-z\d])|d\W*(?:log|lg)|integra|[<>]")
_WORDS = {"²": 2.0, "³": 3.0, "squared": 2.0}


def power_in_name(header: str) -> float | None:
    """Return the power, or None if the name is silent or `is_unclear`."""
    power, rest = _parse(header)
    return None if _LEFT_OVER.search(rest) else power


def is_unclear(header: str) -> bool:
    """Say whether the name speaks of the energy, a logarithm or an integral in some other way."""
    return bool(_LEFT_OVER.search(_parse(header)[1]))


def _parse(header: str) -> tuple[float | None, str]:
    """Return the sum of the powers that are understood, and the rest of the name."""
    name = re.sub(r"\[.*", "", header).lower()
    if _SED.search(name):
        return 2, ""
    name, per_fold = _PER_FOLD.subn(" ", name)
    name, per_energy = _PER_ENERGY.subn(" ", name)
    name = re.sub(r"flux|phi|φ|intensity", " ", name)
    raised = ["".join(groups) for groups in _RAISED.findall(name)]
    name, times = _TIMES.subn(" ", _RAISED.sub(" ", name))
    if not (per_fold or per_energy or raised or times):
        return None, name
    return per_fold + times + sum(_WORDS.get(word) or float(word) for word in raised), name
