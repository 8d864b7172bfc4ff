"""Tells a budget's rows from the totals below them."""

from itertools import takewhile

from pressmet_xl.engine.graph import Index
from pressmet_xl.legacy.tables import BudgetTable, as_number
from pressmet_xl.legacy.wordings import CERTIFIED, mentions, summary_role
from pressmet_xl.xlsx.address import Address, Area

_LONGEST_GAP = 3  # empty rows inside a table, or between it and its totals
_SUMMARY_ROWS = 14
_RESULTS = ("contribution", "standard", "variance")
_BESIDE_THE_TOTAL = {"estimate": "value", "dof": "dof", "variance": "variance"}


def read_rows(table: BudgetTable, index: Index, end: int, right: int) -> None:
    """Fill in the table's rows and summary, from the rows before `end` and the columns up to `right`."""
    header, gap, closed = table.header, 0, 0
    table.rows, table.summary, table.labels, table.bottom = [], {}, {}, header.bottom
    for row in range(header.bottom + 1, end):
        columns = [column for _, column in index.within(Area(row, header.left, row, right))]
        if not columns:
            gap += 1
            if gap > _LONGEST_GAP:
                break
            continue
        if closed and row > closed + _SUMMARY_ROWS:
            break
        if _is_source(
            table, row, doubtful=bool(closed) or gap > 1 or (gap > 0 and not _total_follows(table, row, _SUMMARY_ROWS))
        ):
            if closed and (gap > 1 or "expanded" in table.summary):
                break
            table.rows.append(row)
            table.summary.clear()  # what came before were subtotals
            table.labels.clear()
            table.bottom, closed = row, 0
        elif table.rows and _read_summary(table, row, columns):
            table.bottom, closed = row, closed or row
        gap = 0


def _is_source(table: BudgetTable, row: int, doubtful: bool) -> bool:
    """`doubtful` is for rows that stand apart, which must be as complete as a row can be."""
    has = {role for column, role in table.roles.items() if as_number(table.value(row, column)) is not None}
    figures = has & {"quoted", "divisor", "sensitivity", "standard", "contribution"}
    if not figures - {"divisor", "sensitivity"} or _adds_up_rows(table, row):
        return False
    if len(figures) >= 3 or not table.rows:
        return True
    if doubtful:
        return len(figures) == 2 and "sensitivity" in figures
    if _labels(table, row):
        of_an_input = mentions(CERTIFIED, table.words(row)) and _total_follows(table, row, _SUMMARY_ROWS)
        return of_an_input or (len(figures) == 2 and _like_the_rows(table, row))
    return _total_follows(table, row, _LONGEST_GAP + 1) or not _is_result_row(table, row, figures)


def _labels(table: BudgetTable, row: int) -> set[str]:
    """What the words before the row's first number call it."""
    values = (table.value(row, column) for column in range(table.header.left, table.header.right + 1))
    words = takewhile(lambda value: not isinstance(value, float), values)
    return {summary_role(word) for word in words if isinstance(word, str)} - {""}


def _total_follows(table: BudgetTable, row: int, within: int) -> bool:
    return any(_labels(table, below) & {"combined", "total"} for below in range(row + 1, row + within))


def _like_the_rows(table: BudgetTable, row: int) -> bool:
    return bool(table.distribution(row)) or table.number(row, "sensitivity") is not None


def _is_result_row(table: BudgetTable, row: int, figures: set[str]) -> bool:
    """As in EA-4/02, where the last row has only the measurand's symbol, its estimate and its uncertainty."""
    if len(figures) > 1 or len(table.rows) < 2 or table.text(row, "distribution"):
        return False
    if not (table.text(row, "source") or table.text(row, "symbol")):
        return all(table.text(above, "source") or table.text(above, "symbol") for above in table.rows)
    marked = all(table.text(above, "distribution") or table.at(above, "sensitivity") for above in table.rows)
    return marked and not any(table.at(row + 1, role) for role in ("sensitivity", "distribution"))


def _adds_up_rows(table: BudgetTable, row: int) -> bool:
    """Whether a formula in the row's results reads two or more of the table's rows."""
    for column in (column for role in _RESULTS for column in table.columns(role)):
        areas = table.areas_read(row, column)
        areas = [
            area for area in areas if table.roles.get(area.left) in _RESULTS and not area.top <= row <= area.bottom
        ]
        if areas and sum(any(area.top <= above <= area.bottom for area in areas) for above in table.rows) > 1:
            return True
    return False


def _read_summary(table: BudgetTable, row: int, columns: list[int]) -> bool:
    """Note the figures of a row below the sources. Each belongs to the nearest label on its left."""
    groups: list[tuple[str, str, list[int]]] = [("", "", [])]
    for column in columns:
        value = table.value(row, column)
        if as_number(value) is not None:
            groups[-1][2].append(column)
        elif isinstance(value, str):
            role, (last_role, label, numbers) = summary_role(value), groups[-1]
            if numbers:
                groups.append((role, value, []) if role else (last_role, label, numbers))
            else:
                keep = last_role and (last_role != "total" or not role)
                groups[-1] = (last_role if keep else role, f"{label} {value}".strip(), numbers)
    found = False
    for role, label, numbers in groups:
        if not role and row <= table.bottom + 2 and not table.summary.keys() & {"combined", "total", "expanded"}:
            role = "total" if any(table.roles.get(column) in _RESULTS for column in numbers) else ""
        if numbers and role not in ("", "subtotal", "relative"):
            _note(table, row, role, label, numbers)
            found = True
    return found


def _note(table: BudgetTable, row: int, role: str, label: str, numbers: list[int]) -> None:
    def put(key: str, column: int) -> None:
        if key not in table.summary:
            table.summary[key], table.labels[key] = Address(table.sheet.name, row, column), label

    under = {table.roles.get(column, ""): column for column in reversed(numbers)}
    main = next((under[name] for name in (role, *_RESULTS) if name in under), numbers[0])
    if role == "expanded" and main == numbers[0] and len(numbers) > 1 and table.value(row, main) == 2:
        put("k", main)
        main = numbers[1]
    elif role == "expanded" and under.get("divisor", main) != main:
        put("k", under["divisor"])
    if role in ("combined", "total"):
        for name, key in _BESIDE_THE_TOTAL.items():
            if under.get(name, main) != main:
                put(key, under[name])
    if role == "total" and table.roles.get(main) == "variance" and "variance" not in table.summary:
        role = "variance"
    if table.roles.get(main) != "share" or role != "total":
        put(role, main)
