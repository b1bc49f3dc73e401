"""A LaTeX caption for a result's figure, which cites all that the result rests on."""

import re
from collections.abc import Collection, Iterable, Mapping, Sequence
from typing import Any

from hazma_core import Constraint, Halo
from hazma_core.support import ConstraintTraits, ModelTraits, TargetTraits, optional
from hazma_engine._citations import keys_of
from hazma_engine._columns import Columns
from hazma_engine._family import ModelFamily
from hazma_engine._legend import legend_of
from hazma_engine._sweep import Sweep
from hazma_figures import Axis, distinct_reasons, with_symbols

_ROLES = {
    "exclusion": "Constraints",
    "forecast": "Forecasts",
    "target": "Targets",
    "silent": "With no limit at these masses",
}
_SIGNS = {"±": r"\pm", "→": r"\to", "⁺": "^+", "⁻": "^-", "⁰": "^0", "\u2212": "-"}


def latex_caption(
    shows: str,
    family: ModelFamily,
    models: Sequence[Any],
    constraints: Mapping[str, Constraint],
    *,
    halo: Halo | str | None = None,
    adjustments: Mapping[str, Any] | None = None,
    kinds: Mapping[str, str] | None = None,
    bounded: str = "",
) -> str:
    r"""Return `\caption{...}`, with the keys of `bibtex(*models, *constraints.values())`.

    Args:
        shows: what the figure shows, as sentences in LaTeX.
        kinds: each constraint's `Limit.kind`, or "silent". The default is "exclusion".
        bounded: the symbol of a parameter to leave out of the model's settings.
    """
    from matplotlib import rc_context

    methods, *cited = keys_of(*models, *constraints.values())
    of_the_model = [key for keys in cited[: len(models)] for key in keys if key not in methods]
    with rc_context({"text.usetex": True}):
        listed: dict[str, list[str]] = {role: [] for role in _ROLES.values()}
        for (name, found), keys in zip(constraints.items(), cited[len(models) :], strict=True):
            role = _ROLES.get((kinds or {}).get(name, ""), "Constraints")
            listed[role].append(_text(legend_of(name, found)) + _level(found) + _cite(keys))
        conventions = dict.fromkeys(ModelTraits(model).convention for model in models)
        changed = [f"{key} = {value}" for key, value in (adjustments or {}).items()]
        sentences = [
            " ".join(family.caption(bounded).split()) + _cite(of_the_model) + ".",
            *(f"Here {equation}." for equation in family.definitions()),
            shows,
            f"Halo: {_text(str(halo))}." if halo else _own_halos(constraints.values()),
            f"Settings: {_text(', '.join(changed))}." if changed else "",
            *(f"Convention: {_text(said.rstrip('.'))}." for said in conventions if said),
            *(f"{role}: {', '.join(names)}." for role, names in listed.items() if names),
            f"Computed with hazma-toolkit, after Ref.{_cite(methods)}.",
        ]
    return "\\caption{" + "\n".join(filter(None, sentences)) + "}"


def limits_in_words(
    family: ModelFamily, kinds: Collection[str], doubts: Sequence[str]
) -> list[str]:
    """Return the sentences that explain a figure of limits of these `kinds`.

    `doubts` has the reasons for its hatching, if it has any.
    """
    from matplotlib import rc_context

    sentences = []
    if "exclusion" in kinds:
        sentences.append(
            "The shaded region is excluded by at least one of the constraints listed below, "
            "whether or not its curve is drawn."
        )
    if "forecast" in kinds:
        sentences.append("Dashed curves are forecasts.")
    if doubts:
        with rc_context({"text.usetex": True}):
            reasons = list(map(_text, distinct_reasons(doubts)))
        sentences += ["Hatching marks results that are doubtful.", *reasons]
    if family.fixed.get("fraction") == "relic":
        sentences.append("The share of the dark matter follows from the relic density.")
    elif not _has_a_share(family):
        sentences.append("The model makes up all of the dark matter.")
    elif "fraction" in family.declared:
        sentences.append("$f$ is the model's share of the dark matter.")
    return sentences


def table_caption(
    sweep: Sweep, columns: Columns, bounded: Axis, shown: Axis, problems: Sequence[str]
) -> str:
    """Return the caption of a table of limits on `bounded`, whose figure has the axis `shown`."""
    from matplotlib import rc_context

    family = sweep.family
    kinds = {name: sample.kind for name, sample in sweep.samples.items()}
    with rc_context({"text.usetex": True}):
        sentences = [f"Limits on {shown.typeset} against {family.axis('mx').typeset}."]
    sentences += limits_in_words(family, kinds.values(), list(filter(None, problems)))
    if any(cell.elsewhere for cells in columns.values() for cell in cells):
        sentences.append(
            "A dotted curve bounds the rate at its own speed, which is not the halo's, and is no "
            "part of the shaded region."
        )
    if any(len({cell.window for cell in cells} - {None}) > 2 for cells in columns.values()):
        sentences.append("A limit that ripples with its data's bins is drawn on its weaker side.")
    silent = [name for name, cells in columns.items() if not any(cell.ranges for cell in cells)]
    models = [family.at(sweep.point(index)) for index in range(sweep.size)]
    return latex_caption(
        "\n".join(sentences),
        family,
        models,
        sweep.constraints,
        halo=sweep.halo,
        adjustments=sweep.adjustments,
        kinds=kinds | dict.fromkeys(silent, "silent"),
        bounded=bounded.symbol,
    )


class _Traits(ConstraintTraits):
    level = optional[int | None](None)
    halo = optional[Halo | None](None)


def _level(found: Constraint) -> str:
    """Return its confidence level, if it states one."""
    traits = _Traits(found)
    if traits.level:
        return rf" at {_text(str(traits.level))}\% CL"
    return rf" at ${traits.n_sigma:g}\sigma$" if traits.n_sigma else ""


def _own_halos(constraints: Iterable[Constraint]) -> str:
    traits = map(_Traits, constraints)
    halos = (one.halo or TargetTraits(one.target).halo for one in traits)
    named = "; ".join(dict.fromkeys(_text(str(halo)) for halo in halos if halo))
    return "Each constraint has its own default halo" + (f" ({named})." if named else ".")


def _has_a_share(family: ModelFamily) -> bool:
    """A model may have its own parameter for that, as black holes do."""
    meanings = (about.meaning for about in family.declared.values())
    return "fraction" in family.declared or any("of the dark matter" in one for one in meanings)


def _text(words: str) -> str:
    """Escape them. What a label has between dollars is mathematics already."""
    parts = re.split(r"(\$[^$%#&]+\$)", " ".join(words.split()))
    parts[::2] = map(with_symbols, parts[::2])
    text = "".join(parts)
    for sign, symbol in _SIGNS.items():
        text = text.replace(sign, rf"\ensuremath{{{symbol}}}")
    return text


def _cite(keys: Sequence[str]) -> str:
    return "~\\cite{" + ",".join(dict.fromkeys(keys)) + "}" if keys else ""
