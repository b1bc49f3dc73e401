"""`hazma.model`, which takes all that `hazma.limits` takes for a parameter."""

from typing import Any

import hazma_theory
from hazma_core import InputError, lookup
from hazma_core.support import ModelTraits, Quantity
from hazma_engine import ModelFamily


def model(name: str, /, **parameters: Quantity) -> Any:
    """Return a registered model, as in `model("higgs-portal", mx=150, ms="1 GeV")`.

    A parameter may be tied to others, as `mv="3*mx"` is, or be set through one of the model's own
    variables, such as the dark photon's `alpha_D`. The model keeps only the values.

    >>> import hazma
    >>> hazma.model("dark-photon", mx="0.1 GeV", mv="3*mx").mv
    300.0
    """
    try:
        return hazma_theory.model(name, **parameters)
    except InputError:
        has_variable = (
            not ModelTraits(lookup("model", name)).variables.keys().isdisjoint(parameters)
        )
        has_formula = any(isinstance(value, str) for value in parameters.values())
        if not (has_variable or has_formula):
            raise
    return ModelFamily.from_settings(name, parameters).at({})
