"""`Scan`: the public face of a plan, its file and its workers."""

import os
from collections.abc import Mapping, Sequence
from contextlib import ExitStack, closing
from typing import Any, Self

from hazma_core import Halo, InputError
from hazma_core.support import PathLike, Quantity, as_count, one_of
from hazma_engine import ModelFamily
from hazma_output import TABLE_SUFFIXES, naming, progress, writable
from hazma_scan._file import appending, as_begun, encode
from hazma_scan._frame import Frame
from hazma_scan._plan import Plan
from hazma_scan._setting import ADJUSTMENTS
from hazma_scan._summary import Summary, count_row
from hazma_scan._workers import compute, connected
from hazma_tables import Settings
from hazma_workers import leave_if_a_worker

_RUN_FORMAT = 1
_NAMES, _TABLES = ("model", "halo"), ("grid", "parameters", "ties")
_SHARES = ("fraction", "asymmetry")


class Scan:
    """A grid over a registered model's parameters, of up to ten million points.

    >>> from hazma_scan import Scan
    >>> grid = {"mx": [50, 200], "stheta": "1e-3:1:4"}
    >>> scan = Scan("higgs-portal", grid, "egret", ties={"ms": "3*mx"})
    >>> scan.run("portal.csv", workers=1).points
    8

    Args:
        grid: for each parameter a list, or a range such as "1:250:50" (log-spaced).
        against: names of constraints or groups, or paths of files. Default: "paper".
        parameters: fixed values. The rest keep their defaults.
        ties: formulas, as in {"mv": "3 * mx"}. They may use helper variables of the grid.
        halo, galaxy, dispersion, x_kd: as for `hazma.limits`.
        fraction, asymmetry: likewise. They may also be in the grid, or be tied.
    """

    def __init__(
        self,
        model: str,
        grid: Mapping[str, Quantity],
        against: Sequence[PathLike] | PathLike = (),
        *,
        parameters: Mapping[str, Quantity] | None = None,
        ties: Mapping[str, str] | None = None,
        halo: Halo | str | None = None,
        galaxy: object = None,
        dispersion: Quantity | None = None,
        x_kd: float | str | None = None,
        fraction: float | str | None = None,
        asymmetry: float | None = None,
    ) -> None:
        names = against if isinstance(against, list | tuple) else [against]
        if not all(isinstance(name, str | os.PathLike) for name in (model, *names)):
            raise InputError(
                "A scan takes names and paths. Name a model or a constraint of your own with "
                "hazma_core.override(KIND, NAME, OBJECT)."
            )
        if not grid or not isinstance(grid, Mapping):
            raise InputError('The grid needs a parameter and its values, as in mx = "1:250:50".')
        fixed = dict(parameters or {})
        for key, value in zip(_SHARES, (fraction, asymmetry), strict=True):
            if value is not None and fixed.setdefault(key, value) is not value:
                raise InputError(f"The parameter {key} is set twice.")
        family = ModelFamily(model, fixed, ties or {}, grid)
        adjustments = {"galaxy": galaxy, "dispersion": dispersion, "x_kd": x_kd}
        self._plan = Plan(family, grid, list(map(str, names)), halo, adjustments)

    @classmethod
    def from_file(cls, path: PathLike) -> Self:
        """Read a run file: TOML with the same keys as the arguments. Paths are relative to it."""
        settings = Settings(
            path, (*_NAMES, "against", *_TABLES, *ADJUSTMENTS, *_SHARES), _RUN_FORMAT
        )
        given = settings.values
        with settings.located():
            for key, value in {"model": None, "grid": None, **given}.items():
                if key in _NAMES and not isinstance(value, str):
                    raise InputError(f"{key} must be given as a name in quotes.")
                if key in _TABLES and not isinstance(value, dict):
                    raise InputError(f"{key} must be given as a table, [{key}].")
            against = given.pop("against", [])
            names = [str(name) for name in (against if isinstance(against, list) else [against])]
            beside = [settings.beside(n) if n.lower().endswith(".toml") else n for n in names]
            return cls(against=beside, **given)

    @property
    def grid(self) -> dict[str, list[Any]]:
        """The values of each parameter of the grid."""
        return {key: list(values) for key, values in self._plan.settings["grid"].items()}

    def check_figure(
        self,
        overlays: Sequence[PathLike] = (),
        *,
        contours: bool = False,
        curves: str | None = None,
    ) -> None:
        """Raise an error now if the results could not be drawn, or give `contours`."""
        frame = Frame(self._plan.settings, self._plan.about)
        for name in curves.split(",") if curves and curves != "all" else ():
            one_of("curve", name.strip(), self._plan.settings["against"])
        for path in overlays:
            frame.overlay(path)
        if contours:
            frame.plane("A contour")

    def __len__(self) -> int:
        return self._plan.sweep.size

    def run(
        self,
        out: PathLike,
        *,
        workers: int | None = None,
        scheduler: str | None = None,
        restart: bool = False,
    ) -> Summary:
        """Stream the results to the CSV file `out`, going on from its end unless `restart`.

        It uses all local cores, or so many `workers`, or the dask `scheduler` at an address.
        """
        leave_if_a_worker()
        path = writable(out, "out", TABLE_SUFFIXES)
        count = None if workers is None else as_count(workers, "workers")
        plan = (self._plan if restart else as_begun(self._plan, path)).afresh()
        with ExitStack() as stack:
            # A cluster that is unfit must not cost the old file.
            cluster = stack.enter_context(connected(scheduler, plan)) if scheduler else None
            stream, summary = stack.enter_context(appending(plan, path, restart))
            chunks = stack.enter_context(closing(compute(plan, summary.resumed, count, cluster)))
            advance = stack.enter_context(progress("Scan", len(self), summary.resumed))
            for rows in chunks:
                with naming(path):
                    stream.write(encode(rows))
                    stream.flush()
                for cells in rows:
                    count_row(summary, cells, plan.data_ratios)
                advance(len(rows))
        return summary
