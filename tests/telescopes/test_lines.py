"""The searches for lines in X-rays, gamma rays and neutrinos."""

import math
import pickle
from pathlib import Path

import numpy as np
import pytest
from scipy.integrate import quad

import hazma
from hazma_core import InputError, NotApplicableError, Spectrum, lookup
from hazma_single_channel import SingleChannelAnn, SingleChannelDec
from hazma_theory import Theory
from helpers import close

X_RAYS = ["m31-lines", "erosita-lines", "xmm-lines", "nustar-lines", "nustar-bulge-lines"]
SEARCHES = [*X_RAYS, "fermi-lines", "kamland", "super-k"]


class Emitter:
    """A stranger's model that decays to the spectra that it is given."""

    process = "decay"

    def __init__(self, mx, **spectra):
        self.mx, self.spectra = mx, spectra

    def products(self, particle, speed):
        return self.spectra.get(particle, Spectrum())


def rate(model, name, **options):
    return hazma.limit(model, name, **options).value


def line(energy, number=1.0):
    return Spectrum(lines=[(energy, number)])


def box(centre, width, number=1.0, smooth=True):
    low, high = centre * (1 - width / 2), centre * (1 + width / 2)

    def density(e):
        return np.where((low <= e) & (e <= high), number / (high - low), 0.0)

    return Spectrum(density, [low] if smooth else [], endpoint=high, smooth=smooth)


def counted(spectrum, name="fermi-lines", energy=500.0):
    """Return the photons that a search counts, in units of one at `energy`."""
    one, given = (Emitter(4 * energy, photon=s) for s in (line(energy), spectrum))
    return rate(one, name) / rate(given, name)


@pytest.mark.parametrize(
    ("name", "model", "halo", "expected"),
    [
        ("nustar-lines", SingleChannelDec(0.03, "g g"), None, 1.787e-29),
        ("fermi-lines", SingleChannelDec(1000, "g g"), None, 3.252e-29),
        ("fermi-lines", SingleChannelAnn(500, "g g"), None, 2.775e-29),
        ("fermi-lines", SingleChannelAnn(500, "g g"), "burkert", 2.024e-28),
        ("fermi-lines", SingleChannelAnn(548.2, "eta eta"), None, 1.127e-28),
        ("super-k", hazma.model("l-mu-tau", mx=30, mv=90), None, 1.185e-24),
    ],
)
def test_limits_agree_with_a_separate_implementation(name, model, halo, expected):
    assert rate(model, name, halo=halo) == close(expected, 1e-3)


def test_the_sterile_neutrino_of_7_kev():
    table = hazma.limits("sterile-neutrino", 0.007, "xmm-lines", on="sin2_2theta")
    assert table["xmm-lines"][0] == close(1.288e-11, 1e-3)
    assert table.valid.all()


@pytest.mark.parametrize(
    ("kev", "is_doubtful"), [(1.3, True), (1.4, False), (50, False), (55, True), (60, False)]
)
def test_the_sterile_neutrino_warns_only_where_no_search_looks(kev, is_doubtful):
    model = hazma.model("sterile-neutrino", mx=kev / 1000)
    assert bool(model.validity_problem()) == is_doubtful
    assert all(rate(model, name) == math.inf for name in [*X_RAYS, "spi-lines"]) == is_doubtful


@pytest.mark.parametrize(
    ("name", "kev", "log_rate"),
    [
        ("m31-lines", 1.7, -28.02),
        ("erosita-lines", 2.3, -28.33),
        ("xmm-lines", 5.7, -28.62),
        ("nustar-lines", 14, -28.51),
        ("nustar-bulge-lines", 13, -28.32),
    ],
)
def test_two_photons_halve_the_published_rate(name, kev, log_rate):
    assert rate(SingleChannelDec(2e-3 * kev, "g g"), name) == close(10**log_rate / 2, 1e-9)
    # A heavier parent of the same line is rarer in proportion.
    assert rate(Emitter(20e-3 * kev, photon=line(1e-3 * kev)), name) == close(
        10 ** (log_rate + 1), 1e-9
    )


