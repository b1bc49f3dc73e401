"""Each constraint's colour and line. Its topic sets the hue, and its name the shade."""

import zlib
from collections.abc import Mapping
from typing import Any

from hazma_core import HazmaError, lookup
from hazma_figures._style import grey, legible

# Any two topics stay apart for readers who lack red or green cones. Each shade comes with the
# constraints that have it, chosen so that those which often meet in a figure differ. Any other
# constraint gets one of its topic's shades from a checksum of its name.
SHADES = {
    "sky": {
        "#1274B6": "comptel comptel-full erosita-lines cosi pangu",
        "#070ED2": "integral integral-full gecco",
        "#50A0F2": "fermi fermi-full spi-lines amego",
        "#433A82": "voyager isotropic super-k e-astrogam",
        "#8171EC": "egret egret-full xmm-lines adept",
        "#135771": "leo-t m31-lines grams",
        "#5295AB": "comptel-inner spi-511 nustar-bulge-lines fermi-lines all-sky-astrogam",
        "#4945EF": "spi-profiles nustar-lines kamland mast grams-upgrade",
    },
    "cmb": {"#BA5C85": "planck planck-dirac planck-decay", "#541853": ""},
    "beams": {
        "#C90C08": "na64 na62",
        "#A62925": "na64-visible orsay",
        "#A35C26": "babar belle-ii",
        "#B63E09": "babar-visible",
        "#823802": "e137 borexino",
        "#5C1D16": "nu-cal ccfr higgs-invisible",
        "#7C0702": "na48 e141",
    },
    "recoils": {
        "#3F8754": "damic-m",
        "#116346": "pandax-4t",
        "#37B594": "darkside-50",
        "#46B358": "xenon1t xenonnt-absorption",
        "#12A36A": "damic-m-migdal",
        "#449A49": "cresst-iii",
        "#15775D": "sensei",
    },
    "cosmology": {
        "#CE8F0F": "n-eff",
        "#998307": "abundance abundance-all",
        "#CAB329": "bullet galaxy-groups",
    },
}
_DASHES = ((0, (4, 1.6)), (0, (7, 2)), (0, (2.2, 1.2)), (0, (5, 4)), (0, (2.5, 3)))
_TARGETS = 0.0, 0.45, 0.25, 0.6  # Levels of grey.


def known_topic(name: str, declared: str = "") -> str:
    """Return the `declared` topic, or else that of the registered constraint, or else "sky"."""
    if not declared:
        try:
            declared = str(getattr(lookup("constraint", name), "topic", ""))
        except HazmaError:
            declared = ""
    return declared if declared in SHADES else "sky"


def _shade(name: str, topic: str) -> str:
    shades = SHADES[topic]
    by_checksum = list(shades)[zlib.crc32(name.encode()) % len(shades)]
    return legible(next((one for one in shades if name in shades[one].split()), by_checksum))


def limit_styles(
    kinds: Mapping[str, str], topics: Mapping[str, str] | None = None
) -> dict[str, dict[str, Any]]:
    """Return a colour and a line for each constraint, given its `Limit.kind`, in legend order.

    Data are solid, forecasts dashed, and targets grey and dash-dotted. The colour of the first two
    depends only on the name and the topic, which by default is the registered constraint's.
    """
    styles: dict[str, dict[str, Any]] = {}
    for name in sorted(kinds, key=kinds.__getitem__):
        earlier = sum(kinds[other] == kinds[name] for other in styles)
        if kinds[name] == "target":
            level = _TARGETS[earlier % len(_TARGETS)]
            styles[name] = {"color": grey(level), "linestyle": "dashdot"}
        else:
            line = _DASHES[earlier % len(_DASHES)] if kinds[name] == "forecast" else "solid"
            topic = known_topic(name, (topics or {}).get(name, ""))
            styles[name] = {"color": _shade(name, topic), "linestyle": line}
    return styles
