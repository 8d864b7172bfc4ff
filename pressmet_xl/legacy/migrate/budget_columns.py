"""Budgets with several columns of uncertainties: types A and B, the parts of a + b·p, or one for each pressure."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

from pressmet_xl.errors import InputError
from pressmet_xl.legacy.figures import Figure, figure
from pressmet_xl.legacy.findings import shown
from pressmet_xl.legacy.migrate.draft import same
from pressmet_xl.legacy.migrate.old import FRACTION, Old
from pressmet_xl.legacy.migrate.old_row import OldRow, is_nothing
from pressmet_xl.legacy.migrate.wordings import unit_in
from pressmet_xl.legacy.tables import BudgetTable, as_number
from pressmet_xl.legacy.wordings import mentions, part_named, summary_role
from pressmet_xl.xlsx.address import Address, Area, column_letters

_TOTALS = ("combined", "total", "variance", "expanded")


def _results(table: BudgetTable) -> list[int]:
    return table.columns("contribution") or table.columns("standard") or table.columns("quoted")


def _figures(table: BudgetTable, column: int) -> dict[int, float]:
    """By row, but for zeros."""
    return {row: number for row in table.rows if (number := as_number(table.value(row, column)))}


def _types(table: BudgetTable, columns: Sequence[int]) -> list[int]:
    """The columns of type A and of type B, if these are the two and they state no different units."""
    pair = table.pair(columns) if len(columns) == 2 else []
    units = {unit_in(table.headings[column]) for column in pair} - {""}
    return pair if pair and part_named(table.headings[pair[0]]) == "type A" and len(units) < 2 else []


def _without(table: BudgetTable, columns: Sequence[int]) -> BudgetTable:
    return replace(table, roles={column: role for column, role in table.roles.items() if column not in columns})


def _refuse_unreadable(table: BudgetTable, row: int, column: int) -> None:
    """The number in the row's other column must not hide that this one cannot be read."""
    value = table.value(row, column)
    if as_number(value) is None and not is_nothing(value):
        where = str(Address(table.sheet.name, row, column))
        raise InputError(f"holds {shown(value)} and not a number; correct it, and migrate again", where)


def by_type(old: Old, table: BudgetTable, row: int) -> list[OldRow]:
    """The row as one input, or as two if it has a figure both of type A and of type B."""
    pairs = [pair for role in ("quoted", "standard", "contribution") if (pair := _types(table, table.columns(role)))]
    if not pairs:
        return [OldRow(old, table, row, {})]
    of_a, of_b = ([pair[side] for pair in pairs] for side in (0, 1))
    for column in (*of_a, *of_b):
        _refuse_unreadable(table, row, column)
    has_a, has_b = (any(as_number(table.value(row, column)) for column in side) for side in (of_a, of_b))
    if not (has_a and has_b):
        is_a = has_a or (not has_b and is_nothing(table.value(row, of_b[-1])))
        return [OldRow(old, _without(table, of_b if is_a else of_a), row, {})]
    if not _types(table, _results(table)):  # a later column has the two together
        return [OldRow(old, _without(table, [*of_a, *of_b]), row, {})]
    joint = [c for role in ("quoted", "standard", "variance") for c in table.columns(role) if c not in (*of_a, *of_b)]
    return [
        OldRow(old, _without(table, [*joint, *of_b, *table.columns("distribution")]), row, {}, "type A"),
        OldRow(old, _without(table, [*joint, *of_a, *table.columns("dof")]), row, {}, "type B"),
    ]


def without_subtotals(old: Old, table: BudgetTable, right: Figure) -> BudgetTable:
    """A total under type A with another beside it under type B is not the budget's. `right` is what the rows give."""
    pair = _types(table, _results(table))

    def is_subtotal(at: Address) -> bool:
        under_both = at.column in pair and all(old.number(at._replace(column=c)) is not None for c in pair)
        return under_both and len(_columns_read(old, table, at)) < 2

    summary = {key: at for key, at in table.summary.items() if key not in _TOTALS or not is_subtotal(at)}
    if table.total and table.total not in summary.values():
        below = Area(table.rows[-1] + 1, table.header.left, table.bottom, table.header.right + 2)
        for at in sorted(old.study.filled(table.sheet.name, below)):
            found, role = figure(old.study, at), summary_role(table.words(at.row).partition(" ; ")[0])
            if found and found.fits(right) and role in ("combined", "total") and not is_subtotal(at):
                summary.setdefault("combined", at)
    return replace(table, summary=summary)


def _columns_read(old: Old, table: BudgetTable, total: Address) -> set[int]:
    """The columns of results that a total takes in, at once or by way of subtotals."""
    cells = {Address(table.sheet.name, row, column) for row in table.rows for column in _results(table)}
    workings = old.sources([total]) - old.sources(cells)
    return {at.column for cell in workings for at in old.study.reads(cell) if at in cells}


