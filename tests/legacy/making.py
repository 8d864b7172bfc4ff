"""Makes workbooks from tables written as text: cells are parted by "|", and an apostrophe marks text, as in Excel."""

import io
import re
from dataclasses import dataclass, field

import openpyxl

from pressmet_xl.xlsx.address import Area, a1, column_letters, column_number, position
from pressmet_xl.xlsx.model import Cell, Sheet, Workbook


def content(text):
    if text.startswith("'"):
        return text[1:]
    try:
        return float(text)
    except ValueError:
        return text


def cells_of(table):
    lines = table.strip("\n").rstrip().split("\n")
    texts = {(r, c): text.strip() for r, line in enumerate(lines, 1) for c, text in enumerate(line.split("|"), 1)}
    return {at: content(text) for at, text in texts.items() if text}


def book_of(*tables, **sheets):
    """A workbook in memory with no stored values. A table without a name is on the sheet "Calc"."""

    def cell(value):
        return Cell(formula=value[1:]) if isinstance(value, str) and value.startswith("=") else Cell(value)

    named = dict(zip(["Calc"], tables, strict=False)) | sheets
    return Workbook({name: Sheet(name, {at: cell(v) for at, v in cells_of(t).items()}) for name, t in named.items()})


@dataclass(frozen=True)
class Fault:
    """Cells to change, and the rule that must report `at` (the first of them, unless given).

    With `same`, the right value that it reports must be that of the clean twin.
    """

    rule: str
    changes: dict[str, str]
    at: str = ""
    same: bool = True

    @property
    def cell(self):
        return self.at or next(iter(self.changes))


@dataclass(frozen=True)
class Layout:
    """A sound sheet, written as if at A1 and then moved to `corner`."""

    table: str
    faults: list[Fault] = field(default_factory=list)
    corner: str = "A1"
    merged: tuple[str, ...] = ()
    budgets: int = 0

    def moved(self, text):
        rows, columns = (n - 1 for n in position(self.corner))

        def move(match):
            return f"{match[1]}{column_letters(column_number(match[2]) + columns)}{match[3]}{int(match[4]) + rows}"

        return re.sub(r"(\$?)\b([A-Z])(\$?)(\d+)\b", move, text)

    def write(self, sheet, fault=None):
        cells = {a1(*at): value for at, value in cells_of(self.table).items()}
        cells |= {at: content(text) for at, text in fault.changes.items()} if fault else {}
        for at, value in cells.items():
            if value == "(hide)":
                sheet.row_dimensions[position(self.moved(at))[0]].hidden = True
                value = cells_of(self.table)[position(at)]
            if value != "":
                sheet[self.moved(at)] = self.moved(value) if str(value).startswith("=") else value
        for area in self.merged:
            sheet.merge_cells(Area.parse(self.moved(area)).text())


def twins(layouts):
    """An .xlsx with each layout on a sheet of its name, and with each of its faults on a sheet "name 1", ..."""
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, layout in layouts.items():
        layout.write(book.create_sheet(name))
        for number, fault in enumerate(layout.faults, 1):
            layout.write(book.create_sheet(f"{name} {number}"), fault)
    buffer = io.BytesIO()
    book.save(buffer)
    return buffer.getvalue()
