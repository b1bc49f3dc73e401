"""Weights on disk. Those of the default Galaxy come with the package; others are cached.

A file is named by a hash of all its inputs, and in the cache by one of the solver's code too. It
holds plain numbers with a checksum. Whatever is wrong with the cache costs only time.
"""

import contextlib
import hashlib
import os
import tempfile
from collections.abc import Callable
from functools import cache
from importlib import metadata
from pathlib import Path

import numpy as np

from hazma_core.support import Array

SHIPPED = Path(__file__).with_name("weights")


@cache
def _code() -> bytes:
    sources = sorted(Path(__file__).parent.glob("*.py"))
    return metadata.version("hazma-toolkit").encode() + b"".join(map(Path.read_bytes, sources))


def file_name(inputs: bytes) -> str:
    """Return the name of the file of weights with these inputs."""
    return hashlib.sha256(inputs).hexdigest()[:24] + ".npz"


def _cache_folder() -> Path:
    from platformdirs import user_cache_path

    return Path(os.environ.get("HAZMA_CACHE") or user_cache_path("hazma-toolkit"))


def stored(inputs: bytes, shape: tuple[int, ...], compute: Callable[[], Array]) -> Array:
    """Return the weights from a file, or else compute them and try to keep them."""
    weights = _read(SHIPPED / file_name(inputs), shape)
    if weights is None:
        path = _cache_folder() / file_name(inputs + _code())
        weights = _read(path, shape)
        if weights is None:
            weights = compute()
            with contextlib.suppress(OSError):
                _write(path, weights)
    return weights


def _read(path: Path, shape: tuple[int, ...]) -> Array | None:
    try:
        with path.open("rb") as stream:
            weights: Array = np.load(stream, allow_pickle=False)["weights"].astype(float)
    except Exception:  # A damaged archive raises many kinds.
        return None
    is_sound = weights.shape == shape and np.isfinite(weights).all() and weights.min() >= 0
    return weights if is_sound else None


def _write(path: Path, weights: Array) -> None:
    """Another process sees the whole file or none of it."""
    path.parent.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=path.parent) as folder:
        np.savez(Path(folder, path.name), weights=weights)
        os.replace(Path(folder, path.name), path)