def unlike_parts(old: Old, table: BudgetTable) -> dict[int, BudgetTable]:
    """Each column as a budget of its own, where they are parts of one uncertainty that do not add as they stand."""
    columns = [column for column in _results(table) if _figures(table, column)]
    if len(columns) < 2 or _types(table, _results(table)) or not _are_parts(old, table, columns):
        return {}
    return {column: _part(old, table, column) for column in columns}


def _are_parts(old: Old, table: BudgetTable, columns: list[int]) -> bool:
    """By their headings; by being absolute and relative, for different rows; or by one total that takes in both."""

    def is_relative(column: int) -> bool:
        heading, first = table.headings.get(column, ""), min(_figures(table, column))
        shown_so = old.unit(Address(table.sheet.name, first, column), "") == FRACTION
        return shown_so or "%" in heading or mentions(r"\bppm\b|relati|\brel\b", heading)

    if table.pair(columns):
        return True
    if len(set(map(is_relative, columns))) > 1 and len({frozenset(_figures(table, c)) for c in columns}) > 1:
        return True
    total = table.total or table.summary.get("expanded")
    return bool(total and table.roles[columns[0]] != "quoted" and len(_columns_read(old, table, total)) > 1)


def _part(old: Old, table: BudgetTable, column: int) -> BudgetTable:
    """It has the rows with an entry in the column, and only the totals that are of that column alone."""
    columns, summary = _results(table), dict[str, Address]()
    for key, at in table.summary.items():
        own = at._replace(column=column)
        read = _columns_read(old, table, own)
        under_each = sum(old.number(at._replace(column=other)) is not None for other in columns) > 1
        if old.number(own) and (read == {column} or (under_each and not read)):
            summary[key] = own
        elif key in ("k", "probability"):
            summary[key] = at
    rows = [row for row in table.rows if table.value(row, column) != 0 and not is_nothing(table.value(row, column))]
    earlier = table.pair([c for c in table.roles if c not in columns])
    others = [c for c in earlier if part_named(table.headings[c]) != part_named(table.headings.get(column, ""))]
    others += [c for c in (*columns, *table.columns("variance")) if c != column]
    return replace(_without(table, others), rows=rows, summary=summary)


def notes(table: BudgetTable, whole: BudgetTable | None, rows: Sequence[OldRow]) -> Iterator[str]:
    """What was made of the columns. `whole` is the table of which this is one part."""
    if whole:
        (own,) = _results(table)
        for number in table.rows:
            _refuse_unreadable(table, number, own)
        others = (f"{column_letters(c)} ({whole.headings.get(c, '')})" for c in _results(whole) if c != own)
        yield (
            f"{Address(table.sheet.name, table.header.bottom, own)}: this is only one part of the old budget; it leaves"
            f" out column {', '.join(others)}, so its result is not the whole uncertainty"
        )
    for row in rows:
        if row.part == "type A" and math.isfinite(row.table.dof(row.row)):
            yield f"{row.at('dof')}: these degrees of freedom were taken to be those of the row's type A figure alone"


def by_column(old: Old, table: BudgetTable) -> dict[int, BudgetTable]:
    """A table with results for several pressures as one for each. The same in other units counts once."""
    columns, total = table.columns("contribution") or table.columns("standard"), table.total
    if len(columns) < 2 or _types(table, columns):
        return {0: table}

    def only(column: int) -> BudgetTable:
        roles = {c: role for c, role in table.roles.items() if c == column or c not in columns}
        summary = {key: at._replace(column=column) if at.column in columns else at for key, at in table.summary.items()}
        return replace(table, roles=roles, summary={key: at for key, at in summary.items() if old.number(at)})

    def sizes(column: int) -> list[float]:
        return [abs(old.number(Address(table.sheet.name, row, column)) or 0.0) for row in table.rows]

    def is_multiple(column: int, of: int) -> bool:
        own, other = sizes(column), sizes(of)
        return all(same(a * sum(other), b * sum(own)) for a, b in zip(own, other, strict=True))

    if total and total.column not in columns:
        read = {at.column for at in old.study.reads(total) if at.row in table.rows}
        stated = figure(old.study, total) or Figure(0.0)
        fitting = (c for c in columns if c in read or stated.fits_scaled(Figure(math.hypot(*sizes(c)))))
        return {0: only(next(fitting, columns[0]))}
    totalled = [column for column in columns if not total or old.number(total._replace(column=column))] or columns
    units = {column: unit_in(table.headings.get(column, "")) for column in columns}
    first = totalled[0]
    distinct = [c for c in totalled if c == first or not (units[c] != units[first] and is_multiple(c, first))]
    return {column if distinct[1:] else 0: only(column) for column in distinct}
