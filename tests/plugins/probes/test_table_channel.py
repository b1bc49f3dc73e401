from pathlib import Path

import numpy as np
import pytest

import hazma
from hazma_core import InputError, lookup, override
from hazma_files import read_channel
from hazma_testing import check_channel
from helpers import close

X = np.geomspace(1e-4, 1, 600)


def save(path, header, first, second):
    np.savetxt(path, np.column_stack([first, second]), delimiter=",", header=header, comments="")


def limit(state, against="egret", mx=200):
    return hazma.limit(hazma.model("single-channel-ann", mx=mx, fs=state), against).value


def test_tables_of_muons_give_the_limits_on_muons():
    photons, positrons = (
        lookup("channel", "mu mu").spectrum(p, 400, "altarelli-parisi")
        for p in ("photon", "positron")
    )
    save("g.csv", "# e_cm = 0.4 GeV\nE [GeV],dN/dE [1/GeV]", 0.2 * X, 1e3 * photons(200 * X))
    save("p.csv", "x,dN/dx", X, 200 * positrons(200 * X))
    Path("muons.toml").write_text('photon = "g.csv"\npositron = "p.csv"\nthreshold = 212')
    assert limit("g.csv") == close(limit("mu mu"), 1e-3)
    assert limit("muons.toml", "planck") == close(limit("mu mu", "planck"), 1e-3)
    assert limit("muons.toml", mx=100) == np.inf
    with pytest.warns(UserWarning, match="no positrons"):
        limit("g.csv", "planck")
    with pytest.warns(UserWarning, match="scaled in x"):
        limit("g.csv", mx=300)


def test_a_table_in_x_scales_with_the_energy_and_is_read_again_if_it_changes():
    save("flat.csv", "x,dN/dx", [0, 1], [4, 4])
    channel = read_channel("flat.csv", positron=False, source="arXiv:2001.00001")
    check_channel(channel)
    assert channel.spectrum("photon", 300, "none").energy() == close(300, 1e-6)
    with override("channel", "flat", channel):
        assert "2001.00001" in hazma.limits("single-channel-ann", 50, "egret", fs="flat").bibtex()
    before = limit("flat.csv")
    save("flat.csv", "x,dN/dx", [0, 0.5, 1], [2, 2, 2])
    assert limit("flat.csv") == close(2 * before, 1e-6)


@pytest.mark.parametrize(
    ("header", "cause"),
    [("a,b", "head its two columns"), ("E,dN/dE", "e_cm = 200 MeV"), ("x,dN/dx", "carry 10 times")],
)
def test_an_unclear_table_is_refused(header, cause):
    save("a.csv", header, [0, 1], [40, 40])
    with pytest.raises(InputError, match=cause):
        read_channel("a.csv")
