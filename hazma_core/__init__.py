"""The core of hazma-toolkit: what every plugin needs, and nothing else.

Data flows one way: model, branching fractions times channels, `Spectrum`, signal,
constraint, `Limit`. Units are MeV, cm, s and sr.
"""

from typing import TYPE_CHECKING

from hazma_core._unbuilt import built_copy

__path__ = [built_copy(__path__[0])]

from hazma_core._by_name import constraint, halo, limit, model
from hazma_core._errors import (
    BrokenPluginError,
    DuplicateNameError,
    HazmaError,
    InputError,
    MissingExtraError,
    NotApplicableError,
    PluginWarning,
    UnknownNameError,
    ValidityWarning,
)
from hazma_core._later import later
from hazma_core._models.annihilation import Theory
from hazma_core._models.decay import TheoryDec
from hazma_core._models.limit_methods import TheoryCMB, TheoryGammaRayLimits
from hazma_core._models.parameters import derived, parameter, parametrized
from hazma_core._plugins.hooks import Replacement, hookimpl
from hazma_core._plugins.registry import lookup, override, plugins, registered
from hazma_core._protocols.limit import Limit
from hazma_core._protocols.process import Observable, Process
from hazma_core._protocols.shapes import (
    FSR_CHOICES,
    PARTICLES,
    BackgroundModel,
    Constraint,
    Detector,
    Halo,
    Model,
    Signal,
    SpectrumChannel,
)
from hazma_core._protocols.target import Box, Cone, TargetParams
from hazma_core._spectra.line import Line
from hazma_core._spectra.spectrum import Spectrum
from hazma_core._speeds import Maxwellian

if TYPE_CHECKING:
    from hazma_core._instruments.background import Background, PowerLaw
    from hazma_core._instruments.curve import Curve
    from hazma_core._instruments.gaussian import GaussianDetector
    from hazma_core._instruments.smearing import smear
    from hazma_core._limits.forecast import Forecast
    from hazma_core._limits.measurement import FluxMeasurement
    from hazma_core._limits.signal import PromptPhotons
    from hazma_core._tables.schemas import read_area, read_background, read_resolution
else:
    __getattr__, __dir__ = later(
        __name__,
        {
            "_instruments.background": "Background PowerLaw",
            "_instruments.curve": "Curve",
            "_instruments.gaussian": "GaussianDetector",
            "_instruments.smearing": "smear",
            "_limits.forecast": "Forecast",
            "_limits.measurement": "FluxMeasurement",
            "_limits.signal": "PromptPhotons",
            "_tables.schemas": "read_area read_background read_resolution",
        },
    )

__all__ = [
    "FSR_CHOICES",
    "PARTICLES",
    "Background",
    "BackgroundModel",
    "Box",
    "BrokenPluginError",
    "Cone",
    "Constraint",
    "Curve",
    "Detector",
    "DuplicateNameError",
    "FluxMeasurement",
    "Forecast",
    "GaussianDetector",
    "Halo",
    "HazmaError",
    "InputError",
    "Limit",
    "Line",
    "Maxwellian",
    "MissingExtraError",
    "Model",
    "NotApplicableError",
    "Observable",
    "PluginWarning",
    "PowerLaw",
    "Process",
    "PromptPhotons",
    "Replacement",
    "Signal",
    "Spectrum",
    "SpectrumChannel",
    "TargetParams",
    "Theory",
    "TheoryCMB",
    "TheoryDec",
    "TheoryGammaRayLimits",
    "UnknownNameError",
    "ValidityWarning",
    "constraint",
    "derived",
    "halo",
    "hookimpl",
    "limit",
    "lookup",
    "model",
    "override",
    "parameter",
    "parametrized",
    "plugins",
    "read_area",
    "read_background",
    "read_resolution",
    "registered",
    "smear",
]
