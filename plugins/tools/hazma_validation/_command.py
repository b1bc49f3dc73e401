"""The command, which prints each comparison."""

import click

from hazma_output import progress, show_table


@click.command()
def validate() -> None:
    """Compute published numbers again, and print our ratio to each.

    The status is 1 if a ratio is outside the range that a separate implementation found.
    """
    from hazma_validation._published import COMPARISONS

    rows, surprises = [], 0
    with progress("Validation", len(COMPARISONS)) as advance:
        for row in COMPARISONS:
            ratio = row.compute() / row.published
            least, most = row.expected
            is_expected = least <= round(ratio, 2) <= most
            surprises += not is_expected
            verdict = f"{least:.2f} to {most:.2f}" + ("" if is_expected else " (outside)")
            rows.append([row.quantity, f"{row.published:.4g}", f"{ratio:.2f}", verdict, row.source])
            advance(1)
    show_table(["quantity", "published", "ratio", "expected", "source"], rows, wrap=True)
    if surprises:
        raise click.ClickException(f"{surprises} of the ratios are outside their ranges.")
