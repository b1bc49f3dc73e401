"""A fit's result in words, for a terminal or for a notebook."""

import html
import io
import math
import textwrap
from typing import TYPE_CHECKING

import numpy as np

from hazma_fit._quantities import shown
from hazma_fit._statistics import edge_shares, effective_size, posterior_range, profile_range
from hazma_output import show_table

if TYPE_CHECKING:
    from hazma_fit import Fit

_COLUMNS = 100
_HEADER = "parameter", "prior", "posterior, 95%", "profile, 95%"
_NEAR_AN_END = 0.05  # Of the prior's width. A flat posterior's range stops 0.025 short of it.
_AT_AN_END = "* It reaches the prior's end, so the prior may set it, and not the data."
_LEAST_SHARE = 0.01
_POOR_CHI2 = 9.0
_FEW_SAMPLES = 200


def as_text(fit: "Fit") -> str:
    """Return the allowed ranges, the evidence, and how far to trust them."""

    def wrapped(paragraphs: list[str]) -> list[str]:
        wrapper = textwrap.TextWrapper(_COLUMNS, subsequent_indent="  ", break_on_hyphens=False)
        return [line for text in paragraphs for line in wrapper.wrap(text)]

    rows, table = _rows(fit), io.StringIO()
    if rows:
        show_table(_HEADER, rows, file=table)
    lines = wrapped([fit.title, *_headline(fit)])
    lines += ["", *table.getvalue().splitlines(), *wrapped(_footnote(rows))]
    return "\n".join([*lines, "", *wrapped(_remarks(fit))]).rstrip()


def as_html(fit: "Fit") -> str:
    """Return the same, with all of its text escaped."""

    def tagged(tag: str, *texts: str) -> str:
        return "".join(f"<{tag}>{html.escape(text)}</{tag}>" for text in texts)

    parts = [f"<p>{tagged('b', fit.title)}</p>", tagged("p", *_headline(fit))]
    if rows := _rows(fit):
        body = "".join(f"<tr>{tagged('td', *row)}</tr>" for row in rows)
        head = f"<thead><tr>{tagged('th', *_HEADER)}</tr></thead>"
        parts.append(f"<table>{head}<tbody>{body}</tbody></table>")
    parts.append(tagged("p", *_footnote(rows), *_remarks(fit)))
    return f"<div>{''.join(parts)}</div>"


def _has_a_posterior(fit: "Fit") -> bool:
    return bool((fit.samples["weight"] > 0).any())


def _headline(fit: "Fit") -> list[str]:
    if not _has_a_posterior(fit):
        return [f"None of the {fit.evaluations:,} points has a likelihood above zero."]
    best, size = np.nanmin(fit.samples["chi2"]), effective_size(fit.samples["weight"])
    lines = [
        f"ln Z = {fit.log_evidence:.2f}, and the best chi^2 is {best:.2f}. "
        f"The {fit.evaluations:,} points are worth {size:,.0f} independent samples."
    ]
    if best > _POOR_CHI2:
        lines.append("Even the best point fits poorly. The ranges say only where it is least bad.")
    if size < _FEW_SAMPLES:
        lines.append("With so few samples, the ranges are rough.")
    return lines


def _rows(fit: "Fit") -> list[list[str]]:
    return [_row(fit, name) for name in fit.priors] if _has_a_posterior(fit) else []


def _row(fit: "Fit", name: str) -> list[str]:
    prior, (axis, values) = fit.priors[name], shown(fit, name)
    low, high = prior.low, prior.high

    def place(value: float) -> float:
        if prior.is_log:
            return math.log(value / low) / math.log(high / low)
        return (value - low) / (high - low)

    def cell(start: float, stop: float) -> str:
        first = "*" if place(start) < _NEAR_AN_END else ""
        second = "*" if place(stop) > 1 - _NEAR_AN_END else ""
        digits = _digits(start, stop)
        return f"{_number(start, digits)}{first} to {_number(stop, digits)}{second}"

    return [
        f"{name} [{axis.unit}]" if axis.unit else name,
        f"{low:g} to {high:g}, {'log' if prior.is_log else 'linear'}",
        cell(*posterior_range(values, fit.samples["weight"])),
        cell(*profile_range(values, fit.samples["chi2"])),
    ]


def _digits(start: float, stop: float) -> int:
    """Three, or as many as tell the ends of a narrow range apart."""
    if start == stop:
        return 3
    return max(3, 2 + int(math.log10(max(abs(start), abs(stop)) / (stop - start))))


def _number(value: float, digits: int) -> str:
    """Rounded, but with 5120 written out, and not as 5.12e+03."""
    return f"{float(f'{value:.{digits}g}'):.{max(digits, 5)}g}"


def _footnote(rows: list[list[str]]) -> list[str]:
    return [_AT_AN_END] if any("*" in cell for row in rows for cell in row[1:]) else []


def _remarks(fit: "Fit") -> list[str]:
    remarks = [*_edges(fit), *_doubts(fit)] if _has_a_posterior(fit) else []
    if fit.failed:
        remarks.append(
            f"{fit.failed:,} of the points failed, and count as excluded. "
            f"The first cause: {fit.first_error}"
        )
    return remarks


def _edges(fit: "Fit") -> list[str]:
    shares = edge_shares(fit.samples, list(fit.terms))
    named = [f"{name} ({share:.0%})" for name, share in shares.items() if share >= _LEAST_SHARE]
    if not named:
        return ["No constraint draws an edge within the priors."] if fit.terms else []
    return [f"The edges of the allowed region are shaped by {', '.join(named)}."]


def _doubts(fit: "Fit") -> list[str]:
    samples, remarks = fit.samples, []
    if "doubtful" in samples:
        share = np.average(samples["doubtful"] > 0, weights=samples["weight"])
        remarks.append(f"{_percent(share)} of the posterior rests on a term that is in doubt.")
    if "omega_h2" in samples:
        share = np.average(np.isnan(samples["omega_h2"]), weights=samples["weight"])
        if share:
            remarks.append(
                f"{_percent(share)} of the posterior has no computed relic density, "
                "so its abundance is assumed, and not tested."
            )
    return remarks


def _percent(share: float) -> str:
    if share < _LEAST_SHARE:
        return "Under 1%" if share else "None"
    return f"{share:.0%}"
