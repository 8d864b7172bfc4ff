"""Finds budget tables by their headings, wherever they stand."""

import math
from collections.abc import Callable, Iterator
from itertools import pairwise

from pressmet_xl.engine.graph import Index
from pressmet_xl.legacy.budget_rows import read_rows
from pressmet_xl.legacy.tables import BudgetTable, as_number
from pressmet_xl.legacy.wordings import DIVISOR, TEXT_ROLES, TYPE_A_OR_B, column_roles, distribution_named, mentions
from pressmet_xl.xlsx.address import MAX_ROW, Area, Position
from pressmet_xl.xlsx.model import Sheet, Workbook

_HEADER_ROWS = 4
_SAMPLE_ROWS = 12  # so many rows tell whether a column holds numbers or text
_PRECEDENCE = ("dof", "share", "variance", "contribution", "sensitivity", "divisor", "standard", "quoted", "estimate")


Vocabulary = Callable[[str], tuple[str, ...]]  # the roles that a heading may stand for


def find_budgets(book: Workbook, roles_of: Vocabulary = column_roles) -> list[BudgetTable]:
    """Every budget table, in reading order. It goes by values: `Study(book).current` has them for any workbook."""
    return [table for sheet in book.sheets.values() for table in _Finder(sheet, roles_of).tables()]


