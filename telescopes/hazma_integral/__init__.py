"""INTEGRAL/SPI's diffuse flux from the inner Galaxy, 20 keV to 2.4 MeV."""

from pathlib import Path

from hazma_core import Box, Constraint, FluxMeasurement, TargetParams, hookimpl, read_resolution

__all__: list[str] = []

_HERE = Path(__file__).parent
_SOURCE = "arXiv:1107.0200"
_REGION = Box(l_max=30, b_max=15)
_TARGET = TargetParams(
    8.035e28,
    _REGION.solid_angle,
    D=5.300e25,
    region=_REGION,
    source="NFW with r_s = 20 kpc, 300 MeV/cm^3 at 8.5 kpc.",
)


@hookimpl
def hazma_targets() -> dict[str, TargetParams]:
    """Register the region that was observed."""
    return {"integral": _TARGET}


@hookimpl
def hazma_constraints() -> dict[str, Constraint]:
    """Register the measurement."""
    flux, resolution = _HERE / "diffuse_flux.csv", read_resolution(_HERE / "energy_resolution.csv")
    return {
        "integral": FluxMeasurement(flux, resolution, _TARGET, label="INTEGRAL", source=_SOURCE)
    }
