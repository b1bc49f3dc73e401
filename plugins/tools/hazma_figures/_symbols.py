"""Symbols that messages and labels spell out, as mathematics."""

import re

from hazma_figures._style import plain

_IN_SENTENCES = {
    "alpha_D": r"$\alpha_D$",
    "alpha": r"$\alpha$",
    "mx": r"$m_\chi$",
    "x_kd": r"$x_\mathrm{kd}$",
    "r_s": "$r_s$",
    "rho_s": r"$\rho_s$",
    "rho_local": r"$\rho_\odot$",
    "cm-3": "cm$^{-3}$",
    "Omega": r"$\Omega$",
    "N_eff": r"$N_\mathrm{eff}$",
    "B-L": "$B-L$",
    "Lμ-Lτ": r"$L_\mu-L_\tau$",
    "nu-Cal": r"$\nu$-Cal",
}
_SYMBOL = re.compile(rf"(?<![\w-])({'|'.join(_IN_SENTENCES)})(?![\w-])")


def with_symbols(text: str) -> str:
    """As `plain`, but with the usual symbols of our own messages as mathematics."""
    parts = _SYMBOL.split(text)
    parts[::2], parts[1::2] = map(plain, parts[::2]), map(_IN_SENTENCES.__getitem__, parts[1::2])
    return "".join(parts)


def label_text(label: str) -> str:
    """Return a constraint's label as a figure shows it."""
    return _IN_SENTENCES[label] if label in ("N_eff", "nu-Cal") else plain(label)
