"""A reference in a formula, held so that it reads the same in every cell that the formula is copied to."""

import re
from typing import NamedTuple

from pressmet_xl.xlsx.address import MAX_COLUMN, MAX_ROW, Area, column_letters, column_number, quoted

_CORNER = re.compile(r"(?:(\$?)([A-Za-z]+))?(?:(\$?)([0-9]+))?")


class Reference(NamedTuple):
    """Each edge is a row or column where it is `anchored` with $, and otherwise a distance from the formula."""

    top: int
    left: int
    bottom: int
    right: int
    anchored: tuple[bool, bool, bool, bool] = (True, True, True, True)
    sheet: str = ""  # empty for the formula's own

    @classmethod
    def parse(cls, text: str, row: int, column: int, sheet: str = "") -> "Reference":
        """The reference `text` (B2, $B2:C$5, B:C or 2:5) in a formula at that row and column."""
        first, _, last = text.partition(":")
        top, left, fixed_top, fixed_left = _corner(first, row, column, 1, 1)
        bottom, right, fixed_bottom, fixed_right = _corner(last or first, row, column, MAX_ROW, MAX_COLUMN)
        return cls(top, left, bottom, right, (fixed_top, fixed_left, fixed_bottom, fixed_right), sheet)

    @property
    def single(self) -> bool:
        """Whether it is one cell wherever it stands."""
        return self.top == self.bottom and self.left == self.right and self.anchored[:2] == self.anchored[2:]

    def area(self, row: int, column: int) -> Area:
        """The cells meant by a formula at that row and column. Distances wrap round the sheet, as in Excel's names."""
        top, left, bottom, right, anchored, _ = self
        if not anchored[0]:
            top = (top + row - 1) % MAX_ROW + 1
        if not anchored[1]:
            left = (left + column - 1) % MAX_COLUMN + 1
        if not anchored[2]:
            bottom = (bottom + row - 1) % MAX_ROW + 1
        if not anchored[3]:
            right = (right + column - 1) % MAX_COLUMN + 1
        if top > bottom:
            top, bottom = bottom, top
        return Area(top, left, bottom, right) if left <= right else Area(top, right, bottom, left)

    def text(self, row: int, column: int) -> str:
        """As a formula at that row and column spells it.

        >>> Reference.parse("$B2:C$5", 1, 1, "2A").text(2, 2)
        "'2A'!$B3:D$5"
        """
        top, left, bottom, right = self.area(row, column)
        signs = ["$" if fixed else "" for fixed in self.anchored]
        rows = f"{signs[0]}{top}", f"{signs[2]}{bottom}"
        columns = signs[1] + column_letters(left), signs[3] + column_letters(right)
        if self.single:
            cells = columns[0] + rows[0]
        elif (top, bottom) == (1, MAX_ROW):
            cells = ":".join(columns)
        elif (left, right) == (1, MAX_COLUMN):
            cells = ":".join(rows)
        else:
            cells = f"{columns[0]}{rows[0]}:{columns[1]}{rows[1]}"
        return f"{quoted(self.sheet)}!{cells}" if self.sheet else cells


def _corner(text: str, row: int, column: int, open_row: int, open_column: int) -> tuple[int, int, bool, bool]:
    match = _CORNER.fullmatch(text)
    if not match:
        raise ValueError(f"{text!r} is not a reference")
    column_anchor, letters, row_anchor, digits = match.groups("")
    fixed_row, fixed_column = bool(row_anchor or not digits), bool(column_anchor or not letters)
    at_row, at_column = int(digits) if digits else open_row, column_number(letters) if letters else open_column
    if not (1 <= at_row <= MAX_ROW and at_column <= MAX_COLUMN):
        raise ValueError(f"{text!r} is outside the sheet")
    return (
        at_row if fixed_row else at_row - row,
        at_column if fixed_column else at_column - column,
        fixed_row,
        fixed_column,
    )
