"""A report laid out for a terminal, or for a notebook."""

import html
import io
import textwrap
from collections.abc import Sequence

from hazma_check._rows import Row
from hazma_check._words import Summary, ratio_text
from hazma_output import show_table

_COLUMNS, _LINES = 100, 30
_HEADER = "constraint", "quantity", "predicted", "allowed", "ratio", "chi^2", "doubt"
_NOT_TESTED = "WHAT WAS NOT TESTED"
_ALL = 1000
# The most rows, and the most names for one reason. The first pair that fits a screen is taken.
_LAYOUTS = (8, _ALL), (6, _ALL), (6, 3), (5, 2), (4, 2)
_ROWS_IN_A_NOTEBOOK = 10


def as_text(summary: Summary) -> str:
    """Return the report, on one screen unless its doubts and reasons alone overflow that."""
    for rows, names in _LAYOUTS:
        lines = _lines(summary, rows, names)
        if len(lines) <= _LINES:
            break
    return "\n".join(lines)


def _lines(summary: Summary, most_rows: int, most_names: int) -> list[str]:
    def wrapped(*paragraphs: str, indent: str = "") -> list[str]:
        wrapper = textwrap.TextWrapper(_COLUMNS, indent, indent + "  ", break_on_hyphens=False)
        # No-break spaces keep each value beside its name.
        joined = (paragraph.replace(" = ", "\u00a0=\u00a0") for paragraph in paragraphs)
        return [line.replace("\u00a0", " ") for text in joined for line in wrapper.wrap(text)]

    shown, table = summary.that_matter(most_rows), io.StringIO()
    if shown:
        header, *cells = _cells(summary, shown)
        show_table(header, cells, file=table)
    lines = wrapped(summary.headline, summary.title, summary.abundance)
    lines += ["", *table.getvalue().splitlines(), *wrapped(*_below_the_table(summary, shown))]
    if untested := _untested(summary, most_names):
        lines += ["", _NOT_TESTED, *wrapped(*untested, indent="  ")]
    return lines


def as_html(summary: Summary) -> str:
    """Return the report, with all of its text escaped."""

    def tagged(tag: str, *texts: str) -> str:
        return "".join(f"<{tag}>{html.escape(text)}</{tag}>" for text in texts)

    def paragraph(lines: Sequence[str]) -> str:
        return f"<p>{'<br>'.join(map(html.escape, lines))}</p>"

    shown = summary.that_matter(_ROWS_IN_A_NOTEBOOK)
    parts = [f"<p>{tagged('b', summary.headline)}</p>"]
    parts.append(paragraph([summary.title, summary.abundance]))
    if shown:
        header, *cells = _cells(summary, shown)
        body = "".join(f"<tr>{tagged('td', *row)}</tr>" for row in cells)
        head = f"<thead><tr>{tagged('th', *header)}</tr></thead>"
        parts.append(f"<table>{head}<tbody>{body}</tbody></table>")
    parts.append(paragraph(_below_the_table(summary, shown)))
    if untested := _untested(summary, _ALL):
        parts.append(f"<p>{tagged('b', _NOT_TESTED)}</p><ul>{tagged('li', *untested)}</ul>")
    return f"<div>{''.join(parts)}</div>"


def _cells(summary: Summary, shown: Sequence[Row]) -> list[list[str]]:
    """The header and the rows. The column of doubts is there only if a row has one."""
    doubts = summary.doubts(shown)
    table = [list(_HEADER)]
    for row in shown:
        quantity = row.quantity.replace(f"R of {row.label}", "signal / limit")
        marks = sorted(doubts.index(line) + 1 for line in row.doubt.splitlines())
        table.append(
            [
                row.name,
                f"{quantity} [{row.unit}]" if row.unit else quantity,
                f"{row.value:.3g}",
                f"{row.limit:.3g}",
                ratio_text(row.ratio),
                f"{row.chi2:.3g}" if row.kind == "exclusion" else row.kind,
                "".join(f"({mark})" for mark in marks),
            ]
        )
    return table if any(row.doubt for row in shown) else [cells[:-1] for cells in table]


def _below_the_table(summary: Summary, shown: Sequence[Row]) -> list[str]:
    total = f"Total chi^2 = {summary.chi2:.3g}. {summary.the_rest(shown)}".rstrip()
    doubts = enumerate(summary.doubts(shown), 1)
    return [total, *(f"Doubt ({number}): {doubt}" for number, doubt in doubts)]


def _untested(summary: Summary, most_names: int) -> list[str]:
    lines = []
    for reason, names in summary.not_applicable.items():
        listed = ", ".join(names)
        if len(names) > most_names + 1:
            listed = f"{', '.join(names[:most_names])} and {len(names) - most_names} more"
        lines.append(f"{listed}: {reason}")
    if summary.lacking:
        lines.append(f"Not in this toolkit: {'; '.join(summary.lacking)}.")
    return lines
