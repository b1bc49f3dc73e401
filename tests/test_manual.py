"""That the manual names what exists. `docs/conftest.py` runs its examples."""

import importlib
import re
import subprocess
import sys
from pathlib import Path

import pytest

from helpers import ROOT, environment

DOCS, README = ROOT / "docs", (ROOT / "README.md").read_text(encoding="utf-8")


def page(name):
    return (DOCS / name).read_text(encoding="utf-8")


def test_the_readme_example_and_its_test_command():
    [session] = re.findall(r"```pycon\n(.*?)```", README, re.S)
    Path("session.txt").write_text(session, encoding="utf-8")
    # In the clone, as a newcomer runs it. There the source hides the installed package.
    command = [sys.executable, "-m", "doctest", Path("session.txt").resolve()]
    assert subprocess.run(command, cwd=ROOT, env=environment(MPLBACKEND="agg")).returncode == 0
    assert re.search(r"^python3 .*tox$", README, re.M)[0] in (ROOT / ".ci/run").read_text()


def test_links_lead_somewhere():
    for path in [ROOT / "README.md", *DOCS.glob("*.md")]:
        for target in re.findall(r"\]\(([^)#]+)", path.read_text(encoding="utf-8")):
            assert (path.parent / target).exists(), (path, target)


def test_the_index_lists_every_page_once():
    trees = re.findall(r"```\{toctree\}\n.*?\n\n(.*?)```", page("index.md"), re.S)
    listed = ["index", *"".join(trees).split()]
    assert sorted(listed) == sorted(path.stem for path in DOCS.glob("*.md"))


def test_the_plugin_guide_shows_the_example_package():
    package = DOCS / "examples/hazma-pions"
    for path in [package / "pyproject.toml", *package.glob("[st]*/**/*.py")]:
        assert path.read_text(encoding="utf-8") in page("plugins.md"), path


def test_each_difference_names_a_test_that_exists():
    tests = "".join(path.read_text(encoding="utf-8") for path in ROOT.glob("tests/**/test_*.py"))
    named = re.findall(r"`(test_\w+)`", page("differences.md"))
    assert named
    assert [name for name in named if f"def {name}(" not in tests] == []


@pytest.mark.parametrize(
    "package", ["hazma_core", *sorted(p.parent.name for p in ROOT.glob("[pt]*/**/hazma*/py.typed"))]
)
def test_the_reference_has_every_package_that_has_public_names(package):
    reference = "".join(path.read_text(encoding="utf-8") for path in DOCS.glob("api/*.md"))
    assert f"automodule:: {package}\n" in reference or not importlib.import_module(package).__all__


def test_the_gallery_script_draws_the_gallery():
    subprocess.run([sys.executable, DOCS / "gallery.py", ".", "4"], check=True)
    manual = README + "".join(page(path.name) for path in DOCS.glob("*.md"))
    assert {path.name for path in Path().glob("*.png")} == set(
        re.findall(r"images/(\S+\.png)", manual)
    )
