"""Runs the manual's examples, each page in an empty folder.

A `pycon` block is a doctest. In a `console` block each command must print the lines shown
below it. A `toml` or `csv` block whose first line is `# NAME` is saved under that name.
"""

import doctest
import os
import re
import tempfile
from pathlib import Path

from sybil import Sybil
from sybil.parsers.markdown import CodeBlockParser

from helpers import run


def _run_commands(example):
    for session in re.split(r"^\$ hazma ", example.parsed, flags=re.M)[1:]:
        command, *shown = session.splitlines()
        printed = " ".join(run(command, status=int("Error:" in session)).output.split())
        for line in shown:
            assert line == "..." or " ".join(line.split()) in printed, printed


def _save_file(example):
    if name := re.match(r"# (\S+\.\w+)\n", example.parsed):
        Path(name[1]).write_text(example.parsed, encoding="utf-8")


def _run_python(example):
    test = doctest.DocTestParser().get_doctest(example.parsed, {}, "page", None, 0)
    test.globs, report = example.namespace, []
    runner = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE)
    runner.run(test, out=report.append, clear_globs=False)
    return "".join(report)


def _enter(namespace):
    namespace.update(__name__="page", _home=Path.cwd(), _folder=tempfile.TemporaryDirectory())
    os.chdir(namespace["_folder"].name)
    os.environ["HAZMA_CACHE"] = str(Path(".cache").resolve())


def _leave(namespace):
    os.chdir(namespace["_home"])
    namespace["_folder"].cleanup()


pytest_collect_file = Sybil(
    parsers=[
        CodeBlockParser("pycon", _run_python),
        CodeBlockParser("console", _run_commands),
        CodeBlockParser("toml", _save_file),
        CodeBlockParser("csv", _save_file),
    ],
    patterns=["*.md"],
    setup=_enter,
    teardown=_leave,
).pytest()