class _Finder:
    def __init__(self, sheet: Sheet, roles_of: Vocabulary) -> None:
        self.sheet, self.roles_of = sheet, roles_of
        self.texts: dict[int, dict[int, str]] = {}
        for (row, column), cell in sheet.cells.items():
            if type(cell.value) is str and cell.value.strip():
                self.texts.setdefault(row, {})[column] = cell.value.strip()
        self.spans: dict[Position, Area] = {(area.top, area.left): area for area in sheet.merged}

    def tables(self) -> list[BudgetTable]:
        anchors = [(row, span) for row in sorted(self.texts) if self._may_head(row) for span in self._side_by_side(row)]
        headed: list[BudgetTable] = []
        for row, (left, right) in anchors:
            if not any(overlap(table.header, Area(row, left, row, right)) for table in headed[-8:]):
                headed += self._headed(row, left, right)
        index = Index(self.sheet.cells if headed else ())
        for table in headed:
            own, others = table.header, [other.header for other in headed]
            end = min(
                (other.top for other in others if overlap(other, own._replace(top=own.bottom + 1, bottom=MAX_ROW))),
                default=MAX_ROW,
            )
            beside = [other.left - 1 for other in others if other.left > own.right and other.top < end]
            right = min([own.right + 2, *beside])
            _complete_pair(table)
            read_rows(table, index, end, right)
            if not table.rows and table.pair(list(table.headings)):  # no column with figures has its role yet
                _settle_roles(table)
                read_rows(table, index, end, right)
            _settle_roles(table)
            read_rows(table, index, end, right)  # the totals stand under the columns that are now known
        return [table for table in headed if len(table.rows) >= 2]

    def _may_head(self, row: int) -> bool:
        """Whether two of its columns have a known heading, in this row, running on below it or merged above it."""
        below = self.texts.get(row + 1, {})
        known = sum(bool(self.roles_of(text)) for text in self.texts[row].values())
        if known == 1 and len(self.texts[row]) == 2:
            known = sum(bool(self.roles_of(f"{text} {below.get(c, '')}")) for c, text in self.texts[row].items())
        above = (text for column, text in self.texts.get(row - 1, {}).items() if (row - 1, column) in self.spans)
        return known > 1 or (known == 1 and len(self.texts[row]) > 2 and any(map(column_roles, above)))

    def _side_by_side(self, row: int) -> Iterator[tuple[int, int]]:
        """The columns of each table that this row may head: after a gap, a heading that comes again starts another."""
        texts = self.texts[row]
        columns = sorted(texts)
        first = columns[0]
        for before, column in pairwise(columns):
            again = any(texts[column] == texts[other] for other in columns if first <= other < column)
            gap = column - self._right(row, before) - 1
            if (gap and again) or (
                gap and self._empty(row, self._right(row, before) + 1) and self._whole(row, first, before, column)
            ):
                yield first, self._right(row, before)
                first = column
        yield first, self._right(row, columns[-1])

    def _whole(self, row: int, first: int, last: int, following: int) -> bool:
        """Whether a gap parts two things, and is not a spacer in one table."""
        known = {role for c, text in self.texts[row].items() if first <= c <= last for role in column_roles(text)[:1]}
        roles = column_roles(self.texts[row][following])
        return len(known) < 2 or not roles or roles[0] in known

    def _empty(self, row: int, column: int) -> bool:
        return not any((below, column) in self.sheet.cells for below in range(row, row + _HEADER_ROWS))

    def _right(self, row: int, column: int) -> int:
        return self.spans[row, column].right if (row, column) in self.spans else column

    def _heads(self, row: int, left: int, right: int, *, above: bool = False) -> bool:
        """Whether a row beside a known header row belongs to the header too."""
        cells = [self.sheet.cells.get((row, column)) for column in range(left, right + 1)]
        numbers = [cell.value for cell in cells if cell and isinstance(cell.value, float)]
        if len(numbers) > 3 and numbers == list(range(1, len(cells) + 1)):
            return True  # the columns are numbered
        texts = {column: text for column, text in self.texts.get(row, {}).items() if left <= column <= right}
        if numbers or any(cell and cell.formula and not cell.value for cell in cells):
            return False
        if above:
            return any(
                column_roles(text) and self._right(row, c) - c < right - left for c, text in texts.items() if c > left
            )
        return any(column > left for column in texts) and not any(map(_is_entry, texts.values()))

    def _headed(self, row: int, left: int, right: int) -> Iterator[BudgetTable]:
        if sum((row, c) in self.sheet.cells and c not in self.texts[row] for c in range(left, right + 1)) > 1:
            return
        top = bottom = row
        while bottom - top + 1 < _HEADER_ROWS and self._heads(bottom + 1, left, right):
            bottom += 1
        if self._heads(top - 1, left, right, above=True):
            top -= 1
        while any(left - 1 in self.texts.get(line, ()) for line in range(top, bottom + 3)):
            left -= 1
        while any(right + 1 in self.texts.get(line, ()) for line in range(top, bottom + 1)):
            right += 1
        header = Area(top, left, bottom, right)
        parts = self._headings(header)
        roles = {
            column: role
            for column in range(left, right + 1)
            if (role := self._role(header, column, parts.get(column, [])))
        }
        if _is_budget(set(roles.values())):
            headings = {column: " ".join(texts) for column, texts in sorted(parts.items())}
            yield BudgetTable(self.sheet, header, headings, roles, self._title(header), bottom=bottom)

    def _headings(self, header: Area) -> dict[int, list[str]]:
        parts: dict[int, list[str]] = {}
        for row, column in header.positions():
            if text := self.texts.get(row, {}).get(column):
                for covered in range(column, min(self._right(row, column), header.right) + 1):
                    parts.setdefault(covered, []).append(text)
        for column in range(header.left + 2, header.right + 1) if header.height > 1 else ():
            own, before = parts.get(column, []), parts.get(column - 1, [])
            if len(own) == 1 < len(before) and own[0][0].isdecimal() and before[-1][0].isdecimal():
                own[:0] = before[:-1]  # a heading over "1 MPa", "5 MPa" and so on, which was not merged
        return parts

    def _role(self, header: Area, column: int, parts: list[str]) -> str:
        """The likeliest role by the heading, among those that suit what the column holds."""
        rows = range(header.bottom + 1, header.bottom + _SAMPLE_ROWS)
        filled = [any((row, c) in self.sheet.cells for c in range(header.left, header.right + 1)) for row in rows]
        last = next(
            (row for row, before, here in zip(rows[1:], filled, filled[1:], strict=False) if before and not here),
            rows.stop,
        )
        cells = (self.sheet.cells.get((row, column)) for row in range(rows.start, last))
        values = [cell.value for cell in cells if cell and cell.value not in (None, "")][:4]
        numbers = sum(as_number(value) is not None for value in values)
        offered = {role for text in (*parts, " ".join(parts)) for role in self.roles_of(text)}
        if 2 * numbers >= len(values) or ("dof" in offered) or (numbers and offered.isdisjoint(TEXT_ROLES)):
            empty = TEXT_ROLES[:-1] if not values else ()
            return next((role for role in (*_PRECEDENCE, *empty) if role in offered), "") if values or parts else ""
        if values and all(isinstance(value, str) and _is_entry(value) and len(value) > 1 for value in values[:2]):
            return "distribution" if "source" not in offered or "distribution" in offered else "source"
        return next((role for role in TEXT_ROLES if role in offered), "source" if column == header.left else "")

    def _title(self, header: Area) -> str:
        for row in range(header.top - 1, header.top - 5, -1):
            texts = [text for column, text in sorted(self.texts.get(row, {}).items()) if column <= header.right]
            if len(texts) == 1 or (texts and min(self.texts[row]) < header.left):
                return texts[-1]
        return ""


def _is_entry(text: str) -> bool:
    """Whether this is what a row of a budget holds, and no heading would be."""
    return len(text) > 1 and bool(distribution_named(text)) and not column_roles(text)


def overlap(one: Area, other: Area) -> bool:
    return one.top <= other.bottom and other.top <= one.bottom and one.left <= other.right and other.left <= one.right


