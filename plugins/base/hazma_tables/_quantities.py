"""The quantity that a header names, however a paper spells it, and how to convert it."""

import re
from collections.abc import Callable

import numpy as np

from hazma_core._types import Array

Conversion = Callable[[Array], Array]
UNCHANGED: Conversion = np.positive

_LETTERS = {"ε": "eps", "ϵ": "eps", "σ": "sigma", "τ": "tau", "θ": "theta", "ϑ": "theta"}
_LETTERS |= {"χ": "chi", "γ": "gamma", "α": "alpha", "κ": "kappa", "²": "^2", "′": "'", "’": "'"}
_MARKUP = re.compile(
    r"\\(?:mathrm|text|rm|langle|rangle|left|right|bar|overline)|\\var|[$\\{}<>⟨⟩|\u0304]"
)
# Words that say what kind of bound a column is, and nothing of its quantity.
_FILLER = re.compile(
    r"the|on|of|at|upper|lower|(upper|lower)?(limit|bound)s?|[ul]l|lim|obs(erved)?|exp(ected)?"
    r"|median|exclu(sion|ded)|constraint|values?|\d\d(\.\d+)?%?(cl)?|c\.?l\.?|max|col(umn)?\d*|bar"
)
_NAMES = {
    "mass": r"m|mass(es)?",
    "mx": r"m(ass)?(x|chi|dm|darkmatter|wimp)|(dm|darkmatter|wimp|chi)mass",
    "mv": r"m(ass)?(a'|a\^?prime|ap|v|z'|zprime|zp|gamma'|med(iator)?)|(mediator|darkphoton)mass",
    "energy": r"(photon|kinetic|line|true)?(e|energy|energies)|e(gamma|kin|k|true|line)|t",
    "coupling": r"g|coupling|mixing",
    "eps": r"eps(ilon)?|kineticmixing(parameter|chi)?|chi|kappa|darkphoton(coupling|mixing)",
    "y": r"y",
    "alpha_d": r"alpha(d|dark|')",
    "cross section": r"sigma|crosssection|xsec",
    "sigma_e": r"sigma(chi|dm)?e(lectron)?|(dm)?electroncrosssection",
    "sigma_n": r"sigma(chi|dm)?(n|p|nucleon|proton|neutron|si|sd)+|(dm|si|sd)?nucleoncrosssection",
    "sigmav": r"sigma(ann)?\*?v(rel)?|sv|annihilationcrosssection",
    "lifetime": r"tau|(decay)?lifetime",
    "rate": r"(decay)?rate|gamma|1/tau",
    "width": r"(decay)?width",
    "flux": r"(line|photon)?flux|intensity",
    "f_pbh": r"f(pbh|dm)?(m)?|(dm|pbh)?fraction|omegapbh/omegac?dm",
    "beta": r"beta'?",
    "theta": r"theta|mixingangle",
    "stheta": r"s(in)?theta",
    "sin2_theta": r"sin\^?2theta|sintheta\^2|u(e|mu|tau)?[4in]?\^2",
    "sin2_2theta": r"sin\^?22theta|sinof2theta\^2",
    "sin_2theta": r"sinof2theta",
    "g_agg": r"g(a|phi)?(gg|gamma(gamma)?)|gag|gap|(axion)?photoncoupling",
    "g_aee": r"gaee?|(axion)?electroncoupling",
    "g_an": r"gann?|(axion)?(neutron|proton|nucleon)coupling",
}
_FACTORS = ("alpha", "br", "x", "times", "over", "2")
_TAKE_SUBSCRIPTS = ("g", "f", "e", "t", "sigma")
USUAL_UNITS = {"lifetime": "s", "rate": "1/s", "sigmav": "cm3/s", "cross section": "cm2"}

