"""Budgets with no column headed as a standard uncertainty: only "Type A" and "Type B", a and b·p, or only "U"."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

from pressmet_xl.legacy.budget_apart import attach_totals
from pressmet_xl.legacy.budget_finder import find_budgets, overlap
from pressmet_xl.legacy.figures import Figure, figure
from pressmet_xl.legacy.migrate.budget_total import USUAL_K, stated_factor
from pressmet_xl.legacy.migrate.old import Old
from pressmet_xl.legacy.migrate.old_row import OldRow, is_only_expanded
from pressmet_xl.legacy.migrate.wordings import names_expanded
from pressmet_xl.legacy.tables import BudgetTable
from pressmet_xl.legacy.wordings import BUDGET, COMBINED, UNCERTAINTY, column_roles, mentions, part_named, quoted_as
from pressmet_xl.xlsx.address import Address


def _roles_of(heading: str) -> tuple[str, ...]:
    """While the rows are told from their totals, each of these columns passes for one of standard uncertainties."""
    roles = column_roles(heading)
    is_ours = part_named(heading) or names_expanded(heading)
    return ("standard", *(role for role in roles if role != "share")) if is_ours else roles


def find(old: Old, known: Sequence[BudgetTable]) -> list[BudgetTable]:
    """Those outside the budgets that are `known`."""
    tables = [
        table
        for table in find_budgets(old.book, _roles_of)
        if not any(other.sheet is table.sheet and overlap(other.area, table.area) for other in known)
    ]
    attach_totals(old.study, [*known, *tables])
    return [found for table in tables for found in _settled(table) if _is_budget(old, found)]


def _settled(table: BudgetTable) -> Iterator[BudgetTable]:
    """With the true roles of its columns, unless they are neither a pair nor one of expanded uncertainties."""
    columns = sorted([*table.columns("standard"), *table.columns("contribution")])
    pair = table.pair(columns)
    table = _with_shared_heading(table, *sorted(pair)) if pair else table
    own = pair or [column for column in columns if names_expanded(table.headings[column])]
    if pair or len(own) == 1:
        roles = {column: role for column, role in table.roles.items() if column in own or column not in columns}
        if not pair or table.columns("divisor") or any(names_expanded(table.headings[column]) for column in own):
            roles = {column: role for column, role in roles.items() if role != "quoted"} | dict.fromkeys(own, "quoted")
        yield replace(table, roles=roles)


def _with_shared_heading(table: BudgetTable, left: int, right: int) -> BudgetTable:
    """A heading above the left of two columns is meant for both, though its cells were not merged."""
    above, own = table.value(table.header.top, left), table.headings[right]
    if isinstance(above, str) and not part_named(above) and not own.startswith(above.strip()):
        shared = table.value(table.header.top, right) is None
        return replace(table, headings=table.headings | {right: f"{above} {own}"}) if shared else table
    return table


def _is_budget(old: Old, table: BudgetTable) -> bool:
    """A certificate's list of results has such columns too, but no total, and it is not called a budget."""
    texts = [table.sheet.name, table.title, *table.headings.values(), *table.labels.values()]
    if table.summary.keys() & {"combined", "expanded"}:
        return True
    if table.total:
        is_root = "SQRT" in old.functions(table.total) or _fits_squares(old, table, table.total)
        return is_root or is_only_expanded(table) or any(mentions(f"{UNCERTAINTY}|{BUDGET}", text) for text in texts)
    named = any(mentions(UNCERTAINTY, table.headings.get(column, "")) for column in table.columns("source"))
    by_row = any(mentions(rf"{COMBINED}|total|gesamt", heading) for heading in table.headings.values())
    units = {table.text(row, "unit") for row in table.rows} if not table.columns("sensitivity") else set()
    return (named or any(mentions(BUDGET, text) for text in texts)) and not by_row and len(units) < 2


def _fits_squares(old: Old, table: BudgetTable, total: Address) -> bool:
    cells = [total._replace(row=row, column=column) for row in table.rows for column in table.columns("standard")]
    stated = figure(old.study, total)
    return bool(stated and stated.fits(Figure(math.hypot(*(old.number(at) or 0.0 for at in cells)))))


