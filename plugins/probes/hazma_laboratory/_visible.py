"""Vectors that are made in a beam and decay to leptons, recast as in arXiv:1801.04847."""

import math
from typing import NamedTuple

import attrs

from hazma_kernels.constants import ELEMENTARY_CHARGE
from hazma_laboratory._laboratory import MediatorSearch
from hazma_theory import VectorRecord


def _to_the_proton(record: VectorRecord) -> float:
    return 2 * record.g_u + record.g_d


@attrs.frozen(kw_only=True, slots=False)
class PionDecays(MediatorSearch):
    """NA48/2's neutral pions, decaying to a photon and a vector that gives e+ e- promptly."""

    looks_for = "prompt decays"

    def ratio(self, record: VectorRecord) -> float:
        """Return R."""
        allowed = ELEMENTARY_CHARGE * 9.2e-4 * (1 + (record.mass / 95) ** 6)
        prompt = -math.expm1(-1e8 * record.mass * record.width)
        return (_to_the_proton(record) / allowed) ** 2 * record.to_ee * prompt


@attrs.frozen(kw_only=True, slots=False)
class LeptonPairs(MediatorSearch):
    """BaBar's e+ e- to a photon and a vector, which decays to electrons or muons."""

    looks_for = "prompt decays"

    def ratio(self, record: VectorRecord) -> float:
        """Return R."""
        mixing = 1.03e-3 * (record.mass / 100) ** -0.3 if record.mass < 212 else 6.4e-4
        return (record.g_e / (ELEMENTARY_CHARGE * mixing)) ** 2 * (record.to_ee + record.to_mumu)


class Yield(NamedTuple):
    """One stretch of a dump's fit, `up_to` a mass in MeV.

    Attributes:
        series: log10 of the vectors made at eps = 1 over the decays allowed, in powers of log10 m.
        shield: log10 of the shield's length in decay lengths, for m Gamma = 1 MeV^2.
    """

    up_to: float
    series: tuple[float, float, float]
    shield: float


@attrs.frozen(kw_only=True, slots=False)
class BeamDump(MediatorSearch):
    """The vector must cross a shield and then decay, so a band of couplings is excluded.

    Attributes:
        decay_volume: its length over the shield's.
        beam: "electron" or "proton".
    """

    looks_for = "decays behind a beam dump"

    yields: tuple[Yield, ...]
    decay_volume: float
    beam: str = "electron"

    def ratio(self, record: VectorRecord) -> float:
        """Return R."""
        _, (a, b, c), shield = next(row for row in self.yields if record.mass <= row.up_to)
        coupling = record.g_e if self.beam == "electron" else _to_the_proton(record)
        x, depth = math.log10(record.mass), 10**shield * record.mass * record.width
        made = (coupling / ELEMENTARY_CHARGE) ** 2 * 10 ** (a + b * x + c * x * x)
        seen = math.exp(-depth) * -math.expm1(-self.decay_volume * depth)
        return float(made * seen * record.to_ee)
