"""Contract checks that any plugin's tests can import. Each raises `ContractError` or returns None.

A check takes one object, so call it at the masses and couplings that matter to you.
"""

from hazma_testing._instruments import check_background, check_detector
from hazma_testing._physics import check_channel, check_model
from hazma_testing._shared import ContractError

__all__ = ["ContractError", "check_background", "check_channel", "check_detector", "check_model"]
