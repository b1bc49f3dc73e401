"""Checking a path before the work, and replacing its file after it."""

import contextlib
import os
import shutil
import tempfile
from collections.abc import Iterator, Sequence
from pathlib import Path

from hazma_core import InputError
from hazma_core.support import PathLike

TABLE_SUFFIXES = (".csv", ".txt", ".dat")
FIGURE_SUFFIXES = (".png", ".pdf", ".svg")


def writable(path: PathLike, argument: str, suffixes: Sequence[str]) -> Path:
    """Return `path`, having checked that a file of this kind can be written there."""
    target = Path(path).expanduser()
    try:
        if target.is_dir():
            raise OSError("it is a folder")
        if target.suffix.lower() not in suffixes:
            raise OSError(f"its name must end in {' or '.join(suffixes)}")
        if not target.parent.is_dir():
            raise OSError(f"there is no folder {target.parent}")
        if target.exists() and not os.access(target, os.W_OK):
            raise OSError("it is read-only")
        tempfile.TemporaryFile(dir=target.resolve().parent).close()
    except (OSError, ValueError) as error:
        cause = getattr(error, "strerror", None) or error
        raise InputError(f"{argument}: cannot write {path}: {cause}.") from None
    return target


@contextlib.contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """Yield a scratch path that takes the place of `path` if the block ends well.

    The scratch path is in the system's temporary folder, so that a run which is killed leaves
    nothing beside the user's files.
    """
    target = path.resolve()
    with tempfile.TemporaryDirectory(prefix="hazma-") as folder:
        scratch = Path(folder, path.name)
        with naming(path, within=folder):
            yield scratch
        with naming(path):
            _move(scratch, target)


def _move(scratch: Path, target: Path) -> None:
    if target.exists():
        shutil.copymode(target, scratch)
    # Only a rename within one folder is atomic.
    with tempfile.TemporaryDirectory(prefix=".hazma-", dir=target.parent) as folder:
        copy = shutil.copytree if scratch.is_dir() else shutil.copy
        os.replace(copy(scratch, Path(folder, target.name)), target)


@contextlib.contextmanager
def naming(path: Path, within: str = "") -> Iterator[None]:
    """Make an error in writing name `path`, unless it names another file than those `within`."""
    try:
        yield
    except OSError as error:
        if error.filename is not None and not str(error.filename).startswith(within):
            raise
        raise OSError(error.errno, error.strerror or str(error), str(path)) from None
