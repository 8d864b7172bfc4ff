"""The three comparisons of a verification: cells against the layout, results against Python, stored against fresh."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from pressmet_xl.sheets.book import Book
from pressmet_xl.sheets.outcome import Outcome
from pressmet_xl.sheets.specs import Slot
from pressmet_xl.xlsx.address import Address
from pressmet_xl.xlsx.formula import normal_form
from pressmet_xl.xlsx.model import Cell, Workbook
from pressmet_xl.xlsx.values import INFINITY, CellError, Value

TOLERANCE = 1e-9  # relative
_VAST = 1e20


@dataclass(frozen=True)
class Problem:
    """One reason why a workbook fails. `rule` is changed, disagrees or stale; `cell` is "" for a whole sheet."""

    sheet: str
    cell: str
    rule: str
    message: str

    def __str__(self) -> str:
        where = f"'{self.sheet}'!{self.cell}" if self.cell else f"sheet '{self.sheet}'" if self.sheet else "workbook"
        return f"{where}: {self.message}"


def _problem(at: Address, rule: str, message: str) -> Problem:
    return Problem(at.sheet, at.cell, rule, message)


def changes(book: Book, workbook: Workbook) -> Iterator[Problem]:
    """Sheets, names, constants and formulas that are not those of the layout."""
    yield from displacements(book, workbook)
    yield from _changed_cells(book, workbook, ("calc", "shown", "working"))
    if workbook.precision_as_displayed:
        yield Problem("", "", "changed", 'rounds every value to the digits shown; switch off "precision as displayed"')


def displacements(book: Book, workbook: Workbook) -> Iterator[Problem]:
    """Those changes after which an input cell may no longer mean what it did: to sheets, names and units."""
    for name in book.sheets:
        if name not in workbook.sheets:
            yield Problem(
                name, "", "changed", "is missing; give it its name back, or copy the inputs into a new workbook"
            )
    yield from _changed_cells(book, workbook, ("fixed",))
    defined: dict[str, list[str]] = {}
    for entry in workbook.names:
        if entry.sheet is None or entry.sheet in book.sheets:  # a copy of a sheet brings names of its own
            defined.setdefault(entry.name.casefold(), []).append(entry.formula)
    for name, cells in book.names.items():
        found = defined.get(name.casefold(), ["nothing"])
        if wrong := [text for text in found if text != cells and normal_form(text) != normal_form(cells)]:
            yield _problem(
                book.places[name].at(), "changed", f"its name {name} now stands for {wrong[0]}; set it to {cells}"
            )


def _changed_cells(book: Book, workbook: Workbook, roles: tuple[str, ...]) -> Iterator[Problem]:
    for name, plan in book.sheets.items():
        if sheet := workbook.sheets.get(name):
            for at, slot in plan.slots.items():
                if slot.role in roles and (message := _change(slot, sheet.cells.get(at) or Cell(), name)):
                    yield _problem(Address(name, *at), "changed", message)


def _change(slot: Slot, cell: Cell, sheet: str) -> str:
    if slot.formula is not None:
        if cell.formula is None:
            fate = "deleted" if cell.value is None else f"typed over with {shown(cell.value)}"
            return f"its formula was {fate}; restore ={slot.formula}"
        if cell.formula != slot.formula and normal_form(cell.formula, sheet) != normal_form(slot.formula, sheet):
            return f"its formula was altered to ={cell.formula}; restore ={slot.formula}"
        if slot.array and cell.array != slot.array:
            return f"its formula no longer fills {slot.array.text()}; enter it over that range again"
    elif slot.role == "calc" and cell.formula is not None:
        return f"holds ={cell.formula} in place of its part of a PM_ function's table; enter that function again"
    elif slot.role == "fixed" and (cell.formula is not None or not agree(cell.value, slot.value)):
        return f"was changed to {shown(cell.value)}; restore {shown(slot.value)}"
    return ""


def strays(book: Book, workbook: Workbook) -> Iterator[Address]:
    """Cells on our sheets that hold something where the layout has nothing, such as a reading below its table."""
    for name, plan in book.sheets.items():
        for at, cell in workbook.sheets[name].cells.items():
            slot = plan.slots.get(at)
            if (slot is None or (slot.role == "label" and slot.value is None)) and cell.value != "":
                yield Address(name, *at)


def expected_cells(
    book: Book, values: Mapping[str, Any], used: Mapping[str, list[int]], role: str
) -> dict[Address, Any]:
    """Python's value for each cell of that role. A result that Python lacks is an error in the kind."""
    expected: dict[Address, Value] = {}
    for name, place in book.places.items():
        first = book.sheets[place.sheet].slots.get((place.area.top, place.area.left))
        if first and first.role == role and first.name == name and (role == "calc" or name in values):
            rows = range(place.area.height)
            given = values[name] if place.column else [values[name]]
            column = dict(zip(used[place.table] if place.table else rows, given, strict=True))
            expected |= {place.at(row): as_cell(column.get(row)) for row in rows}
    return expected


