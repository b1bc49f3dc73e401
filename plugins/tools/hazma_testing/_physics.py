"""The contracts of models and channels."""

import contextlib
import warnings
from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np

from hazma_core._errors import InputError, NotApplicableError, UnknownNameError, ValidityWarning
from hazma_core._plugins.registry import lookup
from hazma_core._protocols.process import process_for
from hazma_core._protocols.shapes import FSR_CHOICES, PARTICLES, Model, SpectrumChannel
from hazma_core._protocols.traits import ModelTraits
from hazma_core._spectra.spectrum import Spectrum
from hazma_core._types import Array
from hazma_core.constants import HALO_SPEED
from hazma_testing._names import check_names
from hazma_testing._records import check_records, records_of
from hazma_testing._shared import (
    ContractError,
    pickled,
    require,
    require_kind,
    require_values,
    same,
)
from hazma_theory import energy_scale, parameters_of

_Products = Callable[[str], Spectrum]
# MeV above threshold. dN/dx in place of dN/dE is too large by e_cm / 2, which shows only here.
_FAR_ENERGIES = (1e3, 1e4, 1e5)


def _most_energy(e_cm: float) -> float:
    """Radiation takes nothing from its source, which adds about (alpha / pi) ln(Q^2 / m_e^2)."""
    return e_cm * (1.01 + 0.0065 * float(np.log(max(2 * e_cm, 1))))


def _check_spectra(products: _Products, e_cm: float, hardest: float) -> None:
    energies = hardest * np.geomspace(2e-5, 4, 300)
    for particle in PARTICLES:
        spectrum, what = products(particle), f"The {particle} spectrum at e_cm = {e_cm:g}"
        require(isinstance(spectrum, Spectrum), f"{what} is not a Spectrum.")
        values = require_values(spectrum.density(energies), energies.shape, what)
        require(same(spectrum(energies.reshape(3, -1)).ravel(), values), f"{what} loses its shape.")
        lines = require_values(np.reshape(spectrum.lines, (-1, 2)), (len(spectrum.lines), 2), what)
        too_hard = values[energies > e_cm].any() or np.any(lines[:, 0] > e_cm)
        require(not too_hard, f"{what} reaches above e_cm.")
    _check_energy(products, e_cm)


def _check_energy(products: _Products, e_cm: float) -> None:
    carried = sum(products(p).energy() * (2 if p == "positron" else 1) for p in PARTICLES)
    require(
        carried <= _most_energy(e_cm),
        f"The products carry too much energy: {carried / e_cm:.3f} times e_cm = {e_cm:g} MeV. "
        "A spectrum is dN/dE in 1/MeV, not dN/dx.",
    )


def _fingerprint(products: _Products, e_cm: float) -> Array:
    energies = e_cm * np.geomspace(1e-3, 1, 40)
    spectra = map(products, ("photon", "positron"))
    return np.concatenate([np.append(part(energies), part.lines) for part in spectra])


def check_channel(channel: SpectrumChannel) -> None:
    """Check the threshold, the spectra's shape, sign and energy, and pickling."""
    require_kind("channel", channel)
    threshold = float(require_values(channel.threshold, (), "The threshold"))

    def at(e_cm: float, fsr: str = FSR_CHOICES[0], subject: Any = channel) -> _Products:
        return lambda particle: subject.spectrum(particle, e_cm, fsr)

    try:
        for particle in PARTICLES if threshold else ():
            below = at(0.99 * threshold)(particle)
            require(not below.energy(), f"It gives a {particle} below its threshold.")
        for ratio in (1 + 1e-6, 1.5, 20.0):
            for fsr in FSR_CHOICES:
                e_cm = ratio * (threshold or 10.0)
                _check_spectra(at(e_cm, fsr), e_cm, e_cm / 2)
    except InputError as error:
        raise ContractError(str(error)) from error
    for e_cm in _FAR_ENERGIES:
        with contextlib.suppress(ValueError):  # A channel may refuse energies that it cannot do.
            _check_energy(at(threshold + e_cm), threshold + e_cm)
    e_cm = 2 * threshold + 10
    copy = at(e_cm, subject=pickled(channel))
    require(same(_fingerprint(copy, e_cm), _fingerprint(at(e_cm), e_cm)), "A pickled copy differs.")


def check_model(model: Model) -> None:
    """Check names, rates, records, spectra, energy, stale caches, and pickling."""
    require_kind("model", type(model))
    try:
        with warnings.catch_warnings(action="ignore", category=ValidityWarning):
            check_names(model)
            _check_rates(model)
            check_records(model)
            _check_spectra(partial(_products, model), _event_energy(model), energy_scale(model))
            require(same(_state(pickled(model)), _state(model)), "A pickled copy differs.")
            _check_refresh(model)
    except InputError as error:
        raise ContractError(str(error)) from error


def _products(model: Any, particle: str) -> Spectrum:
    spectrum: Spectrum = model.products(particle, HALO_SPEED)
    return spectrum


def _event_energy(model: Any) -> float:
    return process_for(model).energy(model.mx, HALO_SPEED)


def _state(model: Any) -> Array:
    try:
        rate = process_for(model).observable.of(model, HALO_SPEED)
    except NotApplicableError:
        rate = 0.0
    return np.append(_fingerprint(partial(_products, model), 2 * energy_scale(model)), rate)


def _check_rates(model: Any) -> None:
    traits = ModelTraits(model)
    fractions = traits.branching_fractions(HALO_SPEED)
    total = require_values(
        list(fractions.values()), (len(fractions),), "A branching fraction"
    ).sum()
    require(total == 0 or abs(total - 1) < 1e-9, f"The branching fractions sum to {total:.9g}.")
    for state, fraction in fractions.items():
        try:
            closed = _event_energy(model) < lookup("channel", state).threshold
        except UnknownNameError:
            continue  # A state of the model's own.
        require(not (closed and fraction), f"{state!r} has a rate below its threshold.")
    if traits.annihilation_cross_sections:
        below = traits.annihilation_cross_sections(1.9 * model.mx)
        require(not any(below.values()), "A cross section is not zero below the threshold 2 mx.")


def _check_refresh(model: Any) -> None:
    """A used model, once changed, must equal a new one."""
    declared = parameters_of(type(model))
    values = {name: getattr(model, name) for name in declared if hasattr(model, name)}
    for name, value in values.items():
        if isinstance(value, str | bool) or not isinstance(value, float | int):
            continue
        low, high = declared[name].bounds
        changed, new = pickled(model), min(max(value * 0.87, low), high)
        _state(changed), records_of(changed)
        setattr(changed, name, new)
        fresh = type(model)(**values | {name: new})
        require(same(_state(changed), _state(fresh)), f"Results are stale after {name} changes.")
        is_fresh = records_of(changed) == records_of(fresh)
        require(is_fresh, f"A record is stale after {name} changes.")
