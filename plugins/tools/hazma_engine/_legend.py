"""A constraint's entry in the legend of a figure."""

from hazma_core import Constraint
from hazma_engine._constraints import label_of
from hazma_instruments import instrumental_words


def legend_of(name: str, found: Constraint) -> str:
    """Return its label. A telescope's forecast adds whether it has an instrumental background."""
    label = label_of(name, found)
    if not hasattr(found, "instrumental_background"):
        return label
    return f"{label} ({instrumental_words(found).legend})"