def as_cell(value: Any) -> Value:
    value = value.item() if hasattr(value, "item") else value
    if value is None or isinstance(value, str | bool):
        return value
    return INFINITY if value == math.inf else float(value)


def disagreements(
    book: Book, outcome: Outcome, used: Mapping[str, list[int]], fresh: Mapping[Address, Value]
) -> Iterator[Problem]:
    expected = expected_cells(book, outcome.cells, used, "calc")
    for at, value in expected.items():
        if at in fresh and not agree(fresh[at], value, outcome.noise.get(book.slot(at).name, 0.0)):
            yield _problem(at, "disagrees", f"calculates {shown(fresh[at])}, but Python gives {shown(value)}")
    for at, value in fresh.items():
        if isinstance(value, CellError) and at not in expected and book.slot_at(at):
            yield _problem(at, "disagrees", f"calculates {value}")


def stale_values(
    book: Book, workbook: Workbook, outcome: Outcome, fresh: Mapping[Address, Value]
) -> Iterator[tuple[Address, str]]:
    """A cell without a stored value, as openpyxl saves them, is not stale."""
    for at, value in fresh.items():
        stored, slot = workbook.value(at), book.slot_at(at)
        if stored is None or slot is None or slot.role == "working":
            continue
        if not agree(stored, value, max(outcome.noise.get(name, 0.0) for name in (slot.name, *slot.uses))):
            yield at, f"stores {shown(stored)}, but calculates {shown(value)}"


def left_behind(workbook: Workbook) -> set[Address]:
    """The cells of the arrays that openpyxl has saved: it drops the first one's value, and keeps the others'."""
    return {
        Address(name, *at)
        for name, sheet in workbook.sheets.items()
        for cell in sheet.cells.values()
        if cell.array and cell.value is None
        for at in cell.array.positions()
    }


def reworded(book: Book, workbook: Workbook) -> Iterator[Address]:
    """Headings and labels that are not the layout's."""
    for name, plan in book.sheets.items():
        for at, slot in plan.slots.items():
            if slot.role == "label" and slot.value and not agree(workbook.value(Address(name, *at)), slot.value):
                yield Address(name, *at)


def agree(a: Value, b: Value, noise: float = 0.0) -> bool:
    if type(a) is float and type(b) is float:
        return abs(a - b) <= TOLERANCE * max(abs(a), abs(b)) + noise
    if isinstance(a, str) and isinstance(b, str):
        return a.replace(",", ".") == b.replace(",", ".")  # Excel writes numbers in text with the user's decimal mark
    if INFINITY in (a, b):  # degrees of freedom are infinite, or vast, as rounding leaves a type A term at 0 or not
        return any(type(value) is float and value > _VAST for value in (a, b))
    return a == b or (a in ("", None) and b in ("", None))


def shown(value: Value) -> str:
    if value in ("", None):
        return "a blank"
    return f"{value:.12g}" if isinstance(value, float) else repr(value) if isinstance(value, str) else str(value)