def _is_budget(roles: set[str]) -> bool:
    if roles.isdisjoint({"source", "symbol"}):
        return len(roles & {"distribution", "sensitivity", "standard", "contribution"}) >= 3
    if "standard" in roles or ("contribution" in roles and roles & {"quoted", "distribution", "sensitivity", "dof"}):
        return True
    return bool(roles & {"quoted", "estimate"}) and ("distribution" in roles or {"divisor", "sensitivity"} <= roles)


def _complete_pair(table: BudgetTable) -> None:
    """Of two columns such as "Type A" and "Type B", only one may have the heading that is meant for both."""
    pair = table.pair(list(table.headings))
    known = [table.roles[column] for column in pair if column in table.roles]
    if known in (["quoted"], ["standard"], ["contribution"]):
        table.roles = dict(sorted((table.roles | dict.fromkeys(pair, known[0])).items()))


def _settle_roles(table: BudgetTable) -> None:
    """Decide by the figures what headings leave open."""
    roles = table.roles
    divisors = table.columns("divisor")
    named = [column for column in divisors if mentions(DIVISOR, table.headings[column])]
    roles.update({column: "k" for column in divisors if named and column not in named})
    for column in (*table.columns("contribution"), *table.columns("variance")):
        total = sum(as_number(table.value(row, column)) or 0.0 for row in table.rows)
        whole = any(math.isclose(total, whole, rel_tol=0.01) for whole in (1, 100))
        if "%" in table.headings.get(column, "") and (whole or _reads_the_total(table, column)):
            roles[column] = "share"
    for column in table.columns("quoted"):
        if (
            not table.columns("standard")
            and table.columns("sensitivity")
            and column > table.columns("sensitivity")[0]
            and len(table.columns("quoted")) > 1
        ):
            roles[column] = "standard"
    if not table.columns("quoted") and table.columns("estimate") and _estimates_are_quoted(table):
        roles[table.columns("estimate")[-1]] = "quoted"
    if not table.columns("standard") and not table.columns("contribution"):
        typed = [c for c, heading in table.headings.items() if c not in roles and mentions(TYPE_A_OR_B, heading)]
        roles.update(dict.fromkeys(typed if len(typed) == 2 else (), "standard"))
    standards, sensitivities = table.columns("standard"), table.columns("sensitivity")
    last = standards and sensitivities and not table.columns("contribution") and standards[-1] > sensitivities[0]
    if last and len(standards) == 2 and table.pair(standards):
        roles.update(dict.fromkeys(standards if _includes_sensitivity(table) else (), "contribution"))
    elif last and (len(standards) > 1 or _includes_sensitivity(table)):
        roles[standards[-1]] = "contribution"


def _reads_the_total(table: BudgetTable, column: int) -> bool:
    areas = table.areas_read(table.rows[0], column) if table.rows else []
    return any(
        area.bottom >= table.rows[-1] and table.roles.get(area.left) in ("standard", "contribution", "variance")
        for area in areas
    )


def _estimates_are_quoted(table: BudgetTable) -> bool:
    """Whether the column headed "Value" is the uncertainty before its divisor, as in UKAS M3003."""
    results = [role for role in ("standard", "contribution") if table.columns(role)]
    if not results:
        return True
    column, fits = table.columns("estimate")[-1], 0
    for row in table.rows:
        value, result = as_number(table.value(row, column)), table.number(row, results[0])
        if value and result:
            ratios = [abs(value * (factor or 1) / result) for factor in (1, table.number(row, "sensitivity"))]
            divisors = (
                [table.number(row, "divisor")] if table.columns("divisor") else [1, 2, 2**0.5, 3**0.5, 6**0.5, 12**0.5]
            )
            fits += any(math.isclose(ratio, divisor or 1, rel_tol=0.05) for ratio in ratios for divisor in divisors)
    return 2 * fits > sum(table.number(row, results[0]) != 0 for row in table.rows)


def _includes_sensitivity(table: BudgetTable) -> bool:
    """Whether a "standard uncertainty" to the right of the sensitivities has been multiplied by them."""
    votes = []
    for row in table.rows:
        quoted, u, slope = (abs(table.number(row, role) or 0) for role in ("quoted", "standard", "sensitivity"))
        read = (area.left for area in table.areas_read(row, table.columns("standard")[-1]))
        if table.columns("sensitivity")[0] in read:
            return True
        if quoted and u and slope and slope != 1:
            plain = math.log(quoted) - math.log(abs(table.number(row, "divisor") or 0) or 2) - math.log(u)
            votes.append(abs(plain + math.log(slope)) < abs(plain))
    return any(votes) and 2 * sum(votes) >= len(votes)
