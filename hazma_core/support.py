"""Tools for writing plugins: checked input, tables and settings."""

from hazma_core._errors import import_extra, one_of, unknown_name
from hazma_core._functions import evaluate
from hazma_core._limits.signal import pair_factor, process_of, why_silent
from hazma_core._models.parameters import Parameter, parameters_of, resolve_parameters
from hazma_core._plugins.registry import overrides
from hazma_core._tables.header import Column
from hazma_core._tables.schemas import FWHM_PER_SIGMA, read_curve
from hazma_core._tables.settings import Settings
from hazma_core._tables.table import Table, read_table
from hazma_core._types import Array, Quantity, Values
from hazma_core._units import as_array, as_count, as_number, as_positive, as_range

__all__ = [
    "FWHM_PER_SIGMA",
    "Array",
    "Column",
    "Parameter",
    "Quantity",
    "Settings",
    "Table",
    "Values",
    "as_array",
    "as_count",
    "as_number",
    "as_positive",
    "as_range",
    "evaluate",
    "import_extra",
    "one_of",
    "overrides",
    "pair_factor",
    "parameters_of",
    "process_of",
    "read_curve",
    "read_table",
    "resolve_parameters",
    "unknown_name",
    "why_silent",
]
