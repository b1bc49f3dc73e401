"""Methods of hazma 2.x that are not here. The error for each says where to look."""

from typing import NoReturn

MIGRATION = "If it is from hazma 2.x, see docs/migration.md in the manual of hazma-toolkit."


class _Absent:
    """It gives way to an attribute of a subclass, or of an instance."""

    def __init__(self, name: str) -> None:
        self._name = name

    def __get__(self, instance: object, owner: type) -> NoReturn:
        raise AttributeError(f"{owner.__name__} has no attribute {self._name!r}. {MIGRATION}")


def mark_absent(cls: type, names: str) -> None:
    """Make the error for each of these methods of hazma 2.x point to the migration page."""
    for name in names.split():
        setattr(cls, name, _Absent(name))
