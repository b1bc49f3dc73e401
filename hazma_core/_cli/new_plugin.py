"""`hazma new-plugin`."""

import importlib.util
import keyword
import re
from pathlib import Path
from string import Template

import click

from hazma_core._errors import InputError
from hazma_core._output.files import replacing
from hazma_core._plugins.registry import registered

_FILES = {
    "pyproject.toml": "pyproject.toml",
    "README.md": "README.md",
    "model.py": "src/$module/__init__.py",
    "test_model.py": "tests/test_$module.py",
}


@click.command()
@click.argument("name")
def new_plugin(name: str) -> None:
    """Write a package with a working model, in a new folder NAME."""
    folder = Path(name)
    name = folder.name
    module = name.lower().replace("-", "_")
    cls = "".join(word.capitalize() for word in module.split("_"))
    if not re.fullmatch(r"[A-Za-z][A-Za-z0-9]*([-_][A-Za-z0-9]+)*", name) or len(name) > 50:
        raise InputError(
            f"NAME must be up to 50 letters, digits and dashes, like my-model: {name!r}."
        )
    if folder.exists():
        raise InputError(f"{folder} exists already; choose another NAME.")
    if not folder.parent.is_dir():
        raise InputError(f"There is no folder {folder.parent}.")
    reserved = keyword.iskeyword(module) or keyword.iskeyword(cls) or module == "hazma_toolkit"
    if reserved or name in registered("model") or importlib.util.find_spec(module):
        raise InputError(f"The name {name!r} is taken by a model or by Python; choose another.")

    words = {"name": name, "module": module, "cls": cls}
    with replacing(folder) as scratch:
        for source, destination in _FILES.items():
            template = Path(__file__).with_name("template") / f"{source}.in"
            path = scratch / Template(destination).substitute(words)
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_text(Template(template.read_text("utf-8")).substitute(words), "utf-8")
    click.echo(
        f"Wrote {folder}. The model is in {folder}/src/{module}/__init__.py. Next:\n\n"
        f"    pip install -e {folder if folder.is_absolute() else f'./{folder}'}\n"
        f"    hazma limit {name} --plot limits.png"
    )
