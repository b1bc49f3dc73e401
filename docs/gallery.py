"""Draw the gallery through the public interface. Usage: python gallery.py FOLDER [POINTS]."""

import sys
import warnings
from pathlib import Path

import manual_figures
import numpy as np
from matplotlib import style
from matplotlib.figure import Figure
from PIL import Image

import hazma
from hazma import decay, parameters
from hazma_core import ValidityWarning, lookup
from hazma_figures import Axis, new_axes, plot_shares
from hazma_hadrons import vector_widths
from hazma_instruments import smear
from hazma_kernels import pair_radiation

POINTS = int(sys.argv[2]) if len(sys.argv) > 2 else 200
MASSES = np.geomspace(1, 250, POINTS)
MX, ENERGY, WEIGHTED = r"$m_\chi$ [MeV]", "$E$ [MeV]", "$E$ d$N$/d$E$"
SCALARS, VECTORS = ["higgs-portal", "heavy-quark"], ["kinetic-mixing", "quarks-only"]
STATES = ["mu mu", "e e", "pi pi", "pi0 pi0", "pi0 g"]
FIGURES = {}


def model(name, mx, mediator=1000, **others):
    """Return a benchmark model: the defaults, with these masses."""
    return hazma.model(name, mx=mx, **{"ms" if name in SCALARS else "mv": mediator}, **others)


def panels(name, rows, columns, x_label, y_label, **limits):
    """Yield (axes, row, column) for each log-log panel of a new figure."""
    size = 3.9 * len(columns) + 1.3, 2.8 * len(rows) + 0.3
    figure = FIGURES[name] = Figure(figsize=size, layout="constrained")
    grid = figure.subplots(len(rows), len(columns), squeeze=False)
    for (i, j), axes in np.ndenumerate(grid):
        axes.set(xscale="log", yscale="log", **limits)
        axes.set(xlabel=x_label * (i == len(rows) - 1), ylabel=y_label * (j == 0))
        yield axes, rows[i], columns[j]
        axes.tick_params(which="minor", labelbottom=False)
    legend = {
        k: v for axes in grid.flat for v, k in zip(*axes.get_legend_handles_labels(), strict=True)
    }
    figure.legend(legend.values(), legend, loc="outside right upper", frameon=False)


def branching_fractions(figure, names):
    """Against mass, for a light and a heavy mediator."""
    for axes, name, mass in panels(figure, names, [200, 1000], MX, "fraction", ylim=(1e-7, 2)):
        masses = np.linspace(60, 250, POINTS)
        shares = [model(name, mx, mass).branching_fractions() for mx in masses]
        for state in shares[0]:
            axes.plot(masses, [share[state] or np.nan for share in shares], label=state)
        axes.set(title=f"{name}, mediator {mass} MeV", xscale="linear")


def radiation():
    """From muons and pions, exactly and collinearly."""
    pairs = [("muons", parameters.muon_mass), ("pions", parameters.charged_pion_mass)]
    for axes, (name, mass), q in panels("fsr", pairs, [300, 1000], ENERGY, WEIGHTED):
        e = np.geomspace(1, q / 2, 2 * POINTS)
        for form, line in {"scalar": "C0", "vector": "C1", "altarelli-parisi": "k--"}.items():
            axes.plot(e, e * pair_radiation(q, mass, name == "muons", form)(e), line, label=form)
        axes.set(title=f"{name}, Q = {q} MeV", ylim=(1e-5, 0.05))


def pion_decay():
    """The modes of a charged pion at rest."""
    for axes, _, _ in panels("pion", [0], [0], ENERGY, "d$N$/d$E$ [1/MeV]", ylim=(1e-11, 1)):
        e = np.geomspace(0.1, 70, 2 * POINTS)
        for mode, line in {"munug": "C0", "munu": "C1", "enug": "C2", "total": "k:"}.items():
            axes.plot(
                e, decay.charged_pion(e, parameters.charged_pion_mass, mode), line, label=mode
            )


def by_channel(figure, particle, names):
    """Each final state, and the total with a resolution of 5%."""
    for axes, name, mx in panels(figure, names, [140, 250], ENERGY, WEIGHTED, ylim=(1e-5, 100)):
        e, dark = np.geomspace(1, 320, 3 * POINTS), model(name, mx)
        for state, part in dark.products_by_channel(particle).items():
            if part(e).any():
                axes.plot(e, e * part(e), f"C{STATES.index(state)}", label=state)
            for line in part.lines:
                axes.axvline(line.energy, color="0.5", linestyle="--", label="line")
        axes.plot(e, e * smear(dark.products(particle), e, 0.05), "k", lw=1, label="total, 5%")
        axes.set_title(f"{name}, mx = {mx} MeV")


def cascades(figure, particle, names):
    """Annihilation into two mediators of several masses."""
    for axes, name, mx in panels(figure, names, [250, 500], ENERGY, WEIGHTED, ylim=(1e-4, 30)):
        e, state = np.geomspace(1, 600, 3 * POINTS), "s s" if name in SCALARS else "v v"
        for mass in (20, 150, 220, 300, 450):
            spectrum = model(name, mx, mass).channel_spectrum(state, particle, 2 * mx)
            axes.plot(e, e * spectrum(e), label=f"{mass} MeV")
        axes.set_title(f"{name}, mx = {mx} MeV")


