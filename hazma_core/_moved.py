"""What keeps released names and stored objects working after their code has moved."""

import ast
import importlib
import sys
from collections.abc import Callable
from importlib.machinery import ModuleSpec
from pathlib import Path
from types import ModuleType
from typing import Any, TypeVar

_C = TypeVar("_C", bound=type)

# Pickles name private modules. A row that ends in a dot stands for each module of that package.
_NEW_MODULES = {
    "hazma_core._cli.": "hazma_launcher._",
    "hazma_core._contracts.": "hazma_testing._",
    "hazma_core._instruments.": "hazma_instruments._",
    "hazma_core._instruments.target": "hazma_core._protocols.target",
    "hazma_core._limits.": "hazma_instruments._",
    "hazma_core._limits.result": "hazma_core._protocols.limit",
    "hazma_core._models.": "hazma_theory._",
    "hazma_core._protocols.parameter": "hazma_theory._parameter",
    "hazma_core._spectra.": "hazma_instruments._",
    "hazma_core._sweeps.": "hazma_engine._",
    "hazma_core._tables.": "hazma_tables._",
    "hazma_engine._origin": "hazma_theory._origin",
    "hazma_kernels._at_rest": "hazma_particles._at_rest",
    "hazma_kernels._distribution": "hazma_particles._distribution",
    "hazma_kernels._mediator": "hazma_mediators._model",
    "hazma_kernels._species": "hazma_particles._species",
    "hazma_kernels._two_body": "hazma_particles._two_body",
}


def forward(name: str) -> tuple[Callable[[str], Any], Callable[[], list[str]], list[str]]:
    """Return a module's `__getattr__`, `__dir__` and `__all__`, from the stub beside it.

    The stub has a line `from home import X as X` for each name. Each is imported on first use.
    """
    module = sys.modules[name]
    stub = ast.parse(Path(str(module.__file__)).with_suffix(".pyi").read_bytes())
    imports = [line for line in stub.body if isinstance(line, ast.ImportFrom)]
    homes = {alias.name: str(line.module) for line in imports for alias in line.names}

    def find(member: str) -> Any:
        if member not in homes:
            raise AttributeError(f"module {name!r} has no attribute {member!r}")
        value = getattr(importlib.import_module(homes[member]), member)
        setattr(module, member, value)
        return value

    return find, lambda: sorted({*vars(module), *homes}), sorted(homes)


def gained(**fields: Any) -> Callable[[_C], _C]:
    """Decorate an attrs class with the values that its later `fields` have in older pickles.

    A value that depends on the other fields is given as a function of their dictionary.
    """

    def decorate(cls: Any) -> Any:
        def restore(self: object, state: dict[str, Any], usual: Any = cls.__setstate__) -> None:
            lacking = {key: fields[key] for key in fields.keys() - state.keys()}
            usual(self, state | {k: v(state) if callable(v) else v for k, v in lacking.items()})

        cls.__setstate__ = restore
        return cls

    return decorate


class _OldModules:
    """It is asked last, and gives each old module's successor in its place."""

    def find_spec(self, name: str, *_: object) -> ModuleSpec | None:
        package, _dot, module = name.rpartition(".")
        new = _NEW_MODULES.get(name)
        if not new and f"{package}." in _NEW_MODULES:
            new = _NEW_MODULES[f"{package}."] + module
        is_package = f"{name}." in _NEW_MODULES
        if not (new or is_package):
            return None
        return ModuleSpec(name, self, loader_state=new, is_package=is_package)  # type: ignore[arg-type]

    def create_module(self, spec: ModuleSpec) -> None:
        """Leave that to Python."""

    def exec_module(self, module: ModuleType) -> None:
        if module.__spec__ and module.__spec__.loader_state:
            sys.modules[module.__name__] = importlib.import_module(module.__spec__.loader_state)


sys.meta_path.append(_OldModules())
