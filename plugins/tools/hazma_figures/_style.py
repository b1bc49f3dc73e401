"""The look that all figures share."""

import itertools
from collections.abc import Collection, Mapping
from typing import Any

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
_DASHES = ((0, (5, 2)), (0, (7, 4)), (0, (2.5, 1.2)), (0, (12, 2)))
_MARKERS = ("", "o", "s", "^", "D", "v")
_TARGET_COLOURS = ("black", "0.45", "#004488", "#994455")

EXCLUDED = "0.89"
INVALID = {"facecolor": "none", "edgecolor": "0.6", "hatch": "///", "linewidth": 0}
INVALID_LABEL = "outside the model's validity"


def plain(text: str) -> str:
    """Return a user's text so that Matplotlib shows it as it is."""
    return ("\u200b" if text.startswith("_") else "") + text.replace("$", r"\$")


def colour(index: int) -> str:
    """Return one of the colours, which repeat after twelve."""
    return _COLOURS[index % len(_COLOURS)]


def marker(repeats: int) -> dict[str, Any]:
    """Return what tells a curve from so many earlier ones of its colour."""
    if not repeats:
        return {}
    shape = _MARKERS[1 + (repeats - 1) % (len(_MARKERS) - 1)]
    return {"marker": shape, "markevery": 0.09, "markersize": 4.5, "markerfacecolor": "white"}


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
            grey = _TARGET_COLOURS[earlier % len(_TARGET_COLOURS)]
            styles[name] = {"color": grey, "linestyle": "dashdot"}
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
