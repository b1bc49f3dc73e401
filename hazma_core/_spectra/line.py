"""`Line`: particles of one energy."""

from typing import NamedTuple


class Line(NamedTuple):
    """`number` particles of one `energy`, in MeV."""

    energy: float
    number: float
