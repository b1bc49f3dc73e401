"""From a user's file to text."""

import codecs
import os
import warnings
from pathlib import Path

from hazma_core._errors import InputError

MAX_BYTES = 5_000_000
_FILES_READ: set[Path] = set()

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_NOT_TEXT = {
    b"PK\x03\x04": "a spreadsheet or a zip archive",
    b"\xd0\xcf\x11\xe0": "a spreadsheet",
    b"\x1f\x8b": "a gzip archive",
    b"SIMPLE  =": "a FITS file",
    b"%PDF": "a PDF file",
}


def read_text(
    path: str | os.PathLike[str], *, words_matter: bool = False, most_bytes: int = MAX_BYTES
) -> str:
    """Return the text of a file of up to 5 MB in UTF-8, -16, -32 or Windows-1252, with \\n."""
    try:
        with Path(path).expanduser().open("rb") as stream:
            data = stream.read(most_bytes + 1)
    except (OSError, ValueError) as error:
        raise InputError(f"{path}: {getattr(error, 'strerror', error)}.") from None
    _FILES_READ.add(Path(path).expanduser().resolve())
    if len(data) > most_bytes:
        raise InputError(f"{path}: the file is larger than the limit of {most_bytes // 10**6} MB.")
    for start, what in _NOT_TEXT.items():
        if data.startswith(start):
            raise InputError(f"{path}: this is {what}; save it as plain text, such as CSV.")
    try:
        text = data.decode(_encoding(data))
    except UnicodeDecodeError:
        text = data.decode("cp1252", errors="replace")
        if words_matter:
            warnings.warn(f"{path} is not UTF-8, so it is read as Windows-1252.", stacklevel=1)
    if "\0" in text.rstrip("\0"):
        raise InputError(f"{path}: this is not a text file.")
    return text.replace("\ufeff", "").replace("\r\n", "\n").replace("\r", "\n").rstrip("\0\x1a")


def was_read(path: Path) -> bool:
    """Say whether this process has read a table or settings from `path`."""
    return path.resolve() in _FILES_READ


def _encoding(data: bytes) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    # Without a mark, UTF-16 shows as a zero in every other byte.
    even, odd = data[::2].count(0), data[1::2].count(0)
    if max(even, odd) > len(data) / 4:
        return "utf-16-be" if even > odd else "utf-16-le"
    return "utf-8"
