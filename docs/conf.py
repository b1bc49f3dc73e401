"""How Sphinx builds the manual. Run `tox -e docs`."""

import re
from importlib import metadata

from pygments.lexers.special import TextLexer
from sphinx.highlighting import lexers

project, author = "hazma-toolkit", "The hazma-toolkit developers"
release = metadata.version(project)
html_theme, html_title, html_show_copyright = "furo", project, False

extensions = ["myst_parser", "sphinx.ext.autodoc", "sphinx.ext.napoleon", "sphinx_click"]
exclude_patterns = ["_build", "examples"]
myst_heading_anchors = 3
smartquotes = False  # Quoted text in a docstring or in a help is there to be typed.
lexers["csv"] = TextLexer()

default_role = "code"
napoleon_use_ivar = True
napoleon_numpy_docstring = False  # Its second pass would undo the guard on colons in `as_rest`.
autodoc_default_options = {"members": True}
autodoc_member_order = "bysource"
autodoc_typehints = "none"
autodoc_preserve_defaults = False
toc_object_entries_show_parents = "hide"
suppress_warnings = ["ref.python"]  # Sphinx guesses links for attributes with common names.


def as_rest(app, what, name, obj, options, lines):
    """Docstrings are plain text, so escape what reStructuredText would take for markup."""
    for index, line in enumerate(lines):
        pieces = re.split(r"(`[^`]*`)", line)
        pieces[::2] = [re.sub(r"[|\\]", r"\\\g<0>", text) for text in pieces[::2]]
        lines[index] = re.sub(r"(`\w+`)(?=\w)", r"\1\\ ", "".join(pieces))
    if what in ("attribute", "data", "property") and lines and ":" in lines[0]:
        lines[0] = f": {lines[0]}"  # Napoleon takes all before the first colon for a type.


def has_moved(app, what, name, obj, skip, options):
    """Leave out a name that a module only forwards. The package that is its home lists it."""
    package = app.env.current_document.autodoc_module.partition(".")[0]
    home = getattr(obj, "__module__", None) or package
    is_forwarded = package in ("hazma_core", "hazma_kernels") and not home.startswith(package)
    return True if what == "module" and is_forwarded and home.startswith("hazma") else None


def setup(app):
    """Escape docstrings before Napoleon reads their sections."""
    app.connect("autodoc-skip-member", has_moved)
    app.connect("autodoc-process-docstring", as_rest, priority=400)
