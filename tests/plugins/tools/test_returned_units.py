"""A user's function may return an astropy quantity, whose unit counts."""

from types import SimpleNamespace

import astropy.units as u
import numpy as np
import pytest

from hazma_instruments import Background
from hazma_relic import relic_density
from hazma_testing import ContractError, check_background
from helpers import close


def test_a_thermal_cross_section_is_converted():
    def abundance(value):
        model = SimpleNamespace(mx=100.0, thermal_cross_section=lambda x: value * np.ones_like(x))
        return relic_density(model)

    assert abundance(2e-9 / u.GeV**2) == close(abundance(2e-15), 1e-9)


def test_a_background_that_is_not_a_flux_breaks_its_contract():
    with pytest.raises(ContractError, match="must convert to"):
        check_background(Background((1, 10), lambda e: e**-2 * u.m))
