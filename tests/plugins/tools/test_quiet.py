"""What the command line says on a terminal, and what it gives a pipe."""

import pytest
from click.testing import CliRunner

from hazma_launcher._main import main

pytestmark = pytest.mark.filterwarnings("always::hazma_core.ValidityWarning")

LIMIT = ["limit", "kinetic-mixing", "--mx", "10:400:12", "--against", "egret"]
SPECTRUM = ["spectrum", "kinetic-mixing", "-p", "mx=400"]


def run(*words):
    result = CliRunner().invoke(main, words)
    assert result.exit_code == 0, result.output
    return result


def use_a_terminal(monkeypatch):
    for module in ("_limit", "_spectrum"):
        monkeypatch.setattr(f"hazma_cli.{module}.on_a_terminal", lambda: True)


@pytest.mark.parametrize("command", [LIMIT, SPECTRUM])
def test_only_a_terminal_gets_a_summary_of_a_saved_table(command, monkeypatch, tmp_path):
    out = ["--out", str(tmp_path / "table.csv")]
    assert run(*command, *out).stdout == run(*command).stdout
    use_a_terminal(monkeypatch)
    assert len(run(*command, *out).stdout.splitlines()) <= 5


@pytest.mark.parametrize("command", [LIMIT, SPECTRUM])
def test_a_terminal_shows_a_doubt_once(command, monkeypatch):
    doubt = run(*command).stderr.splitlines()[0].removeprefix("Warning: ")
    use_a_terminal(monkeypatch)
    result = run(*command)
    assert (result.stdout + result.stderr).count(doubt) == 1


def test_help_starts_with_the_main_commands():
    lines = run("--help").stdout.partition("Commands:\n")[2].splitlines()
    assert [line.split()[0] for line in lines[:3]] == ["check", "limit", "fit"]
