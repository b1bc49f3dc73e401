"""Tools for writing plugins: optional members, checked input, tables, settings, the console."""

from typing import TYPE_CHECKING

from hazma_core._adjustments import adjusted, require_use
from hazma_core._by_name import parse_settings
from hazma_core._console import progress, show_table
from hazma_core._errors import (
    MIGRATION,
    import_extra,
    mark_absent,
    muted,
    one_of,
    unknown_name,
    warn_of,
)
from hazma_core._facts import as_words, facts
from hazma_core._functions import Vectorized, evaluate
from hazma_core._later import later
from hazma_core._models.adapters import threshold_of
from hazma_core._models.holding import hold, remembered
from hazma_core._models.parameters import parameters_of, resolve_parameters
from hazma_core._models.rates import rounded
from hazma_core._models.sameness import products_key
from hazma_core._plugins.registry import only_overrides, overrides
from hazma_core._protocols.parameter import Parameter
from hazma_core._protocols.process import energy_scale, pair_factor, process_for, process_of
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
from hazma_core._speeds import about_speed, as_speed
from hazma_core._types import Array, OfEnergy, PathLike, Quantity, Values
from hazma_core._units import as_array, as_count, as_number, as_positive, as_range

if TYPE_CHECKING:
    from hazma_core._limits.signal import (
        as_signals,
        conventions,
        see_only_products,
        total_flux,
        why_silent,
    )
    from hazma_core._spectra.folding import Folding
    from hazma_core._tables.header import Column
    from hazma_core._tables.schemas import FWHM_PER_SIGMA, read_curve
    from hazma_core._tables.settings import Settings
    from hazma_core._tables.table import Table, read_table
    from hazma_core._tables.text import was_read
else:
    __getattr__, __dir__ = later(
        __name__,
        {
            "_limits.signal": "as_signals conventions see_only_products total_flux why_silent",
            "_spectra.folding": "Folding",
            "_tables.header": "Column",
            "_tables.schemas": "FWHM_PER_SIGMA read_curve",
            "_tables.settings": "Settings",
            "_tables.table": "Table read_table",
            "_tables.text": "was_read",
        },
    )

__all__ = [
    "FWHM_PER_SIGMA",
    "MIGRATION",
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
    "about_speed",
    "adjusted",
    "as_array",
    "as_count",
    "as_number",
    "as_positive",
    "as_range",
    "as_signals",
    "as_speed",
    "as_words",
    "conventions",
    "energy_scale",
    "evaluate",
    "facts",
    "hold",
    "import_extra",
    "mark_absent",
    "muted",
    "one_of",
    "only_overrides",
    "optional",
    "overrides",
    "pair_factor",
    "parameters_of",
    "parse_settings",
    "process_for",
    "process_of",
    "products_key",
    "progress",
    "read_curve",
    "read_table",
    "remembered",
    "require_use",
    "resolve_parameters",
    "rounded",
    "see_only_products",
    "show_table",
    "threshold_of",
    "total_flux",
    "unknown_name",
    "warn_of",
    "was_read",
    "why_silent",
]
