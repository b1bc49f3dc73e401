"""How Sphinx builds the manual. Run `tox -e docs`."""

from importlib import metadata

from pygments.lexers.special import TextLexer
from sphinx.highlighting import lexers

project, author = "hazma-toolkit", "The hazma-toolkit developers"
release = metadata.version(project)
html_theme, html_title, html_show_copyright = "furo", project, False

extensions = ["myst_parser", "sphinx.ext.autodoc", "sphinx.ext.napoleon", "sphinx_click"]
exclude_patterns = ["_build", "examples"]
myst_heading_anchors = 3
lexers["csv"] = TextLexer()

default_role = "code"
napoleon_use_ivar = True
autodoc_default_options = {"members": True}
autodoc_member_order = "bysource"
autodoc_typehints = "none"
autodoc_preserve_defaults = False
toc_object_entries_show_parents = "hide"
