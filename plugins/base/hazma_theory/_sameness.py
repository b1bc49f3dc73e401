"""Whether two models have the same products, judged by their values."""

from collections.abc import Callable, Hashable
from typing import Any

from hazma_core._protocols.shapes import PARTICLES
from hazma_theory._base import TheoryBase

ProductsKey = Callable[[Any, float], Hashable]


def products_key(sample: object) -> ProductsKey:
    """Return a function of a model like `sample`, and of a speed.

    If it gives equal values for two models, then their products at that speed are equal.
    """
    if isinstance(sample, TheoryBase) and _declares_its_inputs(sample):
        return type(sample)._products_inputs
    return _the_spectra_themselves


def _declares_its_inputs(sample: TheoryBase) -> bool:
    """Whoever changed how spectra are made, or an heir, must also have said what they depend on."""
    if "spectrum_inputs" in vars(sample):
        return True
    classes, methods = type(sample).__mro__, sample.spectrum_methods
    declaring = [cls for cls in classes if "spectrum_inputs" in vars(cls)]
    return methods.isdisjoint(vars(sample)) and all(
        any(issubclass(heir, cls) for heir in declaring)
        for cls in classes
        if not methods.isdisjoint(vars(cls))
    )


def _the_spectra_themselves(model: Any, speed: float) -> Hashable:
    """Spectra are equal if their lines are, and if their continua are the very same functions."""
    spectra = tuple(model.products(particle, speed) for particle in PARTICLES)
    try:
        hash(spectra)
    except TypeError:
        return object()
    return spectra
