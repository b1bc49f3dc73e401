"""The look that all figures share."""

import itertools
import unicodedata
import zlib
from collections.abc import Collection, Mapping
from typing import Any

import numpy as np

from hazma_core import registered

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
# Blues and violets, reds, and greens, which also differ in lightness within each topic.
_HUES = {
    "sky": (
        "#0072B2",
        "#AA4499",
        "#221177",
        "#33AADD",
        "#7755DD",
        "#117788",
        "#667799",
        "#CC79A7",
        "#2255EE",
    ),
    "laboratory": ("#D55E00", "#882255", "#C98500", "#663300", "#CC3311"),
    "cosmology": ("#009E73", "#117733", "#777722"),
}
_DASHES = ((0, (5, 2)), (0, (7, 4)), (0, (2.5, 1.2)), (0, (12, 2)))
_MARKERS = ("", "o", "s", "^", "D", "v")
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
    return grey(0.89)


def _legible(own: str) -> str:
    """Return a colour, made lighter if both it and the background are dark."""
    from matplotlib import colors

    rgb = np.array(colors.to_rgb(own))
    if max(rgb.mean(), np.mean(colors.to_rgb(grey(1)))) >= _TOO_DARK:
        return own
    return colors.to_hex(tuple(rgb + 0.3 * (1 - rgb)))


def colour(index: int) -> str:
    """Return one of the colours, which repeat after twelve."""
    return _legible(_COLOURS[index % len(_COLOURS)])


def topic_of(name: str) -> str:
    """Return "laboratory" or "cosmology" for a member of that group, and otherwise "sky"."""
    groups = registered("group")
    homes = (topic for topic in _HUES if topic in groups and name in groups[topic].value)
    return next(homes, "sky")


def topic_colour(name: str) -> str:
    """Return a shade of its topic's hue, which depends on no other curve in the figure."""
    topic = topic_of(name)
    shades = _HUES[topic]
    group = registered("group").get("current" if topic == "sky" else topic)
    members = list(group.value) if group else []
    index = members.index(name) if name in members else zlib.crc32(name.encode())
    return _legible(shades[index % len(shades)])


def marker(repeats: int) -> dict[str, Any]:
    """Return what tells a curve from so many earlier ones of its colour."""
    if not repeats:
        return {}
    shape = _MARKERS[1 + (repeats - 1) % (len(_MARKERS) - 1)]
    return {"marker": shape, "markevery": 0.09, "markersize": 4.5, "markerfacecolor": grey(1)}


def limit_styles(kinds: Mapping[str, str]) -> dict[str, dict[str, Any]]:
    """Return a colour and a line for each constraint, given its `Limit.kind`, in legend order.

    Data are solid and forecasts dashed. The paper's constraints keep their colours in every plot.
    """
    kept = _paper_colours(kinds)
    others = [*range(len(_paper()), len(_COLOURS)), *range(len(_paper()))]
    free = itertools.chain((i for i in others if i not in kept.values()), itertools.count())
    styles: dict[str, dict[str, Any]] = {}
    for name in sorted(kinds, key=kinds.__getitem__):
        earlier = sum(kinds[other] == kinds[name] for other in styles)
        if kinds[name] == "target":
            muted = grey(0), grey(0.45), _legible("#004488"), "#994455"
            styles[name] = {"color": muted[earlier % len(muted)], "linestyle": "dashdot"}
        else:
            line = _DASHES[earlier % len(_DASHES)] if kinds[name] == "forecast" else "solid"
            index = kept[name] if name in kept else next(free)
            styles[name] = {"color": colour(index), "linestyle": line}
    return styles


def _paper() -> list[str]:
    group = registered("group").get("paper")
    return list(group.value) if group else []


def _paper_colours(names: Collection[str]) -> dict[str, int]:
    """One of the paper's constraints lends its colour to a variant, as to "egret-full"."""
    kept: dict[str, int] = {}
    for index, own in enumerate(_paper()):
        variants = sorted(name for name in names if f"{name}-".startswith(f"{own}-"))
        kept |= dict.fromkeys(variants[:1], index)
    return kept
