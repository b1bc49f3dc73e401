"""Fermi-LAT's search for lines from the halo, in its regions R90 and R41."""

from typing import ClassVar

import attrs

from hazma_telescope import FluxLineSearch, Knots


@attrs.frozen(kw_only=True, slots=False)
class Lines(FluxLineSearch):
    """A `table` may be "decay", for R90, or "annihilation", for R41."""

    parts = ("decay", "annihilation")
    fits: ClassVar = {
        "decay": Knots("214:-5.44 850:-6.42 1200:-6.33 1800:-6.89 5000:-7.74"),
        "annihilation": Knots("214:-5.79 850:-6.77 1200:-6.58 1800:-7.20 5000:-7.99"),
    }
    error = 1.2, 1.2
    window = 0.05
    columns: ClassVar = {"decay": 1.75e26, "annihilation": 9.16e28}  # With the disc masked.
    cones: ClassVar = {"decay": 90, "annihilation": 41}
    remark = "a lifetime is our recast of the limit on the flux"

    label: str = "Fermi lines"
    source: str = "arXiv:1506.00013"