def test_a_flux_in_closed_form():
    expected = 4 * math.pi * 1700 * 10**-6.42 / (2 * 1.75e26)
    assert rate(SingleChannelDec(1700, "g g"), "fermi-lines") == close(expected, 1e-9)


@pytest.mark.parametrize(
    ("flavour", "share"), [("nu_e", 0.55), ("nu_mu", 0.225), ("nu_tau", 0.225)]
)
def test_a_pair_of_neutrinos_has_one_antineutrino_which_oscillates(flavour, share):
    expected = 4 * math.pi * 36 * 10**1.2 / (share * 2.8e26)
    assert rate(Emitter(36, **{flavour: line(18, 2)}), "kamland") == close(expected, 1e-9)


@pytest.mark.parametrize(
    ("name", "energy", "r"), [("fermi-lines", 500, 0.05), ("nustar-lines", 0.01, 0.01)]
)
@pytest.mark.parametrize(
    ("width", "share"), [(0.01, 1), (2, 1), (2.4, 2 / 3), (3, 1 / 3), (4.1, 0)]
)
def test_a_box_counts_less_as_it_widens(name, energy, r, width, share):
    assert counted(box(energy, width * r), name, energy) == close(share, 1e-9)


def test_a_box_is_found_without_its_breakpoints():
    assert counted(box(500, 0.02, smooth=False)) == close(1, 0.02)


def test_the_continuum_under_a_peak_is_not_counted():
    assert counted(box(500, 0.05) + box(500, 1.0, 3)) == close(1, 1e-9)
    assert counted(line(500) + box(500, 1.0, 3)) == close(1, 1e-9)
    assert counted(box(500, 0.05) + box(500, 1.0, 30)) == 0  # The peak is under twice the rest.


def test_near_lines_add_and_of_far_ones_the_strongest_counts():
    assert counted(line(500) + line(490)) == close(2, 1e-9)
    assert counted(line(500) + line(400)) == close(1, 1e-9)


@pytest.mark.parametrize("kev", [2.6, 3.12, 3.9, 5.42, 5.8])
def test_there_is_no_limit_in_a_gap_or_beyond_the_ends(kev):
    limit = hazma.limit(SingleChannelDec(2e-3 * kev, "g g"), "xmm-lines")
    assert limit.value == math.inf
    assert "gaps" in limit.reason


@pytest.mark.parametrize("name", SEARCHES)
def test_a_continuum_is_no_line(name):
    electrons = hazma.limits("single-channel-dec", "1.1:5000:20", name, fs="e e")
    black_holes = hazma.limits("black-holes", ["5e14g", "1e16g", "1e18g"], name)
    assert np.isinf([*electrons[name], *black_holes[name]]).all()


@pytest.mark.parametrize("name", X_RAYS)
def test_x_rays_bound_only_decays(name):
    with pytest.raises(NotApplicableError, match="bounds decay"):
        rate(SingleChannelAnn(0.005, "g g"), name)


def test_a_model_that_gives_only_photons_and_positrons_still_gets_the_group():
    class Odd(Theory):
        def __init__(self, mx):
            self.mx = mx

        def annihilation_cross_sections(self, e_cm):
            return {"odd": 1e-12, "total": 1e-12}

        def spectrum_funcs(self):
            return {}

        def gamma_ray_lines(self, e_cm):
            return {"odd": {"energy": e_cm / 2, "bf": 1.0}}

        def positron_spectrum_funcs(self):
            return {}

        def positron_lines(self, e_cm):
            return {}

    table = hazma.limits(Odd, [2, 500], "current")
    assert table["fermi-lines"][1] == close(2 * 2.775e-29, 1e-3)
    assert np.isinf(table["super-k"]).all()
    assert "neutrinos are not known" in hazma.limit(Odd(500), "super-k").reason


def test_no_spectrum_is_made_below_the_band():
    class Unread(Emitter):
        def products(self, particle, speed):
            raise AssertionError(particle)

    assert [rate(Unread(5), name) for name in SEARCHES[5:]] == [math.inf] * 3


