"""What beams see of a scalar that mixes with the Higgs boson."""

import math
from typing import Any

from hazma_kernels import pair_speed
from hazma_theory import ScalarRecord

_HIGGS_MASS = 125_000.0  # MeV


class MixesWithTheHiggs:
    """For a scalar mediator that has the parameter `stheta`."""

    def mediator_record(self: Any) -> ScalarRecord | None:
        """Return the mediator's mixing and decays, and the Higgs boson's width to dark matter."""
        widths = self.partial_widths()
        total = widths["total"]
        speed = pair_speed(_HIGGS_MASS, self.mx)
        higgs_width = (self.gsxx * self.stheta) ** 2 * _HIGGS_MASS * speed**3 / (8 * math.pi)
        return ScalarRecord(
            self.ms, total, self.stheta, widths["x x"] / (total or 1.0), higgs_width
        )
