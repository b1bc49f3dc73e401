"""What telescopes and other probes share, so that each is its tables and a few lines."""

from hazma_telescope._declared import GALACTIC_POLES, MeasuredSky, PlannedTelescope
from hazma_telescope._knots import Knots
from hazma_telescope._line_search import DecayLineSearch, FluxLineSearch, NeutrinoLineSearch
from hazma_telescope._probe import Probe
from hazma_telescope._sensitivity import SensitivityForecast
from hazma_telescope._transport import TransportProbe
from hazma_telescope._weights import Weights

__all__ = [
    "GALACTIC_POLES",
    "DecayLineSearch",
    "FluxLineSearch",
    "Knots",
    "MeasuredSky",
    "NeutrinoLineSearch",
    "PlannedTelescope",
    "Probe",
    "SensitivityForecast",
    "TransportProbe",
    "Weights",
]
