"""Opening one of our workbooks after a user has had it: its bytes, its fresh values, and its own verdict."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from os import PathLike
from pathlib import Path
from typing import BinaryIO

from pressmet_xl.engine.embedded import Engine
from pressmet_xl.engine.formulas import read_formulas
from pressmet_xl.engine.reach import uncalculable
from pressmet_xl.errors import InputError
from pressmet_xl.files import read_bytes
from pressmet_xl.sheets.book import Book
from pressmet_xl.xlsx.address import Address
from pressmet_xl.xlsx.model import Workbook
from pressmet_xl.xlsx.values import Value

BookSource = str | PathLike[str] | bytes | bytearray | memoryview | BinaryIO


@contextmanager
def opened(book: BookSource) -> Iterator[bytes]:
    """The bytes of a workbook; errors raised meanwhile name its file."""
    if not isinstance(book, str | PathLike):
        yield bytes(book) if isinstance(book, bytes | bytearray | memoryview) else book.read()
        return
    data = read_bytes(Path(book))
    try:
        yield data
    except InputError as error:
        raise error.within(book) from None


def recalculated(layout: Book, workbook: Workbook) -> dict[Address, Value]:
    """By the embedded engine. A formula of the user's own that it cannot calculate matters only in an input cell."""
    cells = ((name, at, cell) for name, sheet in workbook.sheets.items() for at, cell in sheet.cells.items())
    if not any(cell.formula and _is_users(layout, Address(name, *at)) for name, at, cell in cells):
        return Engine(workbook).values()
    formulas = read_formulas(workbook)
    for at, reason in uncalculable(workbook).items():
        slot = layout.slot_at(at)
        if slot and slot.role == "input":
            raise InputError(f"{reason}; type its value into the cell", str(at))
        formulas[at.sheet].pop((at.row, at.column), None)
    return Engine(workbook, formulas=formulas).values()


def _is_users(layout: Book, at: Address) -> bool:
    slot = layout.slot_at(at)
    return slot is None or slot.formula is None


def refuse_red_check(layout: Book, fresh: Mapping[Address, Value]) -> None:
    """The sheets are stricter than Python about such things as a unit's spelling, and then show no results."""
    for name in ("input_checks", "error_checks"):
        place = layout.places[name]
        for row in range(place.area.height):
            if message := fresh.get(place.at(row)):
                raise InputError(f"a check is red: {message}; retype that input")
