"""What an observation is made of: detectors, backgrounds, measured fluxes and forecasts."""

from hazma_instruments._background import Background, PowerLaw
from hazma_instruments._curve import Curve
from hazma_instruments._folding import Folding
from hazma_instruments._forecast import Forecast
from hazma_instruments._gaussian import GaussianDetector
from hazma_instruments._instrumental import instrumental_words
from hazma_instruments._measurement import FluxMeasurement
from hazma_instruments._ranges import as_range
from hazma_instruments._samples import samples
from hazma_instruments._schemas import (
    FWHM_PER_SIGMA,
    read_area,
    read_background,
    read_curve,
    read_resolution,
)
from hazma_instruments._signal import (
    PromptPhotons,
    as_signals,
    conventions,
    event_for,
    total_flux,
)
from hazma_instruments._smearing import smear
from hazma_instruments._traits import BackgroundTraits, DetectorTraits, SignalTraits

__all__ = [
    "FWHM_PER_SIGMA",
    "Background",
    "BackgroundTraits",
    "Curve",
    "DetectorTraits",
    "FluxMeasurement",
    "Folding",
    "Forecast",
    "GaussianDetector",
    "PowerLaw",
    "PromptPhotons",
    "SignalTraits",
    "as_range",
    "as_signals",
    "conventions",
    "event_for",
    "instrumental_words",
    "read_area",
    "read_background",
    "read_curve",
    "read_resolution",
    "samples",
    "smear",
    "total_flux",
]
