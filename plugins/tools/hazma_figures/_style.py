"""The look that all figures share."""

import unicodedata
from typing import Any

import numpy as np

# Okabe and Ito's colours and then Paul Tol's, which are safe for colour blindness.
_COLOURS = (
    "#0072B2",
    "#E69F00",
    "#009E73",
    "#D55E00",
    "#CC79A7",
    "#56B4E9",
    "#332288",
    "#999933",
    "#882255",
    "#117733",
    "#EE3377",
    "#663300",
)
_MARKERS = "os^DvP<X>*"
_TOO_DARK = 0.3  # The mean of red, green and blue below which a line is lost on a dark ground.
_LATEX = {character: "\\" + character for character in "#$%&_{}"} | {
    "\\": r"\textbackslash{}",
    "^": r"\textasciicircum{}",
    "~": r"\textasciitilde{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    "\u2009": r"\,",
    "\u2032": "$'$",
    "⁺": "$^+$",
    "⁻": "$^-$",
    "⁰": "$^0$",
}

INVALID = {"facecolor": "none", "edgecolor": "0.6", "hatch": "///", "linewidth": 0}
INVALID_LABEL = "outside the model's validity"


def plain(text: str) -> str:
    """Return a user's text so that Matplotlib shows it as it is."""
    from matplotlib import rcParams

    if rcParams["text.usetex"]:
        return "".join(_LATEX.get(character) or _greek(character) for character in text)
    return ("\u200b" if text.startswith("_") else "") + text.replace("$", r"\$")


def _greek(character: str) -> str:
    """Return a Greek letter as LaTeX's symbol, and any other character as it is."""
    name = unicodedata.name(unicodedata.normalize("NFKC", character)[0], "")
    match name.replace("LAMDA", "LAMBDA").split():
        case ["GREEK", "SMALL", "LETTER", letter]:
            return f"$\\{letter.lower()}$"
        case ["GREEK", "CAPITAL", "LETTER", letter]:
            return f"$\\{letter.title()}$"
    return character


def grey(level: float) -> str:
    """Return a colour between the style's text, at 0, and its background, at 1."""
    from matplotlib import colors, rcParams

    ink = np.array(colors.to_rgb(rcParams["text.color"]))
    *background, opacity = colors.to_rgba(rcParams["axes.facecolor"])
    paper = np.array(background) if opacity else 1 - ink.round()
    return colors.to_hex(tuple(ink + level * (paper - ink)))


def excluded() -> str:
    """Return the shade of what is excluded."""
    return grey(0.91)


def mixed(own: str, other: str, share: float) -> str:
    """Return a colour with a `share` of another."""
    from matplotlib import colors

    first, second = np.array(colors.to_rgb(own)), np.array(colors.to_rgb(other))
    return colors.to_hex(tuple(first + share * (second - first)))


def tint(own: str) -> str:
    """Return a pale colour of the same hue. That of a dark colour is deeper, but not grey."""
    from matplotlib import colors

    hue, saturation, value = colors.rgb_to_hsv(colors.to_rgb(own))
    vivid = colors.to_hex(tuple(colors.hsv_to_rgb((hue, saturation, 0.45 + value / 2))))
    return mixed(vivid, grey(1), 0.68 + value / 5)


def hatching() -> dict[str, Any]:
    """Return the look of what is doubtful."""
    return INVALID | {"edgecolor": grey(0.7), "hatch": "///"}


def font_size(share: float = 0.9) -> float:
    """Return a share of the style's size. That of names is 7 points at one column's width."""
    from matplotlib import rcParams

    return float(share * rcParams["font.size"])


def legible(own: str) -> str:
    """Return a colour, made lighter if both it and the background are dark."""
    from matplotlib import colors

    rgb = np.array(colors.to_rgb(own))
    if max(rgb.mean(), np.mean(colors.to_rgb(grey(1)))) >= _TOO_DARK:
        return own
    return colors.to_hex(tuple(rgb + 0.4 * (1 - rgb)))


def colour(index: int) -> str:
    """Return one of the colours, which repeat after twelve."""
    return legible(_COLOURS[index % len(_COLOURS)])


def marker(repeats: int) -> dict[str, Any]:
    """Return what tells a curve from so many earlier ones of its colour."""
    if not repeats:
        return {}
    shape = _MARKERS[(repeats - 1) % len(_MARKERS)]
    return {"marker": shape, "markevery": 0.09, "markersize": 3.5, "markerfacecolor": grey(1)}
