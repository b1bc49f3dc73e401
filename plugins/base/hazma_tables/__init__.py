"""Reading tables of numbers, and settings, as people save them."""

from hazma_tables._header import Column
from hazma_tables._settings import Settings
from hazma_tables._table import Table, read_table
from hazma_tables._text import was_read

__all__ = ["Column", "Settings", "Table", "read_table", "was_read"]
