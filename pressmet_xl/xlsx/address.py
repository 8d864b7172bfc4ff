"""Cell addresses. Rows and columns count from 1."""

import re
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

Position = tuple[int, int]
MAX_ROW, MAX_COLUMN = 1_048_576, 16_384
_CELL = re.compile(r"\$?([A-Za-z]{1,3})\$?([0-9]+)")


@cache
def column_letters(column: int) -> str:
    """
    >>> column_letters(28)
    'AB'
    """
    before, last = divmod(column - 1, 26)
    return (column_letters(before) if before else "") + chr(65 + last)


@cache
def column_number(letters: str) -> int:
    return sum((ord(letter) - 64) * 26**place for place, letter in enumerate(reversed(letters.upper())))


def a1(row: int, column: int) -> str:
    return f"{column_letters(column)}{row}"


def position(cell: str) -> Position:
    """The row and column of an address such as B7. Raises ValueError for anything else."""
    match = _CELL.fullmatch(cell)
    if not match:
        raise ValueError(f"{cell!r} is not a cell address")
    return int(match[2]), column_number(match[1])


def quoted(sheet: str) -> str:
    return "'" + sheet.replace("'", "''") + "'"


class Address(NamedTuple):
    """One cell of a workbook."""

    sheet: str
    row: int
    column: int

    @property
    def cell(self) -> str:
        return a1(self.row, self.column)

    def __str__(self) -> str:
        return f"{quoted(self.sheet)}!{self.cell}"


class Area(NamedTuple):
    """A rectangle of cells."""

    top: int
    left: int
    bottom: int
    right: int

    @classmethod
    def parse(cls, text: str) -> "Area":
        first, _, last = text.partition(":")
        return cls(*position(first), *position(last or first))

    @property
    def height(self) -> int:
        return self.bottom - self.top + 1

    @property
    def width(self) -> int:
        return self.right - self.left + 1

    def positions(self) -> Iterator[Position]:
        return ((r, c) for r in range(self.top, self.bottom + 1) for c in range(self.left, self.right + 1))

    def text(self, anchor: str = "") -> str:
        """As B2:C5; with `anchor` "$", as $B$2:$C$5."""
        corners = dict.fromkeys([(self.top, self.left), (self.bottom, self.right)])
        return ":".join(f"{anchor}{column_letters(column)}{anchor}{row}" for row, column in corners)
