from hazma_testing import ContractError as ContractError
from hazma_testing import check_background as check_background
from hazma_testing import check_channel as check_channel
from hazma_testing import check_detector as check_detector
from hazma_testing import check_model as check_model