def instruments():
    """Areas and resolutions of the paper's four."""
    for axes, _, figure in panels("instruments", [0], ["area", "resolution"], ENERGY, ""):
        for name in ("comptel", "egret", "fermi", "e-astrogam"):
            detector = lookup("detector", name)
            e = np.geomspace(*detector.e_range, POINTS)
            axes.plot(e, getattr(detector, figure)(e), label=name)
        axes.set_ylabel("area [cm$^2$]" if figure == "area" else r"$\sigma / E$")


def efficiencies():
    """f_eff for several mediator masses."""
    for axes, row, column in panels("f_eff", [VECTORS, SCALARS], [0, 1], MX, r"$f_\mathrm{eff}$"):
        for mass in (10, 150, 220, 1000):
            values = [model(row[column], mx, mass).f_eff() for mx in MASSES]
            axes.plot(MASSES, values, label=f"{mass} MeV")
        axes.set(title=row[column], yscale="linear", ylim=(0, 1.05))


def draw_limits(axes, models, names):
    """Data solid and forecasts dashed; lifetimes for a decay."""
    for index, name in enumerate(names):
        limits = [hazma.limit(dark, name) for dark in models]
        values = [getattr(limit, "lifetime", limit.value) for limit in limits]
        forecast = limits[0].kind == "forecast"
        line = ["--", ":"][index >= 8] if forecast else "-"
        axes.plot([dark.mx for dark in models], values, f"C{index % 8}", ls=line, label=name)


def benchmark_limits():
    """The four benchmark models, with a heavy mediator."""
    rate, names = r"$\langle\sigma v\rangle$ [cm$^3$/s]", ["comptel", "egret", "fermi", "planck"]
    for axes, row, column in panels("limits", [SCALARS, VECTORS], [0, 1], MX, rate):
        draw_limits(axes, [model(row[column], mx) for mx in MASSES], [*names, "e-astrogam"])
        axes.set(title=row[column], xlim=(1, 250), ylim=(1e-34, 1e-22))


def single_channels():
    """Three final states against every gamma-ray instrument."""
    names = ["comptel", "egret", "fermi", "integral", *lookup("group", "forecasts")]
    rows = [("ann", r"$\langle\sigma v\rangle$ [cm$^3$/s]", 1e-35), ("dec", "lifetime [s]", 1e20)]
    for axes, (kind, label, low), fs in panels("channels", rows, ["g g", "e e", "mu mu"], MX, ""):
        masses = np.geomspace({"g g": 0.1, "e e": 1.1, "mu mu": 212}[fs], 5000, POINTS // 2)
        draw_limits(
            axes, [hazma.model(f"single-channel-{kind}", mx=m, fs=fs) for m in masses], names
        )
        axes.set(title=fs, ylabel=label, ylim=(low, low * 1e13))


def hadronic_ratio():
    """R with the photon's couplings, by final state."""
    energies = np.linspace(280, 2000, 8 * POINTS)
    rows = [vector_widths(energy, 2 / 3, -1 / 3, -1 / 3) for energy in energies]
    ratios = {s: 12 * np.pi / energies * [row[s] for row in rows] for s in rows[0]}
    axes = plot_shares((Axis("e_cm", "MeV", r"\sqrt{s}"), energies), ratios, "$R$", ax=new_axes())
    axes.plot(energies, sum(ratios.values()), "k", linewidth=1)
    axes.set(ylim=(1e-3, 80), title="The black curve is the sum")
    FIGURES["r-ratio"] = axes.figure


def main(folder):
    """Draw every figure and save it with a small palette."""
    warnings.simplefilter("ignore", ValidityWarning)
    colours = ["0072B2", "E69F00", "009E73", "D55E00", "CC79A7", "56B4E9", "332288", "999933"]
    style.use({"axes.prop_cycle": f"cycler(color={colours})", "axes.titlesize": 10})
    for kind, names in {"scalar": SCALARS, "vector": VECTORS}.items():
        branching_fractions(f"fractions-{kind}", names)
        by_channel(f"photons-{kind}", "photon", names)
        cascades(f"cascades-{kind}", "photon", names)
    by_channel("positrons", "positron", [SCALARS[0], VECTORS[0]])
    cascades("positron-cascades", "positron", [SCALARS[0], VECTORS[0]])
    for draw in (
        radiation,
        pion_decay,
        instruments,
        efficiencies,
        benchmark_limits,
        single_channels,
        hadronic_ratio,
    ):
        draw()
    FIGURES.update(manual_figures.draw(POINTS))
    for name, figure in FIGURES.items():
        path = Path(folder, f"{name}.png")
        figure.savefig(path, dpi=min(150, 900 / figure.get_figwidth()))
        Image.open(path).convert("RGB").quantize(256).save(path, optimize=True)


if __name__ == "__main__":
    main(sys.argv[1])
