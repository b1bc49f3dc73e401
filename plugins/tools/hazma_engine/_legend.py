"""What a figure says of a constraint."""

from hazma_core import Constraint
from hazma_core.support import ConstraintTraits, optional
from hazma_engine._constraints import label_of
from hazma_instruments import instrumental_words


def legend_of(name: str, found: Constraint) -> str:
    """Return its label. A telescope's forecast adds whether it has an instrumental background."""
    label = label_of(name, found)
    if not hasattr(found, "instrumental_background"):
        return label
    return f"{label} ({instrumental_words(found).legend})"


class _Traits(ConstraintTraits):
    topic = optional[str]("sky")
    """Its hue in figures: "sky", "cmb", "beams", "recoils" or "cosmology"."""


def topic_of(found: Constraint) -> str:
    """Return the kind of search that it is."""
    return str(_Traits(found).topic)
