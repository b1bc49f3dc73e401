"""`hazma new-plugin`."""

import importlib.util
import keyword
import re
from pathlib import Path
from string import Template

import click

from hazma_core import InputError, registered
from hazma_core.support import one_of
from hazma_output import replacing

_TEMPLATES = Path(__file__).with_name("templates")
_DESTINATIONS = {
    "module.py": "src/$module/__init__.py",
    "test.py": "tests/test_$module.py",
    "effective_area.csv": "src/$module/effective_area.csv",
}
_MODEL = {"what": "A dark matter model", "use": "limit $name", "kinds": "models"}
_KINDS = {
    "annihilation": _MODEL,
    "decay": _MODEL,
    "mediator": _MODEL,
    "telescope": {
        "what": "A planned telescope",
        "use": "limit kinetic-mixing --also $name",
        "kinds": "detectors constraints groups",
    },
}


@click.command("new-plugin")
@click.argument("name")
@click.option(
    "--template",
    default="annihilation",
    show_default=True,
    metavar="KIND",
    help="Or decay, mediator, telescope.",
)
def new_plugin(name: str, template: str) -> None:
    """Write a package with a working model or telescope, in a new folder NAME."""
    about = _KINDS[one_of("template", template, _KINDS)]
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
    taken = any(name in registered(kind[:-1]) for kind in about["kinds"].split())
    if reserved or taken or importlib.util.find_spec(module):
        raise InputError(f"The name {name!r} is taken, by a plugin or by Python; choose another.")

    words = {"name": name, "module": module, "cls": cls, "what": about["what"]}
    words["use"] = Template(about["use"]).substitute(words)
    target = f"{module}:telescope" if template == "telescope" else module
    groups = ["hazma", *(f'"hazma.{kind}"' for kind in about["kinds"].split())]
    words["entry_points"] = "\n\n".join(
        f'[project.entry-points.{group}]\n{name} = "{target}"' for group in groups
    )
    with replacing(folder) as scratch:
        for source in [*_TEMPLATES.glob("*.in"), *(_TEMPLATES / template).glob("*.in")]:
            path = scratch / Template(_DESTINATIONS.get(source.stem, source.stem)).substitute(words)
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_text(Template(source.read_text("utf-8")).substitute(words), "utf-8")
    click.echo(
        f"Wrote {folder}. Its code is in {folder}/src/{module}/__init__.py. Next:\n\n"
        f"    pip install -e {folder if folder.is_absolute() else f'./{folder}'}\n"
        f"    hazma {words['use']} --plot limits.png"
    )
