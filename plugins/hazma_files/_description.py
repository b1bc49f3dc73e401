"""A forecast or a measurement, described in a TOML file."""

import os
from typing import Any

from hazma_core import FluxMeasurement, Forecast, GaussianDetector, InputError, lookup
from hazma_core.support import Settings
from hazma_files._ogip import read_response
from hazma_files._parts import Parts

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
)
_MEASUREMENT = ("flux", "power")
_PARTS = ("effective_area", "energy_range", "energy_resolution", "target", "background")


def read_constraint(path: str | os.PathLike[str]) -> Forecast | FluxMeasurement:
    """Read a constraint's TOML file. Its `fingerprint` is a hash of all that was read."""
    settings = Settings(path, (*_SHARED, *_FORECAST, *_MEASUREMENT), _FORMAT)
    parts, given = Parts(settings), {}
    for key, value in settings.values.items():
        with settings.located(key):
            if key in ("flux", "response"):
                value = parts.file(value)
            elif key == "based_on":
                value = _base(value)
            given[key] = getattr(parts, key)(value) if key in _PARTS else value

    with settings.located():
        base, cited = given.pop("based_on", None), given.pop("source", "")
        given["label"] = " ".join(str(given.pop("name", "")).split()) or settings.path.stem
        measured = "flux" in given or isinstance(base, FluxMeasurement)
        kind, foreign = ("measurement", _FORECAST) if measured else ("forecast", _MEASUREMENT)
        if stray := [key for key in foreign if key in given]:
            raise InputError(f"{stray[0]} has no meaning for a {kind}.")
        found = _measurement(given, base) if measured else _forecast(given, base)
        source = "; ".join(filter(None, [str(cited), base and base.source]))
        return found.replace(source=source, fingerprint=f"sha256 {parts.digest()}")


def _base(name: Any) -> Forecast | FluxMeasurement:
    if str(name).lower().endswith(".toml"):
        raise InputError("it must name a registered constraint, not another file.")
    base = lookup("constraint", name)
    if not isinstance(base, Forecast | FluxMeasurement):
        raise InputError(f"{name} is neither a forecast nor a measured flux.")
    return base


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
    kept = ("energy_res", "target", "n_sigma", "method", "signals") if base else ()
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
