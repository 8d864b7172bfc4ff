"""Which table of the old workbook to migrate, and to which kind."""

from collections import Counter

from pressmet_xl.errors import InputError
from pressmet_xl.legacy.budget_apart import attach_totals, find_lists
from pressmet_xl.legacy.budget_finder import find_budgets
from pressmet_xl.legacy.migrate import budget, budget_terse, readings, series, turned
from pressmet_xl.legacy.migrate.blocks import find_blocks
from pressmet_xl.legacy.migrate.draft import Candidate, Draft
from pressmet_xl.legacy.migrate.old import Old
from pressmet_xl.xlsx.address import Area, position

_MOST_LISTED = 40
_NONE_FOUND = (
    "holds no budget and no table of readings that is known by its headings. A budget needs a column of sources and "
    'one such as "Standard uncertainty", or else "Type A" and "Type B", or "U (k = 2)", above a labelled total; '
    'readings need such as "Reference (bar)" and "Reading 1", "Reading 2"'
)


def find_candidates(old: Old) -> list[Candidate]:
    """In reading order."""
    known = find_budgets(old.book)
    known += budget_terse.find(old, known)
    attach_totals(old.study, known)
    counts = Counter(table.sheet.name for table in known)
    found = [one for table in known for one in budget.candidates(old, table, alone=counts[table.sheet.name] == 1)]
    found += turned.candidates(old, known)
    for table in find_lists(old.study, [(one.sheet, one.area) for one in found]):
        found += budget.candidates(old, table, alone=False)
    for sheet in old.book.sheets:
        budgets = [candidate.area for candidate in found if candidate.sheet == sheet]
        tables: list[Candidate] = []
        for block in find_blocks(old, sheet):
            own = list(readings.candidates(old, block)) or series.in_columns(old, block)
            tables += [candidate for candidate in own if not _within(candidate, budgets)]
        taken = [*budgets, *(candidate.area for candidate in tables)]
        found += [*tables, *(one for one in series.by_labels(old, sheet) if not _within(one, taken))]
    order = list(old.book.sheets)
    return sorted(found, key=lambda candidate: (order.index(candidate.sheet), *candidate.corner[1:]))


def choose(old: Old, found: list[Candidate], table: str | None, kind: str | None) -> tuple[Candidate, str]:
    """`table` is a number from the list, a sheet's name, or a cell of the table."""
    if not found:
        raise InputError(_NONE_FOUND)
    left = _picked(found, table) if table else found
    if not left:
        raise _listing(f"--table {table} names none of its tables", found, found)
    if kind and not (left := [candidate for candidate in left if kind in candidate.kinds]):
        raise _listing(f"has no table {'there ' * bool(table)}that suits the kind {kind}", found, found)
    left = [candidate for candidate in left if not old.book.sheets[candidate.sheet].hidden] or left
    left = [candidate for candidate in left if not candidate.is_minor] or left
    left = [candidate for candidate in left if not _feeds_a_budget(old, candidate, left)]
    if len(left) > 1:
        raise _listing(f"holds {len(left)} tables that could be migrated", left, found)
    if not kind and len(left[0].likely) > 1:
        options = " or ".join(f"--kind {name}" for name in left[0].likely)
        meanings = "gauge if the readings are those of the instrument under test, nabl141 if they are the standard's"
        raise InputError(
            f"the readings at {left[0].place} suit more than one kind; pick one with {options} ({meanings})"
        )
    return left[0], kind or left[0].likely[0]


def passed_over(found: list[Candidate], chosen: Candidate, draft: Draft) -> list[str]:
    """A warning for each other table, unless the chosen one is calculated from it."""
    used = {at[:2] for at in draft.cells}
    others = {
        one.place: number
        for number, one in reversed(list(enumerate(found, 1)))
        if (one.sheet, one.area.bottom) not in used and one.place != chosen.place
    }
    return [f"{place} was not migrated; --table {others[place]} picks it" for place in reversed(others)][:_MOST_LISTED]


def _within(candidate: Candidate, areas: list[Area]) -> bool:
    row, column = candidate.area.bottom, candidate.corner.column
    return any(_holds(area, row, column) or _holds(area, candidate.area.top + 1, column) for area in areas)


def _holds(area: Area, row: int, column: int) -> bool:
    return area.top <= row <= area.bottom and area.left <= column <= area.right


def _picked(found: list[Candidate], table: str) -> list[Candidate]:
    def on(sheet: str) -> list[Candidate]:
        name = sheet[1:-1].replace("''", "'") if sheet[:1] == sheet[-1:] == "'" else sheet
        return [candidate for candidate in found if candidate.sheet.casefold() == name.casefold()]

    if table.isdecimal() and 1 <= int(table) <= len(found):
        return [found[int(table) - 1]]
    if whole := on(table):
        return whole
    sheet, _, cells = table.rpartition("!")
    try:
        row, column = position(cells.partition(":")[0])
    except ValueError:
        return []
    around = [candidate for candidate in (on(sheet) if sheet else found) if _holds(candidate.area, row, column)]
    return [candidate for candidate in around if candidate.column == column] or around


def _feeds_a_budget(old: Old, candidate: Candidate, others: list[Candidate]) -> bool:
    """Readings from which a budget is calculated are a part of it."""
    budgets = [other for other in others if other.kinds == ("budget",) and not other.is_minor]
    if candidate in budgets:
        return False
    sources = old.sources(at for other in budgets for at in old.study.filled(other.sheet, other.area))
    return any(at.sheet == candidate.sheet and _holds(candidate.area, at.row, at.column) for at in sources)


def _listing(problem: str, listed: list[Candidate], found: list[Candidate]) -> InputError:
    lines = [
        f"  --table {found.index(one) + 1}  {one.place}: {one.description}, for the kind {' or '.join(one.likely)}"
        for one in listed[:_MOST_LISTED]
    ]
    more = [f"  and {len(listed) - _MOST_LISTED} more"] * (len(listed) > _MOST_LISTED)
    cure = f'pick one with --table and its number, its sheet, or one of its cells, as in --table "{listed[0].corner}"'
    return InputError("\n".join([f"{problem}; {cure}:", *lines, *more]))
