"""`hazma validate`: published numbers, computed again."""

from typing import Any

from hazma_core import hookimpl

__all__: list[str] = []


@hookimpl
def hazma_commands() -> dict[str, Any]:
    """Register the command."""
    from hazma_validation._command import validate

    return {"validate": validate}
