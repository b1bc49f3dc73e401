"""Global fits: which parameters of a model do all the data allow, and with what evidence?"""

from typing import Any

from hazma_core import hookimpl
from hazma_fit._fit import Fit, read_fit
from hazma_fit._priors import Prior
from hazma_fit._run import fit

__all__ = ["Fit", "Prior", "fit", "read_fit"]


@hookimpl
def hazma_commands() -> dict[str, Any]:
    """Register `hazma fit`."""
    from hazma_fit._command import fit as command

    return {"fit": command}
