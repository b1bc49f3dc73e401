"""The command, which prints each comparison."""

import textwrap
import warnings
from collections.abc import Iterable
from typing import NamedTuple

import click

from hazma_core import ValidityWarning
from hazma_output import progress, show_table
from hazma_validation._comparison import DRIFT, Comparison

_HEADER = "quantity", "published", "ratio", "tolerance", "source"
_KEY = """The ratio is ours over theirs. --markdown adds the set-ups, and who read each curve.
A ! marks a failure, and a * a known disagreement:"""


class _Result(NamedTuple):
    row: Comparison
    ratio: float

    @property
    def failed(self) -> bool:
        return not self.row.is_expected(self.ratio)

    @property
    def ratio_in_words(self) -> str:
        return f"{self.ratio:.3f}" if 0.1 < self.ratio < 10 else f"{self.ratio:.3g}"


@click.command()
@click.option(
    "--markdown",
    is_flag=True,
    help="Print Markdown tables, with each row's set-up, full source and reasons.",
)
def validate(markdown: bool) -> None:
    """Compute published numbers again, and print our ratio to each.

    The status is 1 if a ratio is outside its tolerance. A known disagreement is marked, and
    fails only if its ratio has moved by over 5%.
    """
    topics = _computed()
    results = [result for topic in topics.values() for result in topic]
    if markdown:
        click.echo("\n\n".join(_as_markdown(*topic) for topic in topics.items()))
    else:
        _show(results)
    if failures := [_complaint(result) for result in results if result.failed]:
        heading = f"{len(failures)} of the ratios are not as expected."
        raise click.ClickException("\n  ".join([heading, *failures]))


def _computed() -> dict[str, list[_Result]]:
    # These load every engine, which `hazma --help` should not wait for.
    from hazma_validation._cosmology import COSMOLOGY
    from hazma_validation._limits import LIMITS
    from hazma_validation._models import MODELS

    topics = {"Limits": LIMITS, "Models": MODELS, "Cosmology": COSMOLOGY}
    results: dict[str, list[_Result]] = {title: [] for title in topics}
    total = sum(map(len, topics.values()))
    with progress("Validation", total) as advance, warnings.catch_warnings():
        # The set-ups are the sources', and some, such as a unit coupling, are not physical.
        warnings.simplefilter("ignore", ValidityWarning)
        for title, rows in topics.items():
            for row in rows:
                results[title].append(_Result(row, row.compute() / row.published))
                advance(1)
    return results


def _show(results: list[_Result]) -> None:
    show_table(_HEADER, map(_cells, results), wrap=True)
    click.echo(f"\n{_KEY}")
    for row, _ in results:
        if row.disagreement:
            note = f"* {row.quantity}: {row.disagreement.reason}."
            click.echo(textwrap.fill(note, 100, subsequent_indent="  "))
    agreeing = sum(row.agrees(ratio) for row, ratio in results)
    click.echo(
        f"\nOf {len(results)} numbers, {agreeing} agree and {len(results) - agreeing} do not."
    )


def _cells(result: _Result) -> list[str]:
    row, ratio = result.row, result.ratio_in_words
    if result.failed:
        ratio += " !"
    elif row.disagreement:
        ratio += " *"
    return [row.quantity, f"{row.published:.4g}", ratio, row.tolerance.words, row.source.name]


def _as_markdown(title: str, results: list[_Result]) -> str:
    header = [*_HEADER[:3], "tolerance, and why", "source", "why we disagree"]
    lines = [f"### {title}", "", _line(header), _line(["---"] * len(header))]
    for result in results:
        row = result.row
        cells = [
            f"{row.quantity} ({row.setup})" if row.setup else row.quantity,
            f"{row.published:.4g}",
            f"**{result.ratio_in_words}**" if row.disagreement else result.ratio_in_words,
            f"{row.tolerance.words}: {row.tolerance.why}",
            str(row.source),
            row.disagreement.reason if row.disagreement else "",
        ]
        lines.append(_line(cells))
    return "\n".join(lines)


def _line(cells: Iterable[str]) -> str:
    return f"| {' | '.join(cells)} |"


def _complaint(result: _Result) -> str:
    row = result.row
    if row.disagreement:
        expected = f"{DRIFT:.0%} of the {row.disagreement.ratio:g} on record"
    else:
        expected = f"{row.tolerance.words} of 1"
    return f"{row.quantity}: {result.ratio_in_words} is not within {expected}."
