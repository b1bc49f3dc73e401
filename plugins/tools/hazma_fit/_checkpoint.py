"""The checkpoint beside a fit's file: that of nautilus, with one more group of our own."""

import json
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from hazma_core import InputError
from hazma_fit._chain import Chain
from hazma_fit._file import is_a_fit, read_samples
from hazma_fit._likelihood import Likelihood
from hazma_output import replacing

_GROUP, _FORMAT = "hazma", 1
_ADVICE = "Give another --out, or --restart."


class Checkpoint:
    """Where the fit that is bound for the file `out` keeps its state."""

    def __init__(self, out: Path, likelihood: Likelihood, restart: bool) -> None:
        self._out, self._likelihood = out, likelihood
        self._path = out.with_name(f"{out.name}.checkpoint.h5")
        has_file = out.exists() and out.stat().st_size > 0
        if has_file and not is_a_fit(out):
            raise InputError(f"out: {out} is not a fit's file; choose another name.")
        self._last_seen = self._stamp()
        self._stored = self._read() if self._path.exists() and not restart else {}
        self._settings: dict[str, Any] = self._stored.get("settings", {})
        if has_file and not (restart or self._stored):
            self._settings = read_samples(out)[1]["settings"]
        self._trial: list[Any] = []

    def _stamp(self) -> tuple[int, int] | None:
        """What tells one saving of the checkpoint from another."""
        if not self._path.exists():
            return None
        status = self._path.stat()
        return status.st_ino, status.st_mtime_ns

    def _read(self) -> dict[str, Any]:
        import h5py

        try:
            with h5py.File(self._path, "r") as file:
                group = file[_GROUP]
                stored: dict[str, Any] = json.loads(group["state"][()])
                if stored["format"] != _FORMAT:
                    raise ValueError
                return stored | {key: group[key][()] for key in ("places", "rows")}
        except (OSError, KeyError, ValueError):
            raise InputError(
                f"{self._path} is damaged, or is no checkpoint of this release. {_ADVICE}"
            ) from None

    @property
    def seed(self) -> int | None:
        """That of the fit which is there already."""
        return self._settings.get("seed")

    def require(self, settings: Mapping[str, Any]) -> None:
        """Refuse to go on with, or to replace, a fit that is not this one."""
        new = json.loads(json.dumps(settings))
        if self._settings and (change := _difference(self._settings, new, "")):
            raise InputError(f"{self._out} is a fit with other settings: {change}. {_ADVICE}")
        if self._stored and (change := self._likelihood.disagreement(self._stored["trial"])):
            raise InputError(
                f"The model or the constraints have changed since {self._out} began. "
                f"{change.rstrip('.')}. {_ADVICE}"
            )
        self._settings, self._trial = new, self._stored.get("trial") or self._likelihood.trial()

    def restore(self, chain: Chain) -> None:
        """Put the chain where it was stopped, if it was."""
        if self._stored:
            chain.start(str(self._path))
            chain.places, chain.rows = self._stored["places"], self._stored["rows"]
            chain.tally = self._stored["tally"]

    def save(self, chain: Chain) -> None:
        """Replace the checkpoint in one step, so that a kill leaves the old one or the new."""
        import h5py

        if self._stamp() not in (self._last_seen, None):
            raise InputError(f"Another fit is writing {self._out}. Give another --out.")
        state = {"settings": self._settings, "trial": self._trial, "tally": chain.tally}
        with replacing(self._path) as scratch:
            chain.sampler.write(scratch)
            with h5py.File(scratch, "r+") as file:
                group = file.create_group(_GROUP)
                group["state"] = json.dumps({"format": _FORMAT, **state})
                group["places"], group["rows"] = chain.places, chain.rows
        self._last_seen = self._stamp()


def _difference(old: Any, new: Any, key: str) -> str | None:
    """Name the first setting that differs. The order of keys is that of columns."""
    if isinstance(old, dict) and isinstance(new, dict):
        for name in old | new:
            if change := _difference(old.get(name), new.get(name), f"{key}.{name}".lstrip(".")):
                return change
        reordered = key in ("priors", "against", "ties") and list(old) != list(new)
        return f"the order of {key} has changed" if reordered else None
    was, now = ("absent" if value is None else repr(value) for value in (old, new))
    return None if old == new else f"{key} was {was} and is now {now}"
