"""The one way to evaluate a model: `Point`, `Event`, a probe's signal, its data, `Verdict`."""

from hazma_evaluation._abundance import Abundance, Scaling
from hazma_evaluation._data import Ceilings, UpperLimits
from hazma_evaluation._evaluation import Evaluation
from hazma_evaluation._point import Point, point_of
from hazma_evaluation._probe import BaseProbe, with_its_ratio
from hazma_evaluation._records import FromRecord, Ratio
from hazma_evaluation._warnings import muted, warn_of
from hazma_evaluation._words import about_speed, why_silent

__all__ = [
    "Abundance",
    "BaseProbe",
    "Ceilings",
    "Evaluation",
    "FromRecord",
    "Point",
    "Ratio",
    "Scaling",
    "UpperLimits",
    "about_speed",
    "muted",
    "point_of",
    "warn_of",
    "why_silent",
    "with_its_ratio",
]
