"""Titles, LaTeX captions, and the references that they cite."""

import re
import shutil
import subprocess

import pytest

import hazma
from hazma_core import registered
from hazma_engine import ModelFamily, bibtex

pytestmark = pytest.mark.filterwarnings("ignore::hazma_core.ValidityWarning")

KINDS = ("model", "constraint", "detector", "target", "background", "signal", "channel")
WITH_NO_KNOWN_AUTHOR = {"arXiv:1902.08623", "arXiv:2006.12515", "arXiv:2405.17548"}


def built_ins():
    return [value for kind in KINDS for value, _ in registered(kind).values()]


def keys(entries):
    return set(re.findall(r"(?m)^@\w+\{([^,]+),", entries))


def cited(caption):
    return {key for found in re.findall(r"\\cite\{(.*?)\}", caption) for key in found.split(",")}


def test_a_title_is_the_physics_in_symbols():
    family = ModelFamily.from_settings("dark-photon", {"mv": "3*mx", "eps": 2e-5}, ["mx", "gvxx"])
    assert family.caption() == (
        r"Dark photon, Dirac: $m_V = 3\,m_\chi$, $\epsilon = 2\times10^{-5}$"
    )


def test_every_built_in_reference_has_authors_and_a_place():
    entries = bibtex(*built_ins())
    assert entries.isascii()
    anonymous = [entry for entry in entries.split("\n\n") if "author = " not in entry]
    assert keys("\n".join(anonymous)) == WITH_NO_KNOWN_AUTHOR
    for entry in entries.split("\n\n"):
        assert entry.startswith("@article") or "howpublished = " in entry, entry


def test_a_caption_names_and_cites_all_that_was_used():
    table = hazma.limits("dark-photon", 50, ["egret", "gecco"], halo="burkert", fraction=0.5)
    caption = table.caption()
    assert cited(caption) == keys(table.bibtex())
    for words in ("Burkert", "$f = 0.5$", "shaded", "Constraints: EGRET", "Forecasts: GECCO"):
        assert words in caption


@pytest.mark.skipif(not (shutil.which("pdflatex") and shutil.which("bibtex")), reason="needs LaTeX")
def test_captions_and_references_compile_in_the_plain_style(tmp_path):
    results = [hazma.limits("higgs-portal", 50, "current"), hazma.check("dark-photon", mx=100)]
    entries = bibtex(*built_ins(), *(hazma.model(n) for n in ("higgs-portal", "dark-photon")))
    for result in results:
        assert cited(result.caption()) == keys(result.bibtex())
    figures = "".join(rf"\begin{{figure}}{one.caption()}\end{{figure}}" for one in results)
    (tmp_path / "all.bib").write_text(entries)
    (tmp_path / "paper.tex").write_text(
        rf"\documentclass{{article}}\begin{{document}}{figures}\nocite{{*}}"
        r"\bibliographystyle{plain}\bibliography{all}\end{document}"
    )
    latex = ["pdflatex", "-interaction=nonstopmode", "paper"]
    for command in (latex, ["bibtex", "paper"], latex):
        done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=False)
        assert done.returncode == 0, done.stdout
        assert "Warning--" not in done.stdout
