"""Objects that each release pickled, by `support/store_pickles.py`, open and work."""

import lzma
import pickle

import pytest

from hazma_core import lookup
from helpers import ROOT, close
from store_pickles import exercise

STORED = {
    f"{path.stem} {name}": entry
    for path in sorted(ROOT.glob("tests/data/pickles/*.xz"))
    for name, entry in pickle.loads(lzma.decompress(path.read_bytes())).items()
}
# Their physics has been corrected since, so they give what today's registered objects give.
CORRECTED = {"a691ae1 channel k k", "a691ae1 channel kl ks", "f815c06 constraint spi-profiles"}


@pytest.mark.filterwarnings("ignore:The detector covers")
@pytest.mark.parametrize("name", STORED)
def test_it_gives_what_it_gave_then(name):
    packed, numbers = STORED[name]
    kind, value = name.split()[1], pickle.loads(packed)
    if name in CORRECTED:
        numbers = exercise(kind, lookup(kind, name.split(maxsplit=2)[2]))
    assert exercise(kind, value) == close(numbers, 3e-4)
    assert exercise(kind, pickle.loads(pickle.dumps(value))) == close(numbers, 3e-4)


def test_both_releases_are_there():
    assert {name.split()[0] for name in STORED} == {"a691ae1", "f815c06"}
