"""Files that earlier releases wrote. Each folder of `data` is one version of the formats."""

import shutil
from pathlib import Path

import pytest

from hazma_core import Limit, override
from hazma_scan import read_results
from helpers import ROOT, close, read_csv, refusal, run

pytestmark = pytest.mark.filterwarnings("always:.*began without")


@pytest.fixture(autouse=True)
def _stored(_in_a_folder_of_its_own):
    shutil.copytree(ROOT / "tests/data/format-1", ".", dirs_exist_ok=True)


class Newcomer:
    def limit(self, model):
        return Limit(1e-30)


@pytest.mark.parametrize("name", ["all", "files"])
def test_a_scan_resumes_though_there_are_more_constraints_now(name):
    whole = Path(f"{name}.csv").read_bytes()
    old, kept = read_results(f"{name}.csv"), whole.index(b"\n100,")
    Path(f"{name}.csv").write_bytes(whole[: kept + 9])
    with override("constraint", "newcomer", Newcomer()):
        run(f"scan {name}.toml --plot a.png --contours lines.csv")
    assert Path(f"{name}.csv").read_bytes().startswith(whole[:kept])
    new = read_results(f"{name}.csv")
    assert (new.done, list(new.columns)) == (4, list(old.columns))
    for column in old.columns:  # The stored thermal averages have errors of up to 2e-5.
        assert new[column] == close(old[column], 3e-5 if column.startswith("relic") else 1e-6)


def test_a_new_scan_keeps_the_members_that_its_group_had():
    run("scan all.toml --restart")
    whole = Path("all.csv").read_bytes()
    with override("constraint", "newcomer", Newcomer()):
        assert "began without newcomer" in run("scan all.toml").stderr
    assert Path("all.csv").read_bytes() == whole


def test_a_scan_of_a_few_does_not_pass_for_one_of_all():
    Path("few.toml").write_text(Path("all.toml").read_text().replace('"all"', '"egret"'))
    run("scan few.toml")
    assert "other settings" in refusal("scan all.toml --out few.csv")


@pytest.mark.parametrize(
    ("stored", "command"),
    [
        ("limit.csv", "limit higgs-portal --mx 1:250:5"),
        ("decay.csv", "limit single-channel-dec --mx 1:250:5"),
        ("spectrum.csv", "spectrum kinetic-mixing --mx 200 --energies 1:200:5"),
    ],
)
def test_a_table_keeps_its_title_its_columns_and_its_numbers(stored, command):
    run(f"{command} --out new.csv")
    (old_notes, old), (new_notes, new) = read_csv(stored), read_csv("new.csv")
    assert old_notes.splitlines()[0] == new_notes.splitlines()[0]
    assert list(old) == list(new)
    for name in old:
        assert new[name] == close(old[name], 1e-9)
