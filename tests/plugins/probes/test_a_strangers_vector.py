"""The manual's model with couplings of its own, installed as a package."""

import re

import attrs
import numpy as np
import pytest

import hazma
from hazma_testing import ContractError, check_model
from hazma_vector import BLGeV
from helpers import ROOT, close, fake_package, read_csv, spawn

[MODEL] = re.findall(
    r"```python\n(.*?)```", (ROOT / "docs/laboratories.md").read_text("utf-8"), re.S
)
HOOK = """
from hazma_core import hookimpl

@hookimpl
def hazma_models():
    return {"le-ltau": LeLtau}
"""


def test_a_few_declarations_bring_the_dumps_the_recoils_and_the_lines():
    fake_package("hazma_le_ltau", MODEL + HOOK)
    listed = spawn("describe le-ltau", "site").stdout.partition("searches that apply")[2]
    assert all(name in listed for name in ("e137", "borexino", "damic-m", "super-k"))
    assert "na62" not in listed
    spawn("limit le-ltau --mx 30 --on g --against orsay,damic-m,super-k --out g.csv", "site")
    _, columns = read_csv("g.csv")
    assert np.isfinite([columns[name] for name in ("orsay", "damic-m", "super-k")]).all()
    # Here the built-in general vector has the same couplings to leptons, and so the same R.
    g = columns["orsay"].item()
    leptons = {"gvee": g, "gvveve": g, "gvvtvt": -g, "gvmumu": 0, "gvuu": 0, "gvdd": 0}
    twin = hazma.model("vector-gev", mx=30, mv=50, **leptons)
    assert hazma.limit(twin, "orsay").observable.of(twin, 0) == close(1, 0.01)


class WrongKind(BLGeV):
    def exchange(self):
        return {"mass": self.mv}


class WrongWidth(BLGeV):
    def mediator_record(self):
        return attrs.evolve(super().mediator_record(), width=1e-9)


class Misspelt(BLGeV):
    def mediator_records(self):
        return None


class Stale(BLGeV):
    def exchange(self):
        return vars(self).setdefault("_kept", super().exchange())


class Majorana(BLGeV):
    def exchange(self):
        return hazma.Exchange(self.mv, self.gvxx, self.gvee)


@pytest.mark.parametrize(
    ("model", "cause"),
    [
        (WrongKind(), "must return Exchange"),
        (WrongWidth(), "partial_widths gives"),
        (Misspelt(), "Did you mean 'mediator_record'"),
        (Stale(), "record is stale"),
        (Majorana(dark_matter="majorana"), "no vector current"),
    ],
)
def test_the_contract_examines_the_records(model, cause):
    with pytest.raises(ContractError, match=cause):
        check_model(model)
