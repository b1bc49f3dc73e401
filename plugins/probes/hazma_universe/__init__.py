"""The group `cosmology`: the abundance, N_eff, and the dark matter's scattering on itself."""

from hazma_core import Constraint, hookimpl
from hazma_universe._abundance import AllOfTheDarkMatter, NotTooMuch
from hazma_universe._measurement import Measurement, Prediction
from hazma_universe._n_eff import NeutrinoCount
from hazma_universe._self_interaction import BulletCluster, GalaxyGroups

__all__ = ["Measurement", "Prediction"]


@hookimpl
def hazma_constraints() -> dict[str, Constraint]:
    """Register the group's members, and `abundance-all`."""
    return {
        "abundance": NotTooMuch(),
        "abundance-all": AllOfTheDarkMatter(),
        "n-eff": NeutrinoCount(),
        "bullet": BulletCluster(),
        "galaxy-groups": GalaxyGroups(),
    }


@hookimpl
def hazma_groups() -> dict[str, list[str]]:
    """Register the group."""
    return {"cosmology": [name for name in hazma_constraints() if name != "abundance-all"]}
