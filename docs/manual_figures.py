"""The figures of limits that the README, the tutorials and the gallery show."""

import math
import re
import tempfile
from pathlib import Path

from matplotlib.figure import Figure

import hazma
from hazma_figures import new_axes, plot_sky
from hazma_kernels import pair_speed
from hazma_kernels.constants import ELECTRON_MASS, MUON_MASS
from hazma_scan import Scan, read_results
from hazma_theory import TheoryDec, parameter, parametrized

EVERYTHING = ["current", "laboratory", "relic"]
FEWEST_FOR_FITS = 20
THERMAL = {"mv": "3*mx", "alpha_D": 0.5}
YUKAWA = {"mp": "3*mx", "c_e": 1, "c_mu": 1, "c_gamma": -2}


@parametrized
class MyDecay(TheoryDec):
    """The model of `hazma new-plugin --template decay`."""

    mx: float = parameter(100.0, "dark matter mass", "MeV", positive=True)
    y: float = parameter(1e-24, "Yukawa coupling", bounds=(0, 1), symbol="y")

    fsr = "scalar"

    def decay_widths(self):
        """Return the widths in MeV."""
        masses = {"e e": ELECTRON_MASS, "mu mu": MUON_MASS}
        scale = self.y**2 * self.mx / (8 * math.pi)
        return {state: scale * pair_speed(self.mx, mass) ** 3 for state, mass in masses.items()}


# For each figure: the model, the masses, the constraints, and the other arguments.
TABLES = {
    "readme": ("dark-photon", "1:1000", "current", {"mv": "3*mx"}),
    "plane": ("dark-photon", "1:1000", EVERYTHING, THERMAL | {"on": "eps"}),
    "majorana": (
        "dark-photon",
        "1:1000",
        EVERYTHING,
        THERMAL | {"on": "y", "dark_matter": "majorana"},
    ),
    "visible": ("dark-photon", "1:1000", "laboratory", {"mv": "mx", "on": "eps"}),
    "b-l": ("b-l", "1:1000", EVERYTHING, {"mv": "3*mx", "on": "g"}),
    "higgs-portal": ("higgs-portal", "1:250", "current", {"ms": "mx/2"}),
    "dark-higgs": ("dark-higgs", "1:1000", EVERYTHING[:2], {"ms": "3*mx", "on": "stheta"}),
    "l-mu-tau": (
        "l-mu-tau",
        "1:1000",
        EVERYTHING,
        {"mv": "3*mx", "gvxx": 2.507, "on": "g"},
    ),
    "pseudoscalar": ("pseudoscalar", "1:400", ["current", "relic"], YUKAWA),
    "axial": ("axial", "1:400", ["current", "relic"], {"ma": "3*mx"}),
    "black-holes": ("black-holes", "1e15g:5e17g", "current", {}),
    "sterile": ("sterile-neutrino", "0.06:500", "current", {"on": "sin2_2theta"}),
    "axion": ("alp-dec", "0.01:400", "current", {"on": "g_agg"}),
    "dark-photon-dec": ("dark-photon-dec", "0.05:10", "current", {"on": "eps"}),
    "dark-higgs-dec": ("dark-higgs-dec", "0.05:1000", "current", {"on": "stheta"}),
    "my-decay": (MyDecay, "1:250", "current", {"on": "y"}),
}


def sky():
    """Prompt and secondary photons, at the limit."""
    electrons = hazma.model("single-channel-ann", mx=100, fs="e e")
    comptel = hazma.constraint("comptel-full")
    rate, caption = comptel.limit(electrons).value, "100 MeV, to electrons, at the limit"
    return plot_sky(electrons, comptel, rate, ax=new_axes(), caption=caption)


def verdict():
    """One point against all that tests it."""
    point = {"mx": 100, "mv": 250, "gvxx": 1.94, "eps": 1.5e-4, "asymmetry": 4.3e-9}
    return hazma.check("dark-photon", **point).plot(new_axes())


def scan(folder, count):
    """A plane with the paper's constraints."""
    grid = {"mx": f"1:300:{count}", "eps": f"1e-9:1e-2:{count}"}
    against = ["comptel", "egret", "planck", "e-astrogam", "relic"]
    Scan("kinetic-mixing", grid, against, ties={"mv": "3 * mx"}).run(Path(folder, "scan.csv"))
    return read_results(Path(folder, "scan.csv")).plot(new_axes())


def mission(folder, points):
    """The telescope of the tutorial, from the files that its page shows."""
    page = Path(__file__).with_name("tutorial-telescope.md").read_text(encoding="utf-8")
    for text, name in re.findall(r"```\w+\n(# (\S+)\n.*?)```", page, re.S):
        Path(folder, name).write_text(text, encoding="utf-8")
    own = Path(folder, "my-mission.toml")
    table = hazma.limits("single-channel-dec", f"2:1000:{points}", "current", also=own, fs="e e")
    return table.plot(new_axes())


def cored(points):
    """Black holes in a Burkert halo, beside the strongest limit in the usual one."""
    masses = f"1e15g:1e17g:{points}"
    axes = hazma.limits("black-holes", masses, "current", halo="burkert").plot(new_axes())
    usual = hazma.limits("black-holes", masses, "current")
    nfw = axes.plot(usual.mx, usual.envelope, "k:", label="strongest, with NFW")
    axes.legend(handles=nfw, fontsize="small", loc="lower right", frameon=False)
    return axes


def fits(points):
    """The three fits of the tutorial, which take minutes. A draft has one small fit for all."""
    if points < FEWEST_FOR_FITS:
        draft = {"mx": "1:100", "mv": "300:1000"}
        return [
            hazma.fit("dark-photon", draft, "n-eff", seed=1, workers=1, n_live=60, n_eff=60)
        ] * 3
    page = Path(__file__).with_name("fit.md").read_text(encoding="utf-8")
    made = {}
    exec(re.search(r"```python\n(.*?)```", page, re.S)[1], made)
    return [made[name] for name in ("symmetric", "asymmetric", "scalar")]


def posteriors(three):
    """How near to the resonance each fit has to be."""
    figure = Figure(figsize=(8, 2.9), layout="constrained")
    titles = "Dirac, symmetric", "Dirac, asymmetric", "scalar"
    panels = figure.subplots(1, 3, sharex=True, sharey=True)
    for fit, title, axes in zip(three, titles, panels, strict=True):
        axes.set(title=title, ylabel=r"$\epsilon_R = m_V^2 / 4 m_\chi^2 - 1$")
        fit.plot("mx", "mv^2/(4*mx^2) - 1", "posterior", axes)
        axes.label_outer()
    panels[0].set(xlim=(3, 1000), ylim=(1e-3, 100))
    for axes in panels[1:]:
        axes.get_legend().remove()
    return panels[0]


def draw(points):
    """Return each figure by its name."""
    count = max(points // 2, 2)
    drawn = {
        figure: hazma.limits(model, f"{masses}:{count}", against, **others).plot(new_axes())
        for figure, (model, masses, against, others) in TABLES.items()
    }
    with tempfile.TemporaryDirectory() as folder:
        drawn |= {"scan": scan(folder, max(points // 5, 2)), "mission": mission(folder, count)}
    drawn |= {"sky": sky(), "cored": cored(count), "fit": posteriors(fits(points))}
    drawn["verdict"] = verdict()
    return {name: axes.figure for name, axes in drawn.items()}
