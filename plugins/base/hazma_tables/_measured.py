"""What the headers of a measured value and of its error say about them."""

import re

from hazma_core._errors import InputError
from hazma_tables._header import Column
from hazma_tables._powers import power_in_name
from hazma_tables._quantities import known_quantity
from hazma_tables._units import name_and_unit, unit_factor

RELATIVE = re.compile(
    r"(?i)(?<![a-z])(?:rel|frac)|/ ?(?:flux|phi|intensity|[fi]\b)|(?<![\d.])(?<!\d )%|pct|percent"
)
_NO_SIZE = re.compile(
    r"(?i)(?<![a-z])(var(iance)?|weight|snr|s/n|significance|limit|bound|end|fwhm)(?![a-z])"
    r"|^(?!.*(err|sigma|σ|unc)).*(upper|lower|hi(gh)?\b|low?\b|max|min)|(err\w*|sigma|σ)(\^2|²)"
)
_NO_EDGE = re.compile(r"(?i)cent(re|er)|mid|mean|width|delta|rigidity|momentum|wavelength|total")
_PER_ENERGY = ("MeV-1 cm-2 s-1 sr-1", "MeV-1 cm-2 s-1")


def is_one_sigma(header: str) -> bool:
    """Say whether a header names no other multiple of sigma, and no other confidence."""
    multiple = re.search(r"(?i)(?<![\d.^e])(\d(?:\.\d+)?)[\s*_-]*(?:sig|σ)", header)
    confidence = re.search(r"(?i)(?<!\d)(\d\d)(?:\.\d+)? ?(?:%|c\.?l\b|pct|percent)", header)
    confidence = confidence or re.search(r"(?i)err(?:or)?[ _]?(\d\d)$", header)
    return (not multiple or float(multiple[1]) == 1) and (not confidence or confidence[1] == "68")


def is_in_percent(header: str) -> bool:
    """Say whether a relative error's name, rather than its unit, says that it is in percent."""
    return bool(re.search(r"(?i)pct|percent|(?<![\d.])%", header))


def check_header(header: str, column: Column, file: str) -> None:
    """Refuse a header that says that an error, a flux or a bin's edge is something else."""
    name, unit = name_and_unit(header)
    if column.name == "error":
        if not is_one_sigma(header) or _NO_SIZE.search(name):
            raise InputError(f"{file}: give errors of one sigma, not {header!r}.")
    elif column.name in ("flux", "intensity") and not column.others:
        is_per_energy = any(unit_factor(column.unit, kind) for kind in _PER_ENERGY)
        is_weighted = power_in_name(name) not in ((None, 0) if is_per_energy else (None,))
        is_another = known_quantity(name) not in (None, "flux") or "energy flux" in name.lower()
        if is_weighted or (is_another and not unit):
            form = "per unit of energy" if is_per_energy else "summed over the energies of its row"
            raise InputError(
                f"{file}: it has {header!r} where the {column.name} is needed, {form}, in "
                f"{column.unit}."
            )
    elif column.name.endswith(("_low", "_high", "_max")) and _NO_EDGE.search(name):
        raise InputError(f"{file}: it has {header!r} where the edge {column.name} is needed.")
