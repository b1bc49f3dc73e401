"""The example in the docstring of each main function, as `help` shows it."""

import doctest
import pkgutil

import pytest

MAIN = [
    "hazma:model",
    "hazma:constraint",
    "hazma:halo",
    "hazma:limit",
    "hazma:limits",
    "hazma:check",
    "hazma:fit",
    "hazma.relic_density:relic_density",
    "hazma.relic_density:solve_coupling",
    "hazma_scan:Scan",
    "hazma_scan:read_results",
    "hazma_core:Spectrum",
    "hazma_theory:Theory",
]


@pytest.mark.parametrize("name", MAIN)
def test_the_docstring_has_an_example_that_runs(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    text = pkgutil.resolve_name(name).__doc__
    test = doctest.DocTestParser().get_doctest(text, {"__name__": "example"}, name, None, 0)
    report = []
    failed, attempted = doctest.DocTestRunner(verbose=False).run(test, out=report.append)
    assert attempted
    assert not failed, "".join(report)
