"""`hazma rates`."""

import math
import warnings
from collections.abc import Mapping
from typing import Any

import click

from hazma_cli._options import model_options
from hazma_core import NotApplicableError, ValidityWarning
from hazma_core.constants import HALO_SPEED
from hazma_core.support import ModelTraits, as_speed, show_table
from hazma_engine import validity_problem


@click.command()
@model_options
@click.option(
    "--speed",
    default=str(HALO_SPEED),
    show_default=True,
    metavar="V",
    help="Of each particle, over c.",
)
def rates(model: Any, title: str, speed: str) -> None:
    """Show a model's cross sections, branching fractions and widths."""
    v = as_speed(speed, "--speed")
    traits = ModelTraits(model)
    if not (traits.decay_widths or traits.annihilation_cross_sections):
        raise NotApplicableError("This model gives only spectra: it has no rates to show.")
    if problem := validity_problem(model):
        warnings.warn(problem, ValidityWarning, stacklevel=1)
    click.echo(title + "\n")
    if traits.decay_widths:
        _show("decay to", "width [MeV]", model.decay_widths())
        click.echo(
            f"\nlifetime = {1 / model.decay_rate() if model.decay_rate() else math.inf:.6g} s"
        )
        return
    e_cm = model.cm_energy(v)
    _show("annihilation to", "sigma [MeV^-2]", model.annihilation_cross_sections(e_cm))
    click.echo(
        f"\n<sigma v> = {model.sigma_v(v):.6g} cm^3/s at speed {v:g}, e_cm = {e_cm:.10g} MeV"
    )
    if widths := traits.partial_widths():
        click.echo()
        _show("mediator to", "width [MeV]", widths)


def _show(what: str, quantity: str, given: Mapping[str, float]) -> None:
    parts = {state: rate for state, rate in given.items() if state != "total"}
    parts["total"] = sum(parts.values())
    rows = [(s, f"{rate:.6g}", f"{rate / (parts['total'] or 1):.6g}") for s, rate in parts.items()]
    show_table((what, quantity, "branching fraction"), rows)