# A header on the left is a loose name for any of the quantities on the right.
KINDS = {
    "mass": r"mass|m\w{0,2}",
    "cross section": r"sigma_[en]",
    "coupling": r"eps|s?theta|sin2_2?theta|[gc].*(?<!cross section)",
}
# Each measure of a mixing angle, to the angle and back.
_ANGLES: dict[str, tuple[Conversion, Conversion]] = {
    "theta": (UNCHANGED, UNCHANGED),
    "stheta": (np.arcsin, np.sin),
    "sin2_theta": (lambda s: np.arcsin(np.sqrt(s)), lambda t: np.sin(t) ** 2),
    "sin2_2theta": (lambda s: np.arcsin(np.sqrt(s)) / 2, lambda t: np.sin(2 * t) ** 2),
    "sin_2theta": (lambda s: np.arcsin(s) / 2, lambda t: np.sin(2 * t)),
    "theta^2": (np.sqrt, np.square),
}


def words_of(name: str) -> list[str]:
    """Return the words of a name that tell its quantity, in plain lower-case letters."""
    text = _MARKUP.sub("", name.lower().translate(str.maketrans(_LETTERS))).replace("**", "^")
    text = re.sub(r"sin\s*\(\s*2", "sinof2", text.replace("squared", "^2"))
    text = re.sub(r"\^\s+", "^", text)
    return [word for word in re.split(r"[\s_,()-]+", text) if word and not _FILLER.fullmatch(word)]


def known_quantity(name: str) -> str | None:
    """Return our name for the quantity, such as "eps" or "eps^2", if the whole name is known."""
    text = "".join(words_of(name))
    for quantity, spellings in _NAMES.items():
        if re.fullmatch(spellings, text):
            return quantity
    square = re.fullmatch(r"(.+?)(?:\^2|(?<=[a-z])2|sq)", text)
    root = square and len(text) > 2 and known_quantity(square[1])
    return f"{root}^2" if root else None


def is_known(quantity: str) -> bool:
    """Say whether it is one of our names for a quantity, or the square of one."""
    return quantity.removesuffix("^2") in _NAMES


def quantity_of(name: str) -> str:
    """Return our name for a quantity if it has one, and otherwise the name in plain letters."""
    return known_quantity(name) or "".join(words_of(name))


def quantity_within(name: str) -> str | None:
    """Return the known quantity in a name with mere words beside it, as in "eps NA64"."""
    words = words_of(name)
    if whole := known_quantity(name):
        return whole
    halves = [(words[:cut], words[cut:]) for cut in range(len(words) - 1, 0, -1)]
    found = [
        (known_quantity(" ".join(head)), known_quantity(" ".join(tail))) for head, tail in halves
    ]
    for first, second in found:  # In words and then as a symbol: "fraction f_PBH".
        if first and second and (first == second or is_a_loose_name(first, second)):
            return second
    if any(word in _FACTORS for word in words[1:]) or any(all(pair) for pair in found):
        return None
    for (head, tail), (first, _) in zip(halves, found, strict=True):
        if first and _are_mere_words(tail) and " ".join(head) not in _TAKE_SUBSCRIPTS:
            return first
    for (head, tail), (_, second) in reversed(list(zip(halves, found, strict=True))):
        if second and _are_mere_words(head) and min(len(head[0]), len("".join(tail))) > 1:
            return second
    return None


def _are_mere_words(words: list[str]) -> bool:
    return all(word.isalnum() and word not in _FACTORS for word in words)


def is_a_loose_name(found: str, wanted: str) -> bool:
    """Say whether `found` is the kind of quantity that `wanted` is, as mx is a mass."""
    return found in KINDS and bool(re.fullmatch(KINDS[found], wanted))


def conversion(found: str, wanted: str) -> Conversion | None:
    """Return what turns one quantity into another, if they measure the same thing."""
    if found == wanted:
        return UNCHANGED
    if {found, wanted} == {"lifetime", "rate"}:
        return np.reciprocal
    if found in _ANGLES and wanted in _ANGLES:
        return lambda values: _ANGLES[wanted][1](_ANGLES[found][0](values))
    if found == f"{wanted}^2" and wanted not in ("mass", "mx", "mv", "energy"):
        return np.sqrt
    return None
