import json
import subprocess
import sys
import textwrap
import threading
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

import hazma
from hazma_core import lookup, override, plugins
from helpers import ROOT, close, environment, fake_package, install, read_csv, refusal, run, spawn

HEAD = "from hazma_core import *\nfrom hazma_scalar import HiggsPortal\n"
OFFER = HEAD + "@hookimpl\ndef hazma_models(): return {}\n"
BROKEN = {
    "importer": ("import missing_module", "missing_module"),
    "quitter": ("print('noise'); raise SystemExit(3)", "SystemExit"),
    "raiser": (OFFER.format("1 / 0"), "ZeroDivisionError"),
    "misspeller": (OFFER.format("{}").replace("models", "model"), "'hazma_models'"),
    "lister": (OFFER.format("[HiggsPortal]"), "must map names"),
    "wrong": (OFFER.format("{'odd': HiggsPortal()}"), "must be a class"),
    "unmarked": ("def hazma_models(): return {}", "@hookimpl"),
}


def test_commands_and_heavy_libraries_are_imported_only_when_needed():
    script = (
        "import sys; from hazma_core import lookup; lookup('model', 'higgs-portal')\n"
        "assert not {'hazma_cli', 'hazma_scan', 'matplotlib', 'scipy'} & sys.modules.keys()\n"
        "lookup('detector', 'egret'); assert 'hazma_scan' not in sys.modules\n"
        "lookup('constraint', 'egret'); lookup('command', 'scan')"
    )
    assert subprocess.run([sys.executable, "-c", script], env=environment()).returncode == 0


def test_a_strangers_plugin_is_as_lazy_if_it_lists_its_hooks():
    code = "print('imported')\n" + OFFER.format("{'forecasts': ['egret']}").replace(
        "models", "groups"
    )
    fake_package("lazy", code, "groups")
    assert not spawn("list-models", "site").stderr
    listed = spawn("list-groups --json", "site")
    assert listed.stderr == "imported\n"
    groups = {row["name"]: row["members"] for row in json.loads(listed.stdout)}
    assert groups["forecasts"] == [*lookup("group", "forecasts"), "egret"]


def test_a_hook_that_is_not_listed_is_named():
    fake_package("forgetful", OFFER.format("{'mine': HiggsPortal}"), "groups")
    assert "group hazma.models too" in spawn("list-plugins", "site").stdout


def test_a_broken_plugin_costs_only_itself():
    for name, (code, _) in BROKEN.items():
        fake_package(name, code)
    listed = {row["name"]: row for row in json.loads(spawn("list-plugins --json", "site").stdout)}
    for name, (_, cause) in BROKEN.items():
        row = listed.pop(name)
        assert (row["package"], row["version"], row["status"]) == (name, "2.0", "broken")
        assert cause in row["cause"]
    assert {row["status"] for row in listed.values()} == {"ok"}
    assert (
        spawn("limit higgs-portal --mx 9", "site").stdout == run("limit higgs-portal --mx 9").stdout
    )
    assert "is broken" in spawn("rates odd", "site", status=1).stderr


def test_a_duplicate_names_both_packages():
    for name in ("first", "second"):
        fake_package(name, OFFER.format("{'twin': HiggsPortal, 'heavy-quark': HiggsPortal}"))
    assert "first and second claim it" in spawn("rates twin", "site", status=1).stderr
    assert "stheta" in spawn("rates twin@second", "site").stdout
    built_in = spawn("rates heavy-quark", "site")
    assert "gsQ" in built_in.stdout
    assert "hazma-toolkit and first and second" in built_in.stderr


def test_a_plugin_may_replace_a_built_in_on_purpose():
    swap = "{'egret': Replacement(FluxMeasurement([[1, 9, 1, 2, 0]], 0.1, 'draco'))}"
    fake_package("swapper", OFFER.format(swap).replace("models", "constraints"))
    result = spawn("describe egret", "site")
    assert "energies [MeV]: 1 to 9" in result.stdout
    assert not result.stderr


def test_a_channel_can_be_overridden_even_inside_a_cascade():
    model = hazma.model("kinetic-mixing", mx=50, mv=10, eps=1e-9)
    with override("channel", "e e", lookup("channel", "g g")):
        assert model.products().number() == close(4, 1e-6)
    assert model.products("positron").number() == close(2, 1e-6)


def test_with_every_plugin_off_the_core_lists_nothing():
    everything = ",".join(plugin.name for plugin in plugins())
    for kind in ("models", "constraints"):
        assert json.loads(spawn(f"list-{kind} --json", HAZMA_DISABLE=everything).stdout) == []
    result = spawn("limit higgs-portal --mx 9", HAZMA_DISABLE="egret")
    assert result.stdout.split()[:5] == ["mx", "comptel", "fermi", "e-astrogam", "planck"]


def passes_its_tests(package, site):
    command = [sys.executable, "-m", "pytest", "-q", "-p", "no:cacheprovider", package]
    return subprocess.run(command, env=environment(site)).returncode == 0


def test_a_new_plugin_works(tmp_path):
    run("new-plugin my-model")
    assert "exists already" in refusal("new-plugin my-model")
    site = install("my-model", tmp_path)
    assert passes_its_tests("my-model/tests", site)
    assert "my-model" in spawn("list-models", site).stdout
    spawn("limit my-model --mx 20,200 --also relic --out limits.csv", site)
    assert all(0 < column[1] < 1e3 for column in read_csv("limits.csv")[1].values())


@pytest.mark.parametrize(
    ("template", "job"),
    [
        ("decay", "mine --on y"),
        ("mediator", "mine --on gl"),
        ("telescope", "higgs-portal --against mine"),
    ],
)
def test_each_other_template_works(template, job, tmp_path):
    run(f"new-plugin mine --template {template}")
    site = install("mine", tmp_path)
    assert passes_its_tests("mine/tests", site)
    spawn(f"limit {job} --mx 200 --out limits.csv", site)
    assert all(0 < column[0] < 1e3 for column in read_csv("limits.csv")[1].values())


