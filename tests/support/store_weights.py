"""Rebuild the weights that come with the package. Usage: python store_weights.py."""

import numpy as np

import hazma
from hazma_instruments._regions import beside
from hazma_secondaries import Galaxy
from hazma_secondaries._signal import _binned, _place
from hazma_secondaries._store import SHIPPED, file_name


def default_responses():
    """Yield the response of each built-in constraint that has one."""
    for name in ("spi-profiles", "spi-511", "voyager"):
        yield hazma.constraint(name).response
    for name in ("comptel-full", "comptel-inner", "egret-full", "fermi-full", "integral-full"):
        data = hazma.constraint(name)
        edges = tuple(data.e_lows.tolist()), tuple(data.e_highs.tolist())
        yield _binned(Galaxy(), _place(data.target), *edges)
        if data.reference:
            yield _binned(Galaxy(), _place(beside(data.target, data.reference)), *edges)


if __name__ == "__main__":
    SHIPPED.mkdir(exist_ok=True)
    for old in SHIPPED.glob("*.npz"):
        old.unlink()
    for response in default_responses():
        np.savez_compressed(SHIPPED / file_name(response.inputs), weights=response.solve())
