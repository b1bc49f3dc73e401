"""A fit's run file: a scan's, with [priors] for [grid]."""

import inspect
from typing import Any

from hazma_core import InputError
from hazma_fit._run import fit
from hazma_tables import Settings

_FORMAT = 1
_NAMES, _TABLES = ("model", "halo"), ("priors", "parameters", "ties")
_SHARES = ("fraction", "asymmetry")
_OPTIONS = ("against", "where", "seed", "n_live", "n_eff", "galaxy", "dispersion", "x_kd")


def read_run(path: str) -> tuple[str, dict[str, Any]]:
    """Return the model, and the other arguments of `fit`. Paths are relative to the file."""
    settings = Settings(path, None, _FORMAT)
    given = dict(settings.values)
    with settings.located():
        if "grid" in given:
            raise InputError('A fit has [priors] in place of [grid], as in mx = "1:1000".')
        settings.check_keys(given, (*_NAMES, *_TABLES, *_SHARES, *_OPTIONS, "format"))
        for key, value in {"model": None, "priors": None, **given}.items():
            if key in _NAMES and not isinstance(value, str):
                raise InputError(f"{key} must be given as a name in quotes.")
            if key in _TABLES and not isinstance(value, dict):
                raise InputError(f"{key} must be given as a table, [{key}].")
        against = given.get("against", [])
        names = [str(name) for name in (against if isinstance(against, list) else [against])]
        given["against"] = [
            str(settings.beside(name)) if name.lower().endswith(".toml") else name for name in names
        ]
        options = inspect.signature(fit).parameters.keys() - {"parameters"}
        for table in ("parameters", "ties"):
            for key, value in given.pop(table, {}).items():
                if key in options:
                    raise InputError(f"{key} is no parameter, so it cannot be in [{table}].")
                if key in given:
                    raise InputError(f"The parameter {key} is set twice.")
                given[key] = value
    return given.pop("model"), given
