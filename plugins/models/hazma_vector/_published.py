"""The methods and keys by which scripts for hazma 2.x know the models that reach a GeV."""

import warnings
from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

from hazma_core.support import Quantity, Values, one_of
from hazma_mediators import MediatorModel
from hazma_theory import mark_absent

_ALIKE = (
    *("e e", "mu mu", "ve ve", "vm vm", "vt vt", "pi pi", "k0 k0", "k k", "pi0 phi", "eta phi"),
    *("eta omega", "pi pi pi0", "pi pi eta", "pi pi etap", "pi pi omega", "pi0 pi0 omega"),
    *("pi0 k0 k0", "pi0 k k", "pi k k0", "pi pi pi pi"),
)
# Its states as sums of ours. It has no "pi0 omega", but counts the omega's decays.
_STATES = {state: {state: 1.0} for state in _ALIKE} | {
    "pi0 gamma": {"pi0 g": 1.0},
    "eta gamma": {"eta g": 1.0},
    "pi0 pi0 gamma": {"pi0 omega": 0.0834},
    "pi pi pi0 pi0": {"pi pi pi0 pi0": 1.0, "pi0 omega": 0.892},
}
_SPELLINGS = {"pi0 gamma": "pi0 g", "eta gamma": "eta g"}
_FLAVOURS = ("e", "mu", "tau")


class _Rates(dict[str, Any]):
    """It also answers to "pi0 gamma", "eta gamma" and "total", and counts none of them twice."""

    def __missing__(self, key: str) -> Any:
        if key == "total":
            return sum(self.values())
        return self[_SPELLINGS[key]]

    def copy(self) -> "_Rates":
        return _Rates(self)


def _summed(rates: Mapping[str, Any], parts: Mapping[str, float]) -> Any:
    return sum(share * rates[state] for state, share in parts.items())


def _width_method(parts: Mapping[str, float]) -> Callable[..., float]:
    def width(self: MediatorModel, **integration: object) -> float:
        """Return this width of the mediator in MeV. Settings of an integration change nothing."""
        return float(_summed(self.partial_widths(), parts))

    return width


def _cross_section_method(parts: Mapping[str, float]) -> Callable[..., Values]:
    def sigma(self: MediatorModel, e_cm: Quantity, npts: int | None = None) -> Values:
        """Return this cross section in MeV^-2. `npts` changes nothing."""
        return _summed(self.annihilation_cross_sections(e_cm), parts)

    return sigma


class PublishedNames(MediatorModel):
    """Adds `width_v_to_STATE` and `sigma_xx_to_STATE`, with underscores for spaces."""

    _by_state = _Rates

    @staticmethod
    def _as_published(widths: dict[str, float]) -> dict[str, float]:
        """The "total" can be asked for, but is not among them."""
        rates = _Rates(widths)
        rates.pop("total", None)
        return rates

    def __init_subclass__(cls, **options: Any) -> None:
        super().__init_subclass__(**options)
        for name in vars(cls):
            if name.startswith(("width_v", "sigma_xx_to_")) and hasattr(super(cls, cls), name):
                source = "visible_widths or dark_width" if name[0] == "w" else "open_cross_sections"
                slip = f"{cls.__name__}.{name} changes no result: override {source}."
                warnings.warn(slip, stacklevel=2)

    def width_v(self) -> float:
        """Return the mediator's whole width in MeV."""
        return self.partial_widths()["total"]

    def total_neutrino_spectrum(
        self, energies: Quantity, e_cm: Quantity, flavor: str | None = None
    ) -> Values:
        """Return the continuum in 1/MeV of one flavour, or rows for e, mu and tau."""
        if flavor is None:
            return np.array([self.total_neutrino_spectrum(energies, e_cm, f) for f in _FLAVOURS])
        return self.spectrum(f"nu_{one_of('flavor', flavor, _FLAVOURS)}", e_cm)(energies)

    def neutrino_spectrum_funcs(self, flavor: str) -> Mapping[str, Callable[..., Values]]:
        """Return each final state's continuum of one flavour, f(energies, e_cm), unweighted."""
        particle = f"nu_{one_of('flavor', flavor, _FLAVOURS)}"
        return self._channel_functions(particle, self.list_annihilation_final_states())


for _state, _parts in (_STATES | {"x x": {"x x": 1.0}}).items():
    setattr(PublishedNames, f"width_v_to_{_state.replace(' ', '_')}", _width_method(_parts))
for _state, _parts in (_STATES | {"v v": {"v v": 1.0}}).items():
    setattr(
        PublishedNames, f"sigma_xx_to_{_state.replace(' ', '_')}", _cross_section_method(_parts)
    )
mark_absent(PublishedNames, "neutrino_lines neutrino_spectra", 'Use products_by_channel("nu_e").')
mark_absent(PublishedNames, "relic_density", "Use hazma.relic_density.relic_density(model).")
mark_absent(
    PublishedNames,
    " ".join(f"form_factor_{s.replace(' ', '_')}" for s in (*_STATES, "pi0 omega", "pi0 pi0")),
    "Use partial_widths() and annihilation_cross_sections(e_cm), which give each state's rate.",
)
