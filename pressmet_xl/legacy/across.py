"""Budgets with their sources across the top: the sheet is turned over its diagonal, and read like any other."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from pressmet_xl.legacy.budget_finder import find_budgets, overlap
from pressmet_xl.legacy.findings import Finding
from pressmet_xl.legacy.study import Study
from pressmet_xl.legacy.tables import BudgetTable, as_number
from pressmet_xl.legacy.wordings import column_roles, summary_role
from pressmet_xl.xlsx.address import MAX_COLUMN, Address, Area, Position, a1, column_letters, position
from pressmet_xl.xlsx.model import Cell, Sheet, Workbook
from pressmet_xl.xlsx.reference import Reference
from pressmet_xl.xlsx.tree import Node

_TELLING = frozenset({"standard", "contribution", "distribution"})
_TOTALS = frozenset({"combined", "total", "variance", "expanded", "k", "dof"})
_REACH = 14  # rows below the labels, in which the totals may stand
_WIDEST = 60


@dataclass(frozen=True)
class Across:
    """`table` and `study` are of the turned sheet."""

    study: Study
    table: BudgetTable

    @property
    def area(self) -> Area:
        return _turned_area(self.table.area)

    def back(self, at: Address) -> Address:
        return _turned_cell(at, self.table.sheet.name)

    def as_written(self, finding: Finding) -> Finding:
        """A finding in the turned sheet as one in the real sheet."""

        def columns(rows: re.Match[str]) -> str:
            return re.sub(r"\d+", lambda row: column_letters(int(row[0])), rows[0])

        message = re.sub(r"(?<= in )[A-Z]+\d+\b", lambda cell: a1(*position(cell[0])[::-1]), finding.message)
        message = re.sub(r"\brow", "column", re.sub(r"\brow [\d, ]+", columns, message))
        return replace(finding, at=finding.at and self.back(finding.at), message=message)


def find_across(study: Study, known: Sequence[BudgetTable]) -> Iterator[Across]:
    """Those that stand outside the budgets that are `known`."""
    for name, sheet in study.current.sheets.items():
        taken = [table.area for table in known if table.sheet.name == name]
        if rows := _rows_to_search(study, sheet, taken):
            turned = _turned_sheet(study, sheet, rows)
            tables = [t for t in _tables(turned) if not any(overlap(_turned_area(t.area), area) for area in taken)]
            if tables:
                whole = _turned_study(study, turned)
                yield from (Across(whole, table) for table in tables)


def _rows_to_search(study: Study, sheet: Sheet, taken: list[Area]) -> set[int]:
    """The rows near a label that only a budget has, with two entries beside it and another label above or below."""
    texts, rows = study.texts[sheet.name], set[int]()
    for (row, column), text in texts.items():
        if row <= MAX_COLUMN - 2 * _REACH and not _TELLING.isdisjoint(column_roles(text)):
            beside = sum((row, column + step) in sheet.cells for step in range(1, 5))
            others = (texts.get((row + step, column), "") for step in (-3, -2, -1, 1, 2, 3))
            inside = any(overlap(area, Area(row, column, row, column)) for area in taken)
            if beside > 1 and not inside and any(map(column_roles, others)):
                rows.update(range(row - 2 * _REACH, row + 2 * _REACH))
    return rows


def _tables(sheet: Sheet) -> Iterator[BudgetTable]:
    """Totals that stood below the labels now look like headings, so they are kept from the finder."""
    totals = dict(_lone_totals(sheet))
    lifted = {*totals, *(at for _, at in totals.values())}
    rest = replace(sheet, cells={at: cell for at, cell in sheet.cells.items() if at not in lifted})
    tables = find_budgets(Workbook({sheet.name: rest}))
    for table in tables:
        table.sheet, header = sheet, table.header
        following = [t.header.left for t in tables if t.header.left > header.right and t.header.top <= table.bottom]
        end = min([header.right + _REACH, *following])
        for (row, column), (role, at) in sorted(totals.items()):
            if header.top <= row <= header.bottom and header.left < column < end and role not in table.summary:
                table.summary[role], table.labels[role] = Address(sheet.name, *at), str(sheet.cells[row, column].value)
                table.header = table.header._replace(right=max(table.header.right, column))
        # Without a total or distributions, its columns may as well be pressures or instruments.
        if table.total or "expanded" in table.summary or any(map(table.distribution, table.rows)):
            yield table


def _lone_totals(sheet: Sheet) -> Iterator[tuple[Position, tuple[str, Position]]]:
    """The labels of totals that have one number to them, each with its role and that number's cell."""
    for (row, column), cell in sheet.cells.items():
        if isinstance(cell.value, str) and (role := summary_role(cell.value)) in _TOTALS:
            below = (at for step in range(1, _WIDEST) if (at := (row + step, column)) in sheet.cells)
            numbers = [at for at in below if as_number(sheet.cells[at].value) is not None]
            before = (sheet.cells.get((row, column - step)) for step in range(1, _REACH))
            labels = (other.value for other in before if other and isinstance(other.value, str))
            if len(numbers) == 1 and any(not _TELLING.isdisjoint(column_roles(label)) for label in labels):
                yield (row, column), (role, numbers[0])


def _turned_sheet(study: Study, sheet: Sheet, rows: set[int]) -> Sheet:
    """Its formulas say what they read, and are never calculated: VLOOKUP, for one, does not turn."""
    cells = {}
    for (row, column), cell in sheet.cells.items():
        if row in rows:
            formula = study.formulas[sheet.name].get((row, column))
            text = _turned_tree(formula.tree, Address(sheet.name, row, column)).spelt(column, row) if formula else None
            cells[column, row] = Cell(cell.value, text, None, cell.number_format)
    return Sheet(
        sheet.name, dict(sorted(cells.items())), merged=[_turned_area(a) for a in sheet.merged if a.top in rows]
    )


def _turned_tree(node: Node, at: Address) -> Node:
    if not node.reference:
        return node._replace(children=tuple(_turned_tree(child, at) for child in node.children))
    area = node.reference.area(at.row, at.column)
    if node.reference.sheet not in ("", at.sheet):
        return node._replace(reference=Reference(*area, sheet=node.reference.sheet))
    return node._replace(
        reference=Reference(area.left, min(area.top, MAX_COLUMN), area.right, min(area.bottom, MAX_COLUMN))
    )


def _turned_study(study: Study, turned: Sheet) -> Study:
    """Of cells outside the turned part, it has the values that are read."""
    sheets = {name: Sheet(name) for name in study.book.sheets} | {turned.name: turned}
    areas = {area for column, row in turned.cells for area in study.areas(Address(turned.name, row, column))}
    for at in study.filled_in(areas):
        if at.sheet != turned.name or at.row <= MAX_COLUMN:
            _, row, column = _turned_cell(at, turned.name)
            sheets[at.sheet].cells.setdefault((row, column), Cell(study.current.value(at)))
    whole = Study(Workbook(sheets))
    whole.current = whole.book
    whole.unchecked = {_turned_cell(at, turned.name): cause for at, cause in study.unchecked.items()}
    return whole


def _turned_cell(at: Address, sheet: str) -> Address:
    return Address(sheet, at.column, at.row) if at.sheet == sheet else at


def _turned_area(area: Area) -> Area:
    return Area(area.left, area.top, area.right, area.bottom)
