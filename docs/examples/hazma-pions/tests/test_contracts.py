import pytest
from hazma_pions.model import PionContact

from hazma_core import lookup
from hazma_testing import check_background, check_detector, check_model


@pytest.mark.parametrize("mx", [100.0, 137.0, 200.0])
def test_model(mx):
    check_model(PionContact(mx=mx))


def test_instrument():
    check_detector(lookup("detector", "pion-scope"))
    check_background(lookup("background", "quiet-sky"))
