"""`hazma rates`."""

import math
import re
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import click
import numpy as np

from hazma_cli._options import model_and_parameters, output_options, settings_with
from hazma_cli._saving import saved
from hazma_core import InputError, NotApplicableError
from hazma_core.constants import HALO_SPEED
from hazma_core.support import ModelTraits, as_speed
from hazma_engine import ModelFamily, each_once, parse_grid, validity_problem
from hazma_evaluation import warn_of
from hazma_figures import plot_shares
from hazma_output import refuse_inputs, show_table, write_table

_ONLY_SPECTRA = "This model gives only spectra: it has no rates to show."


@click.command()
@model_and_parameters
@click.option(
    "--mx", metavar="MASS", help="One mass; or FROM:TO:COUNT, for fractions against mass."
)
@click.option(
    "--speed",
    default=str(HALO_SPEED),
    show_default=True,
    metavar="V",
    help="Of each particle, over c.",
)
@output_options
def rates(
    name: str,
    settings: tuple[str, ...],
    mx: str | None,
    speed: str,
    out: Path | None,
    plot: Path | None,
) -> None:
    """Show a model's rates at one mass, or its branching fractions against mass."""
    v, given = as_speed(speed, "--speed"), settings_with(settings, mx)
    if out or plot or re.search("[:,]", given.get("mx", "")):
        masses = given.pop("mx", None)
        _against_mass(ModelFamily.from_settings(name, given, ["mx"]), masses, v, out, plot)
    else:
        family = ModelFamily.from_settings(name, given)
        _at_one_mass(family.at({}), str(family), v)


def _against_mass(
    family: ModelFamily, written: str | None, speed: float, out: Path | None, plot: Path | None
) -> None:
    masses = np.unique(
        parse_grid(written or family.usual_masses({}, 400), "mx", family.declared["mx"])
    )
    if len(masses) < 2:
        raise InputError("--out and --plot show fractions against mass: give --mx FROM:TO:COUNT.")
    models = [family.at({"mx": mass}) for mass in masses.tolist()]
    rows = [ModelTraits(model).branching_fractions(speed) for model in models]
    if not any(rows) and _evaporates(models[0]):
        raise NotApplicableError(
            "This model has no branching fractions. For its rates, give one mass and no file."
        )
    if not any(rows):
        raise NotApplicableError(_ONLY_SPECTRA)
    states = dict.fromkeys(state for row in rows for state, share in row.items() if share)
    columns = {state: np.array([row.get(state, 0.0) for row in rows]) for state in states}
    problems = each_once(map(validity_problem, models))
    warn_of(problems)

    refuse_inputs(out)
    header, table = ["mx", *columns], np.column_stack([masses, *columns.values()])
    notes = [str(family), f"branching fractions at speed {speed:g}; mx in {family.axis('mx').unit}"]

    def write(path: Path) -> None:
        write_table(path, "rates, format 1", [*notes, *problems.splitlines()], header, table)

    def draw(ax: Any) -> Any:
        return plot_shares((family.axis("mx"), masses), columns, ax=ax, caption=family.caption())

    with saved(out, write, plot, draw):
        if not (out or plot):
            show_table(header, [[f"{value:.5g}" for value in row] for row in table])
        click.echo("\n".join(notes))


def _at_one_mass(model: Any, title: str, v: float) -> None:
    traits = ModelTraits(model)
    if not (traits.decay_widths or traits.annihilation_cross_sections or _evaporates(model)):
        raise NotApplicableError(_ONLY_SPECTRA)
    warn_of(validity_problem(model))
    click.echo(title + "\n")
    if _evaporates(model):
        _show_evaporation(model)
        return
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


def _evaporates(model: object) -> bool:
    return all(hasattr(model, name) for name in ("emission_rates", "temperature", "lifetime"))


def _show_evaporation(model: Any) -> None:
    rows = [(name, f"{rate:.6g}") for name, rate in model.emission_rates().items() if rate]
    show_table(("particle", "rate [1/s]"), rows)
    click.echo(f"\ntemperature = {model.temperature:.6g} MeV\nlifetime = {model.lifetime():.6g} s")
    click.echo("for one black hole of mass mx; rates count antiparticles, but no secondaries")


def _show(what: str, quantity: str, given: Mapping[str, float]) -> None:
    parts = {state: rate for state, rate in given.items() if state != "total" and rate}
    parts["total"] = sum(parts.values())
    rows = [(s, f"{rate:.6g}", f"{rate / (parts['total'] or 1):.6g}") for s, rate in parts.items()]
    show_table((what, quantity, "branching fraction"), rows)
