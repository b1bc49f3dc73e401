"""Tools for writing plugins: optional members, checked input, tables, settings, the console."""

from hazma_core._by_name import in_galaxy, parse_settings
from hazma_core._console import progress, show_table
from hazma_core._errors import import_extra, one_of, unknown_name
from hazma_core._facts import as_words, facts
from hazma_core._functions import Vectorized, evaluate
from hazma_core._limits.signal import as_signals, conventions, total_flux, why_silent
from hazma_core._models.parameters import Parameter, parameters_of, resolve_parameters
from hazma_core._plugins.registry import only_overrides, overrides
from hazma_core._protocols.process import pair_factor, process_for, process_of
from hazma_core._protocols.traits import (
    BackgroundTraits,
    ConstraintTraits,
    DetectorTraits,
    HaloTraits,
    ModelTraits,
    SignalTraits,
    TargetTraits,
    Traits,
    optional,
)
from hazma_core._spectra.folding import Folding
from hazma_core._tables.header import Column
from hazma_core._tables.schemas import FWHM_PER_SIGMA, read_curve
from hazma_core._tables.settings import Settings
from hazma_core._tables.table import Table, read_table
from hazma_core._tables.text import was_read
from hazma_core._types import Array, OfEnergy, PathLike, Quantity, Values
from hazma_core._units import as_array, as_count, as_number, as_positive, as_range, as_speed

__all__ = [
    "FWHM_PER_SIGMA",
    "Array",
    "BackgroundTraits",
    "Column",
    "ConstraintTraits",
    "DetectorTraits",
    "Folding",
    "HaloTraits",
    "ModelTraits",
    "OfEnergy",
    "Parameter",
    "PathLike",
    "Quantity",
    "Settings",
    "SignalTraits",
    "Table",
    "TargetTraits",
    "Traits",
    "Values",
    "Vectorized",
    "as_array",
    "as_count",
    "as_number",
    "as_positive",
    "as_range",
    "as_signals",
    "as_speed",
    "as_words",
    "conventions",
    "evaluate",
    "facts",
    "import_extra",
    "in_galaxy",
    "one_of",
    "only_overrides",
    "optional",
    "overrides",
    "pair_factor",
    "parameters_of",
    "parse_settings",
    "process_for",
    "process_of",
    "progress",
    "read_curve",
    "read_table",
    "resolve_parameters",
    "show_table",
    "total_flux",
    "unknown_name",
    "was_read",
    "why_silent",
]
