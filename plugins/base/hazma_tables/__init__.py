"""Reading tables of numbers, and settings, as people save them."""

from hazma_tables._curves import Published, read_published
from hazma_tables._header import Column
from hazma_tables._request import split_options
from hazma_tables._settings import Settings
from hazma_tables._table import Table, read_table
from hazma_tables._text import was_read
from hazma_tables._yields import read_yields

__all__ = [
    "Column",
    "Published",
    "Settings",
    "Table",
    "read_published",
    "read_table",
    "read_yields",
    "split_options",
    "was_read",
]
