"""Methods of hazma 2.x that are not here. The error for each says where to look."""

from typing import NoReturn

MIGRATION = "If it is from hazma 2.x, see docs/migration.md in the manual of hazma-toolkit."


class _Absent:
    """It gives way to an attribute of a subclass, or of an instance."""

    def __init__(self, name: str, instead: str) -> None:
        self._name, self._instead = name, instead

    def __get__(self, instance: object, owner: type) -> NoReturn:
        said = f"{owner.__name__} has no attribute {self._name!r}. {MIGRATION} {self._instead}"
        raise AttributeError(said.strip())


def mark_absent(cls: type, names: str, instead: str = "") -> None:
    """Make the error for each of these methods of hazma 2.x point to the migration page.

    `instead` is a sentence that names what replaces them.
    """
    for name in names.split():
        setattr(cls, name, _Absent(name, instead))
