"""The settings `fraction` and `asymmetry`, which are set, tied and varied as parameters are."""

from collections.abc import Mapping
from typing import Any

import attrs

from hazma_core import Constraint, Halo, Limit, Model
from hazma_core.support import PathLike, Quantity
from hazma_cosmology import Share, as_fraction
from hazma_evaluation import Evaluation, point_of, warn_of, with_its_ratio
from hazma_theory import Parameter, constraint
from hazma_theory import limit as undiluted_limit


class _Fraction(Parameter):
    __slots__ = ()

    def convert(self, name: str, value: Any) -> Any:
        return as_fraction(value)


SHARES: Mapping[str, Parameter] = {
    "fraction": _Fraction(1.0, "share of the dark matter", bounds=(1e-30, 1), symbol="f"),
    "asymmetry": Parameter(0.0, "(n - nbar) / s", bounds=(0, 1), symbol=r"\eta"),
}


def limit(
    model: Model,
    against: Constraint | PathLike,
    /,
    *,
    halo: Halo | str | None = None,
    galaxy: object = None,
    dispersion: Quantity | None = None,
    x_kd: float | str | None = None,
    fraction: float | str | None = None,
    asymmetry: float | None = None,
) -> Limit:
    """Return one constraint's limit on `model`, which is all of the dark matter unless you say.

    >>> import hazma
    >>> model = hazma.model("kinetic-mixing", mx=20)
    >>> whole, tenth = (hazma.limit(model, "planck", fraction=f) for f in (1, 0.1))
    >>> round(tenth.value / whole.value)
    100

    Args:
        fraction: the model's share of the dark matter; or "relic", for that of its relic density.
        asymmetry: the particles' excess over the antiparticles, per entropy. It implies "relic".
        halo, galaxy, dispersion, x_kd: as for `hazma.constraint`.
    """
    options: dict[str, Any] = {"galaxy": galaxy, "dispersion": dispersion, "x_kd": x_kd}
    usual = undiluted_limit(model, against, halo=halo, **options)
    if fraction is None and asymmetry is None:
        return usual
    point = point_of(model)
    point.share = Share.of(model, "relic" if fraction is None else fraction, asymmetry or 0.0)
    found = Evaluation({"": constraint(against, halo=halo, **options)}).limit("", point)
    warn_of("\n".join(line for line in found.doubt.splitlines() if line not in usual.doubt))
    share, antiparticles, _ = point.abundance
    said = f"the model is {share:.4g} of the dark matter"
    if antiparticles < 1:
        said += f", with {antiparticles:.3g} antiparticles for each particle"
    convention = "; ".join(filter(None, [said, usual.convention]))
    return with_its_ratio(attrs.evolve(found, convention=convention), point)
