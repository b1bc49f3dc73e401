"""Names of hazma 2.x that are not here fail with a line that says where to look."""

import dis
import sys
from collections.abc import Callable, Sequence
from importlib.machinery import ModuleSpec
from types import ModuleType
from typing import Any, NoReturn

from hazma_theory import MIGRATION

_MODULES = {
    "hazma.constraint_parameters": "",
    "hazma.decay_helper_functions": " BlackHawk's script never uses it: drop the import.",
    "hazma.form_factors": (
        " For each hadronic state's rate, use partial_widths() and"
        " annihilation_cross_sections(e_cm) of hazma.vector_mediator.VectorMediatorGeV."
    ),
    "hazma.gamma_ray_data": "",
    "hazma.hazma_errors": "",
    "hazma.limits": " Use the function hazma.limits, or a model's binned_limit and unbinned_limit.",
}


def missing(module: str) -> Callable[[str], Any]:
    """Return the `__getattr__` of a module."""

    def refuse(name: str) -> NoReturn:
        raise absence(module, name)

    return refuse


def absence(module: str, name: str) -> Exception:
    """Return the error for a module's `__getattr__` to raise.

    `from module import name` would put words of its own in place of an AttributeError's, so that
    statement gets an ImportError. Everything else, such as `hasattr`, needs the AttributeError.
    """
    said = f"module {module!r} has no attribute {name!r}."
    if name.startswith("__"):
        return AttributeError(said)
    said += f" {MIGRATION}{_MODULES.get(f'{module}.{name}', '')}"
    caller = sys._getframe(2)
    is_importing = dis.opname[caller.f_code.co_code[caller.f_lasti]] == "IMPORT_FROM"
    if is_importing and f"{module}.{name}" not in sys.modules:
        return ImportError(said, name=module)
    return AttributeError(said)


class Finder:
    """It is asked last, and finds the missing modules only to say that they are."""

    def find_spec(
        self, name: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        """Return a module that cannot be made."""
        return ModuleSpec(name, self) if name in _MODULES else None  # type: ignore[arg-type]

    def create_module(self, spec: ModuleSpec) -> NoReturn:
        """Raise the error."""
        said = f"No module named {spec.name!r}. {MIGRATION}{_MODULES[spec.name]}"
        raise ModuleNotFoundError(said, name=spec.name)

    def exec_module(self, module: ModuleType) -> None:
        """Do nothing: no module gets this far."""
