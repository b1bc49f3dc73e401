"""The core of hazma-toolkit: the protocols, the values that they exchange, and the registry.

Data flows one way: model, `Event`, signal, data, `Verdict`. Units are MeV, cm, s and sr.
The stub beside this file lists the names, with those that now live in plugins.
"""

from hazma_core._moved import forward

__getattr__, __dir__, __all__ = forward(__name__)
