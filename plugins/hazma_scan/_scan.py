"""`Scan`: the public face of a plan, its file and its workers."""

import os
from collections.abc import Mapping, Sequence
from contextlib import closing
from typing import Any, Self

from hazma_core import InputError
from hazma_core.commands import TABLE_SUFFIXES, progress, writable
from hazma_core.support import Settings, as_count
from hazma_scan._file import appending, encode
from hazma_scan._plan import Plan
from hazma_scan._summary import Summary, count_row
from hazma_scan._workers import compute, connect

_RUN_FORMAT = 1


class Scan:
    """A grid over a registered model's parameters, of up to ten million points.

    Args:
        grid: for each parameter a list, or a range such as "1:250:50" (log-spaced).
        against: names of constraints or paths of their files. Default: those of `hazma limit`.
        parameters: fixed values. The rest keep their defaults.
        ties: formulas, as in {"mv": "3 * mx"}.
        halo: replaces J and D in every target.
    """

    def __init__(
        self,
        model: str,
        grid: Mapping[str, Any],
        against: Sequence[Any] | str = (),
        *,
        parameters: Mapping[str, Any] | None = None,
        ties: Mapping[str, str] | None = None,
        halo: Any = None,
    ) -> None:
        names = against if isinstance(against, list | tuple) else [against]
        if not all(isinstance(name, str | os.PathLike) for name in (model, *names)):
            raise InputError(
                "A scan takes names and paths. Name a model or a constraint of your own with "
                "hazma_core.override(KIND, NAME, OBJECT)."
            )
        self._plan = Plan(model, grid, list(map(str, names)), parameters or {}, ties or {}, halo)

    @classmethod
    def from_file(cls, path: str | os.PathLike[str]) -> Self:
        """Read a run file: TOML with the same keys as the arguments. Paths are relative to it."""
        keys = ("model", "against", "halo", "grid", "parameters", "ties")
        settings = Settings(path, keys, _RUN_FORMAT)
        given = settings.values
        with settings.located():
            for key, value in {"model": None, "grid": None, **given}.items():
                if not isinstance(value, dict if key in keys[3:] else str) and key != "against":
                    form = f"a table, [{key}]" if key in keys[3:] else "a name in quotes"
                    raise InputError(f"{key} must be given as {form}.")
            against = given.pop("against", [])
            names = [str(name) for name in (against if isinstance(against, list) else [against])]
            beside = [settings.beside(n) if n.lower().endswith(".toml") else n for n in names]
            return cls(against=beside, **given)

    @property
    def grid(self) -> dict[str, list[Any]]:
        """The values of each parameter of the grid."""
        return {key: list(values) for key, values in self._plan.axes.items()}

    def __len__(self) -> int:
        return self._plan.size

    def run(
        self,
        out: str | os.PathLike[str],
        *,
        workers: int | None = None,
        scheduler: str | None = None,
        restart: bool = False,
    ) -> Summary:
        """Stream the results to the CSV file `out`, going on from its end unless `restart`.

        It uses all local cores, or so many `workers`, or the dask `scheduler` at an address.
        """
        path = writable(out, "out", TABLE_SUFFIXES)
        count = None if workers is None else as_count(workers, "workers")
        if scheduler:
            connect(scheduler).close()  # A wrong address must not cost the old file.
        with appending(self._plan, path, restart) as (stream, summary):
            chunks = compute(self._plan, summary.resumed, count, scheduler)
            with closing(chunks), progress("Scan", len(self), summary.resumed) as advance:
                for rows in chunks:
                    stream.write(encode(rows))
                    stream.flush()
                    for cells in rows:
                        count_row(summary, cells)
                    advance(len(rows))
        return summary
