"""`hazma fit`."""

from pathlib import Path

import click

from hazma_fit import _run
from hazma_fit._run_file import read_run
from hazma_output import FIGURE_SUFFIXES, replacing, writable


@click.command()
@click.argument("run", metavar="RUN.toml")
@click.option("--out", metavar="FILE", help="The samples, as CSV.  [default: RUN.csv]")
@click.option("--plot", metavar="FILE", help="Save the corner plot as PNG, PDF or SVG.")
@click.option("--workers", type=int, metavar="N", help="Local processes.  [default: all cores]")
@click.option("--scheduler", metavar="ADDRESS", help="Run on this dask.distributed cluster.")
@click.option("--restart", is_flag=True, help="Discard the old fit, as after changing a model.")
@click.option("--seed", type=int, metavar="N", help="In place of the run file's seed.")
def fit(
    run: str,
    out: str | None,
    plot: str | None,
    workers: int | None,
    scheduler: str | None,
    restart: bool,
    seed: int | None,
) -> None:
    """Find the parameters that all the data allow, and the evidence.

    Running it again resumes a stopped fit, or only redraws a finished one. RUN.toml looks like:

    \b
      model = "dark-photon"
      where = "mv > 2 * mx"
      seed = 1
      [priors]
      mx = "1:1000"
      mv = "2:6000"
      eps = "1e-8:1e-2"
      [parameters]
      gvxx = 1
    """
    model, arguments = read_run(run)
    path = Path(out) if out else Path(run).with_suffix(".csv")
    figure = writable(plot, "--plot", FIGURE_SUFFIXES) if plot else None
    if seed is not None:
        arguments["seed"] = seed
    try:
        result = _run.fit(
            model, out=path, workers=workers, scheduler=scheduler, restart=restart, **arguments
        )
    except KeyboardInterrupt:
        click.echo("\nStopped. Run again to resume from the last checkpoint.", err=True)
        raise SystemExit(130) from None
    click.echo(result)
    click.echo(f"Wrote {path}", err=True)
    if figure:
        from matplotlib import rc_context

        # Journals refuse the default fonts, of Type 3.
        with replacing(figure) as scratch, rc_context({"pdf.fonttype": 42}):
            result.corner().savefig(scratch)
        click.echo(f"Wrote {plot}", err=True)
