"""A constraint, described in a TOML file."""

import inspect
from typing import Any

from hazma_core import InputError, lookup
from hazma_core.support import PathLike, Traits
from hazma_files._ogip import read_response
from hazma_files._parts import Parts
from hazma_instruments import FluxMeasurement, Forecast, GaussianDetector
from hazma_tables import Settings
from hazma_telescope import SensitivityForecast
from hazma_theory import constraint

_FORMAT = 1
_SHARED = (
    "name",
    "based_on",
    "source",
    "energy_resolution",
    "target",
    "n_sigma",
    "method",
    "signals",
)
_FORECAST = (
    "effective_area",
    "energy_range",
    "response",
    "time_slice",
    "area_factor",
    "observing_time",
    "background",
    "instrumental_background",
    "systematic",
)
_MEASUREMENT = ("flux", "power")
_GALAXY = ("halo", "galaxy", "dispersion")
_CURVES = ("sensitivity", "line_sensitivity")
_NOT_KEYS = {"label", "fingerprint", "experiment", "validity", "table"}


def read_constraint(path: PathLike) -> Any:
    """Read a constraint's TOML file. Its `fingerprint` is a hash of all that was read."""
    settings = Settings(path, None, _FORMAT)
    parts, values = Parts(settings), dict(settings.values)
    with settings.located("based_on"):
        base = _base(values.pop("based_on")) if "based_on" in values else None
    has_curve = any(key in values for key in _CURVES)
    is_usual = isinstance(base, Forecast | FluxMeasurement) or (base is None and not has_curve)
    with settings.located():
        if is_usual:
            Settings.check_keys(values, (*_SHARED, *_FORECAST, *_MEASUREMENT, *_GALAXY, *_CURVES))
    given = {}
    for key, value in values.items():
        with settings.located(key):
            given[key] = parts.read(key, value)

    with settings.located():
        cited, place = given.pop("source", ""), {key: given.pop(key, None) for key in _GALAXY}
        label = " ".join(str(given.pop("name", "")).split()) or settings.path.stem
        if is_usual:
            found: Any = _usual(given, base)
        else:
            found = base.replace(**given) if base else _from_a_curve(given)
        source = "; ".join(filter(None, [str(cited), Traits(base).source]))
        found = constraint(found, **place)
        return found.replace(label=label, source=source, fingerprint=f"sha256 {parts.digest()}")


def _base(name: Any) -> Any:
    if str(name).lower().endswith(".toml"):
        raise InputError("it must name a registered constraint, not another file.")
    base = lookup("constraint", name)
    if not hasattr(base, "replace"):
        raise InputError(f"{name} has no settings that a file could change.")
    return base


def _usual(given: dict[str, Any], base: Any) -> Forecast | FluxMeasurement:
    measured = "flux" in given or isinstance(base, FluxMeasurement)
    kind, foreign = ("measurement", _FORECAST) if measured else ("forecast", _MEASUREMENT)
    if stray := [key for key in (*foreign, *_CURVES) if key in given]:
        raise InputError(f"{stray[0]} has no meaning for a {kind}.")
    return _measurement(given, base) if measured else _forecast(given, base)


def _from_a_curve(given: dict[str, Any]) -> SensitivityForecast:
    own = inspect.signature(SensitivityForecast).parameters.keys() - _NOT_KEYS
    Settings.check_keys(given, sorted({*own, "name", *_GALAXY}))
    _require(given, "curve_time", "target")
    return SensitivityForecast(**given)


def _require(given: dict[str, Any], *keys: str) -> None:
    if missing := [key for key in keys if key not in given]:
        raise InputError(f"it lacks {' and '.join(missing)}. To reuse a built-in, add based_on.")


def _measurement(given: dict[str, Any], base: Any) -> FluxMeasurement:
    if isinstance(base, Forecast):
        raise InputError("a measured flux cannot be based on a forecast.")
    if base is None:
        _require(given, "energy_resolution", "target")
    if "energy_resolution" in given:
        given["energy_res"] = given.pop("energy_resolution")
    if "flux" not in given:
        changed: FluxMeasurement = base.replace(**given)
        return changed
    kept = ("energy_res", "target", "n_sigma", "method", "signals", "reference") if base else ()
    return FluxMeasurement(given.pop("flux"), **{key: getattr(base, key) for key in kept} | given)


def _forecast(given: dict[str, Any], base: Any) -> Forecast:
    if base is None:
        _require(given, *(() if "response" in given else ("effective_area", "energy_resolution")))
        _require(given, "observing_time", "target", "background")
    area, resolution, span = (
        given.pop(key, None) for key in ("effective_area", "energy_resolution", "energy_range")
    )
    if "response" in given:
        if resolution or span:
            raise InputError("a response sets its own energy_resolution and energy_range.")
        given["detector"] = read_response(
            given.pop("response"), area, time_slice=given.pop("time_slice", None)
        )
    elif "time_slice" in given:
        raise InputError("time_slice picks a matrix of a response, but there is none.")
    elif area or resolution or span:
        old = base and base.detector
        if old and not isinstance(old, GaussianDetector):
            raise InputError("based_on names a detector with no area or resolution to change.")
        if isinstance(area, float) and not (span or old):
            raise InputError("an effective_area that is one number needs an energy_range.")
        span = span or (old.e_range if isinstance(area, float) else None)
        given["detector"] = GaussianDetector(area or old.area, resolution or old.resolution, span)
    return base.replace(**given) if base else Forecast(**given)
