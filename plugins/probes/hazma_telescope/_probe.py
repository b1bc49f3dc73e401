"""`Probe`: the base of constraints that rest on a fit, or on a table in its place."""

import copy
import math
import os
from collections.abc import Callable, Mapping
from functools import cached_property
from typing import Any, ClassVar, Self, TypeVar

import attrs

from hazma_core import Event, InputError, Limit, Model, NotApplicableError
from hazma_core.constants import HALO_SPEED
from hazma_core.support import PathLike, one_of, process_for
from hazma_evaluation import BaseProbe, about_speed, why_silent
from hazma_tables import Column, Table, read_published, split_options
from hazma_telescope._published import PublishedCurve, as_curve

_T = TypeVar("_T")


@attrs.frozen(kw_only=True, slots=False)
class Probe(BaseProbe):
    """A constraint whose attributes are its settings. A subclass gives `signal` and `data`.

    It cannot be changed, so a `cached_property` may keep whatever depends on its settings.

    Attributes:
        table: the path of a published table, to be used in place of the fit. A probe that has
            several `parts` takes a mapping from some of those to paths.
        experiment: in a table of several experiments, the name in the rows that count.
        label, source, fingerprint, validity: see `ConstraintTraits`.
    """

    parts: ClassVar[tuple[str, ...]] = ("table",)

    table: PathLike | Mapping[str, PathLike] | None = None
    label: str = ""
    source: str = ""
    experiment: str = attrs.field(default="", repr=False)
    fingerprint: str = attrs.field(default="", repr=False)
    validity: str = attrs.field(default="", repr=False)
    # Copies share it, as they share every setting that it depends on.
    _memo: dict[str, Any] = attrs.field(factory=dict, init=False, repr=False, eq=False)

    def __attrs_post_init__(self) -> None:
        if self.table is not None:
            self.read_tables()  # A fault in a file shows at once, and workers need no files.

    def read_tables(self) -> object:
        """Read what `table` names, and keep it."""
        raise InputError(f"{self.label} has no table to replace.")

    def __copy__(self) -> Self:
        """Only a target can be changed in place."""
        if "target" not in vars(self):
            return self
        other = object.__new__(type(self))
        vars(other).update(vars(self), target=copy.copy(vars(self)["target"]))
        return other

    def __getstate__(self) -> dict[str, Any]:
        """Only what was read travels. Weights are worked out again where they are needed."""
        settings = {
            name: value
            for name, value in vars(self).items()
            if not isinstance(getattr(type(self), name, None), cached_property)
        }
        return settings | {"_memo": {k: v for k, v in self._memo.items() if k.startswith("read")}}

    def __setstate__(self, state: dict[str, Any]) -> None:
        """A setting that is newer than the pickle takes its default."""
        fields = (field for field in attrs.fields(type(self)) if field.name not in state)
        vars(self).update({field.name: field.default for field in fields}, **state)

    def replace(self, **changes: Any) -> Self:
        """Return a copy with some settings changed."""
        known = [field.alias for field in attrs.fields(type(self)) if field.init]
        for key in changes:
            one_of("setting", key, known)
        return attrs.evolve(copy.copy(self), **changes)

    def once(self, name: str, make: Callable[[], _T]) -> _T:
        """Return what `make` gave the first time. Start the `name` of a table with "read"."""
        if name not in self._memo:
            self._memo[name] = make()
        value: _T = self._memo[name]
        return value

    def path_of(self, part: str = "table") -> PathLike | None:
        """Return the path of the table that replaces one part's fit, if there is one."""
        if self.table is None:
            return None
        if isinstance(self.table, str | os.PathLike) and len(self.parts) == 1:
            return self.table
        if not isinstance(self.table, Mapping):
            form = ", ".join(f'{name} = "{name}.csv"' for name in self.parts)
            raise InputError(f"table must name one or more files, as {{ {form} }}.")
        paths = {one_of("table", name, self.parts): path for name, path in self.table.items()}
        return paths.get(part)

    def curve(
        self,
        part: str,
        columns: list[Column],
        outside: str = "hold",
        expected: tuple[float, float] | None = None,
    ) -> PublishedCurve | None:
        """Return one part's table as a curve that is linear in log-log, if there is one.

        The two columns' names say which quantities the file must hold, such as "mx" and "sigma_n".
        With a name such as "rate or flux", and the second's unit among its `others`, the curve's
        `unit` tells which the file has. A first column with no unit gets a warning if it lies far
        from the `expected` range. The curve is zero beside rows that bound nothing.
        """

        def read() -> PublishedCurve | None:
            path = self.path_of(part)
            if path is None:
                return None
            x, y = columns
            published = read_published(path, x, y, label=self.experiment, expected=expected)
            return as_curve(published, x, y, outside)

        return self.once(f"read {part}", read)

    @staticmethod
    def positive(table: Table) -> Table:
        """Return `table`, having checked that it holds only positive numbers."""
        table.refuse((table.columns <= 0).any(axis=0), "each value must be positive")
        return table

    def origin(self, fit: str, part: str = "table") -> str:
        """Return where one part's numbers come from: the `fit`, in words, or a user's table."""
        path = self.path_of(part)
        if path is None:
            return fit
        file, options = split_options(path)
        return f"the table {os.path.basename(file)}{options}"

    def require_decay(self, model: Model | Event) -> None:
        """Refuse a model that annihilates, or its event."""
        if process_for(model).order != 1:
            raise NotApplicableError(f"{self.label} bounds decay, not annihilation.")

    @property
    def convention(self) -> str:
        """Its assumptions."""
        return ""

    def _assumptions(self, speed: float) -> str:
        said = self.once("said", lambda: "; ".join(filter(None, [self.convention, self.validity])))
        return "; ".join(filter(None, [said, about_speed(speed)]))

    def result(
        self,
        model: Model,
        excess: float,
        silence: str,
        window: tuple[float, float] | None = None,
        speed: float = HALO_SPEED,
        kind: str = "exclusion",
    ) -> Limit:
        """For a subclass with a `limit` of its own: return that, given signal over allowed."""
        process, said = process_for(model), self._assumptions(speed)
        excess *= process.factor(model)
        if not excess > 1e-300:
            return Limit(
                math.inf, process, speed, kind, None, why_silent(model, speed, silence), said
            )
        return Limit(float(1 / excess), process, speed, kind, window, "", said)
