"""Mesons and Higgs bosons that decay to a scalar unseen, with the rates of arXiv:1904.10447."""

import math

import attrs

from hazma_kernels import two_body_momentum
from hazma_kernels.constants import CHARGED_KAON_MASS, CHARGED_PION_MASS
from hazma_laboratory._laboratory import MediatorSearch
from hazma_theory import ScalarRecord

_B_MASS = 5279.3  # MeV


def _unseen(record: ScalarRecord, depth: float) -> float:
    """The scalar decays to dark matter, or it leaves a detector that is this deep in 1/MeV^2."""
    escapes = math.exp(-depth * record.mass * record.width)
    return record.to_invisible + (1 - record.to_invisible) * escapes


@attrs.frozen(kw_only=True, slots=False)
class KaonDecays(MediatorSearch):
    """K+ to pi+ and nothing."""

    kind_of_record, looks_for = ScalarRecord, "K+ to pi+ and an unseen scalar"

    def ratio(self, record: ScalarRecord) -> float:
        """Return the branching fraction over its limit."""
        mass = record.mass
        if mass <= 100:
            allowed, depth = 2.2e-11, 1.2e10
        elif mass <= 150:  # Under the peak of the neutral pion.
            allowed, depth = 1e-9 * 10 ** (((mass - 133) / 16) ** 4), 3e10
        else:
            allowed, depth = 1.2e-11, 1.2e10
        momentum = two_body_momentum(CHARGED_KAON_MASS, CHARGED_PION_MASS, mass)
        fraction = 1.4e-3 * record.mixing**2 * 2 * momentum / CHARGED_KAON_MASS
        return float(fraction * _unseen(record, depth) / allowed)


@attrs.frozen(kw_only=True, slots=False)
class BDecays(MediatorSearch):
    """B+ to K+ and nothing. The scalar must fly 3 metres."""

    kind_of_record, looks_for = ScalarRecord, "B+ to K+ and an unseen scalar"

    def ratio(self, record: ScalarRecord) -> float:
        """Return the branching fraction over its limit."""
        momentum = two_body_momentum(_B_MASS, CHARGED_KAON_MASS, record.mass)
        form_factor = 1 / (1 - (record.mass / 6120) ** 2)
        fraction = 0.47 * record.mixing**2 * 2 * momentum / _B_MASS * form_factor**2
        return float(fraction * _unseen(record, 1.5e13 / momentum) / 1e-5)


@attrs.frozen(kw_only=True, slots=False)
class HiggsDecays(MediatorSearch):
    """The Higgs boson to dark matter."""

    kind_of_record, looks_for = ScalarRecord, "invisible decays of the Higgs boson"

    def ratio(self, record: ScalarRecord) -> float:
        """Return the width over 0.49 MeV, a fraction of 0.107 beside the usual 4.07 MeV."""
        return record.higgs_width / 0.49
