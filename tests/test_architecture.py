"""The shape of the tree: a slim core, floors whose imports run one way, and names at home."""

import ast
import graphlib
import subprocess
import sys
import tomllib

import grimp
import pytest

from helpers import ROOT

# Models and probes share a height, and know nothing of each other.
BELOW = {
    "core": [],
    "base": ["core"],
    "physics": ["core", "base"],
    "models": ["core", "base", "physics"],
    "probes": ["core", "base", "physics"],
    "telescopes": ["core", "base", "physics", "probes"],
    "tools": ["core", "base", "physics", "probes", "telescopes"],
    "front": ["core", "base", "physics", "models", "probes", "telescopes", "tools"],
}
FOLDERS = {
    path.name: path
    for pattern in ("hazma_core", "plugins/hazma", "plugins/*/hazma_*", "telescopes/hazma_*")
    for path in ROOT.glob(pattern)
    if (path / "__init__.py").exists()
}
FLOOR = {name: path.parent.name for name, path in FOLDERS.items()}
FLOOR |= {"hazma_core": "core", "hazma": "front"}
SOURCES = [path for folder in FOLDERS.values() for path in sorted(folder.rglob("*.py"))]
PROMISES = ("hazma_core._moved", "hazma_core._retired")  # Any package may have made some.


def package_of(module):
    return module.partition(".")[0]


@pytest.fixture(scope="module")
def imports():
    """Each pair of an importing module and an imported one, in different packages."""
    graph = grimp.build_graph(*FOLDERS, cache_dir=None)
    return [
        (module, imported)
        for module in graph.modules
        for imported in graph.find_modules_directly_imported_by(module)
        if package_of(module) != package_of(imported)
    ]


def test_the_core_is_slim():
    files = [path for path in FOLDERS["hazma_core"].rglob("*") if "__pycache__" not in path.parts]
    assert not [path for path in files if path.suffix == ".pyx"]
    assert sum(len(path.read_bytes().splitlines()) for path in files if path.is_file()) <= 2500


def test_importing_the_core_imports_no_plugin():
    code = """
import pkgutil, sys, hazma_core
for module in pkgutil.walk_packages(hazma_core.__path__, "hazma_core."):
    __import__(module.name)
hazma_core.Spectrum(), hazma_core.Limit(1.0), hazma_core.lookup
print(*{name.partition(".")[0] for name in sys.modules if name.startswith("hazma")})
"""
    assert subprocess.check_output([sys.executable, "-c", code], text=True).split() == [
        "hazma_core"
    ]


def test_imports_run_down_the_floors(imports):
    assert len(imports) > 300
    for module, imported in imports:
        upper, lower = FLOOR[package_of(module)], FLOOR[package_of(imported)]
        assert lower == upper or lower in BELOW[upper], (module, imported)


def test_imports_make_no_circle(imports):
    needs = {name: set() for name in FOLDERS}
    for module, imported in imports:
        needs[package_of(module)].add(package_of(imported))
    assert len(list(graphlib.TopologicalSorter(needs).static_order())) == len(FOLDERS)


def test_a_plugin_imports_only_public_modules_as_a_strangers_would(imports):
    for module, imported in imports:
        if "._" in imported and imported not in PROMISES:
            importer = package_of(module)
            assert FLOOR[package_of(imported)] in ("core", "base"), (module, imported)
            is_trusted = FLOOR[importer] == "base" or importer in (
                "hazma_launcher",
                "hazma_testing",
            )
            assert is_trusted, (module, imported)


def _imported_names(path):
    lines = (n for n in ast.walk(ast.parse(path.read_bytes())) if isinstance(n, ast.ImportFrom))
    return [(line.module, alias.name) for line in lines for alias in line.names]


def test_each_name_is_imported_from_its_home():
    forwarded = set()
    for name in ("hazma_core", "hazma_kernels"):
        for stub in FOLDERS[name].glob("*.pyi"):
            module = name if stub.stem == "__init__" else f"{name}.{stub.stem}"
            forwarded |= {
                (module, member)
                for home, member in _imported_names(stub)
                if home.startswith("hazma") and (package_of(home) != name or home in PROMISES)
            }
    assert ("hazma_core", "Theory") in forwarded
    for path in SOURCES:
        assert forwarded.isdisjoint(_imported_names(path)), path


def test_the_build_has_one_line_for_each_kernel_and_plugin():
    text = (ROOT / "pyproject.toml").read_text(encoding="utf-8")
    assert len(text.splitlines()) <= 220
    project = tomllib.loads(text)
    kernels = {ROOT / one["sources"][0] for one in project["tool"]["setuptools"]["ext-modules"]}
    assert kernels == set(ROOT.glob("plugins/**/*.pyx"))
    assert set(project["project"]["entry-points"]) == {"hazma", "hazma.commands"}


def test_the_tests_folders_mirror_the_floors():
    def folders(path):
        return {one.name for one in path.iterdir() if any(one.rglob("*.py"))}

    assert folders(ROOT / "tests/plugins") == folders(ROOT / "plugins")
