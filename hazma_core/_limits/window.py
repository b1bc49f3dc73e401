"""The energy window with the best signal over root background."""

import numpy as np

from hazma_core._types import Array

_BRANCHES = 4
_FIRST_BLOCKS = 32
_ROW, _COLUMN = np.divmod(np.arange(_BRANCHES**2), _BRANCHES)


def best_window(signal: Array, background: Array) -> tuple[float, int, int]:
    """Return the largest S / sqrt(B) of any run of bins, with its first and past-last bin.

    This is a branch and bound, so it is exact: windows whose ends lie in two given blocks
    have at most the signal of the widest and at least the background of the narrowest.
    """
    scale = signal.max()
    if not scale > 0:
        return 0.0, 0, 0
    bins = int(np.flatnonzero(signal)[-1]) + 1
    block = 1
    while bins > block * _FIRST_BLOCKS:
        block *= _BRANCHES
    size = (bins // block + 1) * block

    # Sums run down from the top, where backgrounds are faint, to keep their digits.
    above = np.zeros((2, size))
    above[0, :bins], above[1, :bins] = signal[:bins] / scale, background[:bins]
    s, b = np.cumsum(above[:, ::-1], axis=1)[:, ::-1]

    low, high = np.nonzero(np.tri(size // block, dtype=bool).T)
    low, high = low * block, high * block
    best, first, last = 0.0, 0, 0
    while low.size:
        noise = b[low] - b[high]
        merit = (s[low] - s[high]) ** 2 / np.where(noise > 0, noise, np.inf)
        winner = merit.argmax()
        if merit[winner] > best:
            best, first, last = merit[winner], low[winner], high[winner]
        if block == 1:
            break
        most_signal = s[low] - s[high + block - 1]
        least_noise = np.maximum(b[low + block - 1] - b[high], 0)
        hopeful = most_signal**2 > best * least_noise
        block //= _BRANCHES
        low = (low[hopeful, None] + block * _ROW).ravel()
        high = (high[hopeful, None] + block * _COLUMN).ravel()
    return float(scale * np.sqrt(best)), int(first), min(int(last), bins)