@pytest.mark.parametrize("name", ["1st", "my model", "class", "json", "higgs-portal", "a/b"])
def test_a_bad_plugin_name_writes_nothing(name):
    refusal(f"new-plugin '{name}'")
    assert not list(Path().iterdir())


def test_the_example_package(tmp_path):
    site = install(ROOT / "docs/examples/hazma-pions", tmp_path)
    assert passes_its_tests("source/tests", site)
    spawn("limit pion-contact -p c2=0 --mx 100,200 --also pion-scope --out limits.csv", site)
    limits = read_csv("limits.csv")[1]
    pions = hazma.model("single-channel-ann", mx=200, fs="pi pi", fsr="scalar")
    assert limits["egret"] == close([float("inf"), hazma.limit(pions, "egret").value], 1e-9)
    assert limits["pion-scope"][1] < 1e-22
    assert "smeared" in spawn("spectrum pion-contact --detector pion-scope", site).stdout
    Path("run.toml").write_text('model = "pion-contact"\n[grid]\nmx = "150:250:9"\nc1 = "1:9:9"')
    assert "holds 81 points" in spawn("scan run.toml --workers 2", site).stdout


def models_with(code):
    fake_package("guest", HEAD + "import hazma\n" + textwrap.dedent(code))
    statuses = {row["status"] for row in json.loads(spawn("list-plugins --json", "site").stdout)}
    assert statuses == {"ok"}
    return {
        row["name"]: row["package"]
        for row in json.loads(spawn("list-models --json", "site").stdout)
    }


def test_two_implementations_of_a_hook_and_one_of_a_hook_to_come():
    found = models_with("""
        @hookimpl(specname="hazma_models")
        def first(): return {"one": HiggsPortal}
        @hookimpl(specname="hazma_models")
        def second(): return {"two": HiggsPortal}
        @hookimpl(optionalhook=True)
        def hazma_wormholes(): return {}
    """)
    assert found["one"] == found["two"] == "guest"


@pytest.mark.parametrize(
    "body",
    [
        "results = yield; return [{k: v for k, v in r.items() if k != 'heavy-quark'} for r in "
        "results] + [{'new': HiggsPortal}]",
        "found = yield; return {k: v for k, v in found.items() if k != 'heavy-quark'}"
        " | {'new': HiggsPortal}",
    ],
)
def test_a_wrapper_sees_the_other_plugins(body):
    found = models_with(f"@hookimpl(wrapper=True)\ndef hazma_models():\n    {body}")
    assert "heavy-quark" not in found
    assert (found["higgs-portal"], found["new"]) == ("hazma-toolkit", "guest")


def test_a_wrapper_that_fails_costs_only_itself():
    fake_package(
        "guest", HEAD + "@hookimpl(wrapper=True)\ndef hazma_models():\n    (yield).clear(); 1 / 0"
    )
    assert "higgs-portal" in spawn("list-models", "site").stdout
    assert "ZeroDivisionError" in spawn("list-plugins", "site").stdout


@pytest.mark.parametrize(
    "code",
    [
        "BASE = hazma.constraint('e-astrogam')\n@hookimpl\ndef hazma_constraints():"
        " return {'big': BASE.replace(area_factor=4)}",
        "@hookimpl\ndef hazma_constraints():"
        " return {'big': hazma.constraint('e-astrogam').replace(area_factor=4)}",
    ],
)
def test_a_plugin_may_build_on_a_registered_constraint(code):
    models_with(code)
    spawn("limit higgs-portal --mx 9 --against big,e-astrogam --out a.csv", "site")
    columns = read_csv("a.csv")[1]
    assert columns["big"] == close(columns["e-astrogam"] / 2, 1e-9)
    script = "import guest, hazma; hazma.constraint('big')"
    assert subprocess.run([sys.executable, "-c", script], env=environment("site")).returncode == 0


@pytest.mark.parametrize("target", ["a-plug", "a plug:hooks", "src/plug.py", ""])
def test_an_entry_point_that_names_no_module_costs_only_itself(target):
    fake_package("odd", "")
    Path("site/odd-2.0.dist-info/entry_points.txt").write_text(f"[hazma]\nodd = {target}\n")
    listed = json.loads(spawn("list-plugins --json", "site").stdout)
    [broken] = [row for row in listed if row["status"] != "ok"]
    assert f"{target!r} is no module's name" in broken["cause"]


def members():
    return lookup("group", "paper")


def test_a_block_overrides_for_its_own_thread_alone():
    usual, all_inside = members(), threading.Barrier(3, timeout=60)

    def inside(name):
        with override("group", "paper", [name]):
            all_inside.wait()
            seen = members()
            all_inside.wait()
        return seen

    with ThreadPoolExecutor(2) as pool:
        seen = pool.map(inside, ["egret", "fermi"])
        all_inside.wait()
        outside = members()
        all_inside.wait()
        assert list(seen) == [["egret"], ["fermi"]]
    assert outside == members() == usual


def test_an_override_with_no_block_holds_in_every_thread_until_closed():
    usual = members()
    with ThreadPoolExecutor(1) as pool:
        first = pool.submit(override, "group", "paper", ["egret"]).result()
        with override("group", "paper", ["fermi"]):
            assert (members(), pool.submit(members).result()) == (["fermi"], ["egret"])
            second = override("group", "paper", ["planck"])
            assert members() == ["planck"]
        first.close()
        assert pool.submit(members).result() == ["planck"]
        second.close()
    assert members() == usual