@pytest.mark.parametrize(
    ("name", "model", "own", "power"),
    [
        ("xmm-lines", SingleChannelDec(0.01, "g g"), 290, 1),
        ("nustar-lines", SingleChannelDec(0.01, "g g"), 400, 1),
        ("nustar-bulge-lines", SingleChannelDec(0.02, "g g"), 400, 1),
        ("fermi-lines", SingleChannelDec(1000, "g g"), 400, 1),
        ("fermi-lines", SingleChannelAnn(500, "g g"), 400, 2),
        ("kamland", hazma.model("l-mu-tau", mx=12, mv=90), 400, 2),
        ("m31-lines", SingleChannelDec(0.006, "g g"), 400, 0),
        ("erosita-lines", SingleChannelDec(0.006, "g g"), 400, 0),
    ],
)
def test_a_halo_twice_as_dense_as_the_searchs_own(name, model, own, power):
    halo = hazma.halo("nfw", r_s=20, rho_local=2 * own, distance=8.5)
    assert rate(model, name) / rate(model, name, halo=halo) == close(2**power, 1e-9)
    assert ("scaled from" in hazma.constraint(name, halo=halo).convention) == bool(power)


def test_the_whole_skys_column_is_that_of_the_stated_halo():
    def in_shell(r):
        """The density times the integral of 1 / distance^2 over a shell about the centre."""
        density = 400 * (8.5 / r) * (28.5 / (20 + r)) ** 2
        return density * 2 * math.pi * r / 8.5 * math.log((r + 8.5) / abs(r - 8.5))

    column = 3.0857e21 * (quad(in_shell, 0, 8.5)[0] + quad(in_shell, 8.5, np.inf)[0])
    assert lookup("constraint", "super-k").columns["decay"] == close(column, 0.02)


def test_a_dispersion_is_taken_and_stated():
    model = hazma.model("l-mu-tau", mx=30, mv=90)
    limit = hazma.limit(model, "super-k", dispersion="156 km/s")
    assert limit.value == close(rate(model, "super-k"), 1e-4)
    assert "156 km/s" in limit.convention


def based_on(name, table, key="table"):
    Path("theirs.csv").write_text(table)
    Path("mine.toml").write_text(f'based_on = "{name}"\n{key} = "theirs.csv"')
    return hazma.constraint("mine.toml")


@pytest.mark.parametrize("rows", ["rate\n3,1e-28\n100,1e-28", "lifetime\n3,1e28\n100,1e28"])
def test_a_table_replaces_the_rate_its_range_and_its_gaps(rows):
    mine = pickle.loads(pickle.dumps(based_on("xmm-lines", f"energy [keV],{rows}")))
    limits = [rate(SingleChannelDec(2e-3 * kev, "g g"), mine) for kev in (2.8, 3.12, 50, 101)]
    assert limits == close([math.inf, 5e-29, 5e-29, math.inf], 1e-9)
    assert "theirs.csv" in mine.convention
    assert "our fit" not in mine.convention


def test_a_table_replaces_one_of_fermis_parts():
    mine = based_on("fermi-lines", "energy,flux\n100,1e-6\n1000,1e-6", "table.decay")
    expected = 4 * math.pi * 300 * 1e-6 / (2 * 1.75e26)
    assert rate(SingleChannelDec(300, "g g"), mine) == close(expected, 1e-9)
    assert rate(SingleChannelDec(3000, "g g"), mine) == math.inf
    for mx in (150, 1500):
        model = SingleChannelAnn(mx, "g g")
        assert rate(model, mine) == rate(model, "fermi-lines")


@pytest.mark.parametrize(("name", "quantity"), [("xmm-lines", "flux"), ("kamland", "rate")])
def test_a_table_of_the_other_quantity_is_refused(name, quantity):
    with pytest.raises(InputError, match=quantity):
        based_on(name, f"energy [MeV],{quantity}\n1,1e-6\n10,1e-6")


@pytest.mark.parametrize("name", SEARCHES)
def test_each_is_current_and_states_its_level_its_halo_and_its_error(name):
    search = lookup("constraint", name)
    level, n_sigma = ("90%", 1.645) if name in ("kamland", "super-k") else ("95%", 1.96)
    assert name in lookup("group", "current")
    assert search.data.n_sigma == n_sigma
    assert all(word in search.convention for word in (level, "halo", "times stronger", "arXiv:"))
