"""`hazma scan`."""

from pathlib import Path

import click

from hazma_core import InputError
from hazma_output import FIGURE_SUFFIXES, TABLE_SUFFIXES, refuse_inputs, show_table, writable
from hazma_scan._recheck import MovedError
from hazma_scan._results import plot_results, read_results
from hazma_scan._scan import Scan
from hazma_scan._summary import Summary


@click.command()
@click.argument("run", metavar="RUN.toml")
@click.option("--out", metavar="FILE", help="The results, as CSV.  [default: RUN.csv]")
@click.option("--plot", metavar="FILE", help="Save the excluded region as PNG, PDF or SVG.")
@click.option("--contours", metavar="FILE", help="Save the edge of each region as CSV.")
@click.option(
    "--overlay",
    multiple=True,
    metavar="FILE",
    help="Draw this curve, as FILE or FILE:x_unit=GeV. Repeatable.",
)
@click.option("--curves", metavar="NAMES", help="Draw 'all' curves, or these, with commas.")
@click.option("--workers", type=int, metavar="N", help="Local processes.  [default: all cores]")
@click.option("--scheduler", metavar="ADDRESS", help="Run on this dask.distributed cluster.")
@click.option("--restart", is_flag=True, help="Discard the old rows, as after changing a model.")
def scan(
    run: str,
    out: str | None,
    plot: str | None,
    contours: str | None,
    overlay: tuple[str, ...],
    curves: str | None,
    workers: int | None,
    scheduler: str | None,
    restart: bool,
) -> None:
    """Compare a model's own rate with limits, over a grid.

    Running it again resumes a stopped scan, or only redraws a finished one. RUN.toml looks like:

    \b
      model = "kinetic-mixing"
      against = ["comptel", "egret", "planck", "relic"]
      [grid]
      mx = "1:250:40"
      eps = "1e-8:1e-2:40"
      [parameters]
      gvxx = 1
      [ties]
      mv = "3 * mx"
    """
    job = Scan.from_file(run)
    path = Path(out) if out else Path(run).with_suffix(".csv")
    if overlay and not plot:
        raise InputError("--overlay draws on a figure: add --plot FILE.")
    if curves and not plot:
        raise InputError("--curves picks a figure's curves: add --plot FILE.")
    if plot or contours:
        job.check_figure(overlay, contours=bool(contours), curves=curves)
    if plot:
        writable(plot, "--plot", FIGURE_SUFFIXES)
    if contours:
        target = writable(contours, "--contours", TABLE_SUFFIXES)
        refuse_inputs(target, "--contours")
        if target.resolve() == path.expanduser().resolve():
            raise InputError(f"--contours: {contours} is the scan itself; choose another name.")
    try:
        summary = job.run(path, workers=workers, scheduler=scheduler, restart=restart)
    except KeyboardInterrupt:
        click.echo(f"\nStopped. {path} keeps the rows so far: run again to resume.", err=True)
        raise SystemExit(130) from None
    except MovedError as error:
        if not (plot or contours) or error.summary.points < len(job):
            raise
        summary = error.summary  # A finished scan mixes no old rows with new ones.
        click.echo(f"Warning: {error} What follows shows the old numbers.", err=True)
    _report(summary, path)
    if contours:
        read_results(path).write_contours(contours)
        click.echo(f"Wrote {contours}", err=True)
    if plot:
        plot_results(read_results(path), plot, overlay=overlay, curves=curves)
        click.echo(f"Wrote {plot}", err=True)


def _report(summary: Summary, path: Path) -> None:
    limits = [(name, str(n)) for name, n in summary.above.items() if name not in summary.below]
    if limits:
        show_table(("constraint", "points above its limit"), limits)
    if len(limits) > 1:
        click.echo(f"Together, the data exclude {summary.excluded} of {summary.points} points.")
    for name, count in summary.below.items():
        is_relic = name.partition(":")[0] == "relic"
        shortfall = "with too much dark matter" if is_relic else "below this target"
        click.echo(f"{name}: {count} {'point' if count == 1 else 'points'} {shortfall}")
    resumed = f", of which {summary.resumed} were there already" if summary.resumed else ""
    click.echo(f"\n{path} holds {summary.points} points{resumed}.")
    if summary.resumed:
        click.echo("A few of those were checked. To compute them all again, add --restart.")
    if summary.invalid:
        click.echo(f"{summary.invalid} are outside the model's validity: their column valid is 0.")
    if summary.failed:
        click.echo(
            f"Warning: {summary.failed} points failed. The first: {summary.first_error}", err=True
        )
