"""A channel named by its file: a table of photons, or a TOML file that lists tables."""

from pathlib import Path
from typing import Any

from hazma_core import PARTICLES, SpectrumChannel
from hazma_files._channel import read_channel
from hazma_tables import Settings, split_options

_FORMAT = 1
_MOST_KEPT = 16
_Stamps = list[tuple[int, int, int]]

# A limit asks for its channel many times, so each is kept until one of its files changes.
_kept: dict[Path, tuple[list[Path], _Stamps, SpectrumChannel]] = {}


def channel_at(name: str) -> SpectrumChannel:
    """Return the channel of a file."""
    path = Path(name).expanduser()
    if known := _kept.get(path.absolute()):
        files, stamps, channel = known
        if _stamps(files) == stamps:
            return channel
    files, channel = (
        _described(path) if path.suffix.lower() == ".toml" else ([], read_channel(path))
    )
    files = [Path(split_options(file)[0]).absolute() for file in (path, *files)]
    if len(_kept) >= _MOST_KEPT:
        _kept.clear()
    _kept[path.absolute()] = files, _stamps(files), channel
    return channel


def _described(path: Path) -> tuple[list[Path], SpectrumChannel]:
    settings = Settings(path, (*PARTICLES, "e_cm", "threshold", "source"), _FORMAT)
    with settings.located():
        tables: dict[str, Any] = {
            key: settings.beside(value)
            for key, value in settings.values.items()
            if key in PARTICLES and value is not False
        }
        return list(tables.values()), read_channel(**settings.values | tables)


def _stamps(files: list[Path]) -> _Stamps:
    found = [file.stat() for file in files if file.exists()]
    return [(one.st_ino, one.st_mtime_ns, one.st_size) for one in found]
