"""The base classes of models, their parameters, and models and constraints by name."""

from hazma_theory._absent import MIGRATION, mark_absent
from hazma_theory._adapters import threshold_of
from hazma_theory._adjustments import adjusted, require_use
from hazma_theory._annihilation import Theory
from hazma_theory._by_name import constraint, halo, limit, model, names_of, parse_settings
from hazma_theory._decay import TheoryDec
from hazma_theory._facts import as_words, energy_scale, facts
from hazma_theory._limit_methods import TheoryCMB, TheoryGammaRayLimits
from hazma_theory._origin import Origin, varying
from hazma_theory._parameter import Parameter
from hazma_theory._parameters import (
    derived,
    parameter,
    parameters_of,
    parametrized,
    resolve_parameters,
)
from hazma_theory._rates import rounded
from hazma_theory._records import Absorption, Exchange, ScalarRecord, SelfScattering, VectorRecord

__all__ = [
    "MIGRATION",
    "Absorption",
    "Exchange",
    "Origin",
    "Parameter",
    "ScalarRecord",
    "SelfScattering",
    "Theory",
    "TheoryCMB",
    "TheoryDec",
    "TheoryGammaRayLimits",
    "VectorRecord",
    "adjusted",
    "as_words",
    "constraint",
    "derived",
    "energy_scale",
    "facts",
    "halo",
    "limit",
    "mark_absent",
    "model",
    "names_of",
    "parameter",
    "parameters_of",
    "parametrized",
    "parse_settings",
    "require_use",
    "resolve_parameters",
    "rounded",
    "threshold_of",
    "varying",
]
