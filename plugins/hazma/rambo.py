"""Monte Carlo over N-body phase space. `hazma_phase_space.PhaseSpace` has the conventions.

The number of points may also come first, as in the paper's listing. `num_cpus` is accepted and
changes nothing, so a `seed` gives the same result with any. Mark a fast matrix element `batched`.
"""

import functools
import inspect
from collections.abc import Callable
from typing import Any

import numpy as np

from hazma_core.support import Array, Quantity
from hazma_phase_space import Estimate, PhaseSpace, batched

__all__ = [
    "batched",
    "compute_annihilation_cross_section",
    "compute_decay_width",
    "generate_energy_histogram",
    "generate_phase_space",
    "generate_phase_space_point",
    "integrate_over_phase_space",
]


def _count_may_come_first(function: Callable[..., Any]) -> Callable[..., Any]:
    """Masses are a list and a count is not, so the two orders cannot be mistaken."""
    place = list(inspect.signature(function).parameters).index("num_ps_pts")

    @functools.wraps(function)
    def either_order(*args: Any, **named: Any) -> Any:
        if not args or not isinstance(args[0], int | float | np.number) or "num_ps_pts" in named:
            return function(*args, **named)
        count, *others = args
        if len(others) < place:
            return function(*others, num_ps_pts=count, **named)
        return function(*others[:place], count, *others[place:], **named)

    return either_order


def generate_phase_space_point(masses: Quantity, cme: Quantity, *, seed: Any = None) -> Array:
    """Return one event: each four-momentum, then the weight."""
    event: Array = PhaseSpace(masses, cme).generate(1, seed)[0]
    return event


@_count_may_come_first
def generate_phase_space(
    masses: Quantity,
    cme: Quantity,
    num_ps_pts: int = 10_000,
    mat_elem_sqrd: Any = None,
    num_cpus: int | None = None,
    *,
    seed: Any = None,
) -> Array:
    """Return a row for each event: each four-momentum, then the weight."""
    return PhaseSpace(masses, cme, mat_elem_sqrd).generate(num_ps_pts, seed)


@_count_may_come_first
def generate_energy_histogram(
    masses: Quantity,
    cme: Quantity,
    num_ps_pts: int = 10_000,
    mat_elem_sqrd: Any = None,
    num_bins: int = 25,
    num_cpus: int | None = None,
    *,
    seed: Any = None,
    return_errors: bool = False,
) -> Any:
    """Return energies and dP/dE in 1/MeV, shaped (particles, 2, bins), and errors if asked."""
    space = PhaseSpace(masses, cme, mat_elem_sqrd)
    energies, (densities, errors) = space.energy_histogram(num_bins, num_ps_pts, seed)
    histograms = np.stack([energies, densities], axis=1)
    return Estimate(histograms, errors) if return_errors else histograms


@_count_may_come_first
def integrate_over_phase_space(
    masses: Quantity,
    cme: Quantity,
    num_ps_pts: int = 10_000,
    mat_elem_sqrd: Any = None,
    num_cpus: int | None = None,
    *,
    seed: Any = None,
) -> Estimate:
    """Return the integral of the squared matrix element, and its error."""
    return PhaseSpace(masses, cme, mat_elem_sqrd).integrate(num_ps_pts, seed)


@_count_may_come_first
def compute_annihilation_cross_section(
    isp_masses: Quantity,
    fsp_masses: Quantity,
    cme: Quantity,
    num_ps_pts: int = 10_000,
    mat_elem_sqrd: Any = None,
    num_cpus: int | None = None,
    *,
    seed: Any = None,
) -> Estimate:
    """Return the cross section in MeV^-2, and its error."""
    return PhaseSpace(fsp_masses, cme, mat_elem_sqrd).cross_section(isp_masses, num_ps_pts, seed)


@_count_may_come_first
def compute_decay_width(
    fsp_masses: Quantity,
    cme: Quantity,
    num_ps_pts: int = 10_000,
    mat_elem_sqrd: Any = None,
    num_cpus: int | None = None,
    *,
    seed: Any = None,
) -> Estimate:
    """Return the width in MeV, and its error."""
    return PhaseSpace(fsp_masses, cme, mat_elem_sqrd).decay_width(num_ps_pts, seed)