def with_types_as_standard(table: BudgetTable) -> BudgetTable:
    """Beside distributions, "Uncertainty, type B" is a standard one, unless the table has a way to divide it."""
    pair = [c for c in table.pair(table.columns("quoted")) if part_named(table.headings[c]).startswith("type")]
    divides = any(map(table.columns, ("divisor", "standard", "contribution", "variance")))
    if divides or not table.total or any(quoted_as(table.headings[column]) for column in pair):
        return table
    return replace(table, roles=table.roles | dict.fromkeys(pair, "standard"))


def _expanded_terms(old: Old, table: BudgetTable) -> list[tuple[float, float]]:
    """Each row's expanded contribution and its k; none unless the table has only those."""
    rows = [OldRow(old, table, row, {}) for row in table.rows] if is_only_expanded(table) else []
    return [
        ((old.number(Address(table.sheet.name, row.row, column)) or 0.0) * slope, row.stated_divisor or 2.0)
        for row in rows
        for slope in [1.0 if row.at("sensitivity") is None else row.number("sensitivity") or 0.0]
        for column in table.columns("quoted")
    ]


def with_one_k(old: Old, table: BudgetTable, notes: list[str]) -> BudgetTable:
    """Without its distributions, if the totals show that the k in the heading holds for every row."""
    bare = replace(table, roles={column: role for column, role in table.roles.items() if role != "distribution"})
    terms = _expanded_terms(old, bare) if bare.roles != table.roles and not table.columns("divisor") else []
    expanded, standard = math.hypot(*(term for term, _ in terms)), math.hypot(*(term / k for term, k in terms))
    totals = [found for at in (table.total, table.summary.get("expanded")) if (found := figure(old.study, at))]
    if not terms or not any(total.fits(Figure(size)) for total in totals for size in (expanded, standard)):
        return table
    shaped = (row for row in table.rows if table.distribution(row) not in ("", "normal", "t"))
    notes += (
        f"{table.at(row, 'distribution')}: the old total divides this row by k, so it is now taken as normal"
        for row in shaped
    )
    return bare


def is_undivided(old: Old, table: BudgetTable, at: Address) -> bool:
    """Whether a cell is the root sum of squares of the expanded uncertainties, and not of the standard ones."""
    terms, stated = _expanded_terms(old, table), figure(old.study, at)
    expanded, standard = math.hypot(*(term for term, _ in terms)), math.hypot(*(term / k for term, k in terms))
    return bool(terms and stated and stated.fits(Figure(expanded)) and not stated.fits(Figure(standard)))


def with_expanded_total(old: Old, table: BudgetTable, notes: list[str]) -> BudgetTable:
    """The total of expanded uncertainties is an expanded one, whatever its label, and has their k if it states none."""
    summary, labels, terms = dict(table.summary), dict(table.labels), _expanded_terms(old, table)
    key = "combined" if "combined" in summary else "total"
    if table.total and is_undivided(old, table, table.total):
        if "expanded" not in summary:
            summary["expanded"], labels["expanded"] = summary.pop(key), labels.get(key, "")
            if key == "combined":
                notes.append(f"{table.total} combines expanded uncertainties, so it was taken as an expanded one")
        elif is_undivided(old, table, summary["expanded"]):
            del summary[key]
    table = replace(table, summary=summary, labels=labels)
    at = summary.get("expanded")
    if terms and at and not table.total and not stated_factor(old, table) and (stated := figure(old.study, at)):
        factors, u = {k for _, k in terms}, math.hypot(*(term / k for term, k in terms))
        is_student = any("INV" in name for cell in old.sources([at]) for name in old.functions(cell))
        if not is_student and not any(stated.fits_scaled(Figure(k * u)) for k in (*USUAL_K, *factors)):
            labels["expanded"] = f"{labels.get('expanded', '')} (k = {factors.pop() if len(factors) == 1 else 2:g})"
    return table
