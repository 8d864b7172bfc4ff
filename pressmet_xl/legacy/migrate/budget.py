"""An old budget table as a job of the kind `budget`, without an equation."""

import math
import statistics
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from typing import Any

from pressmet_xl.jobs.reading.headings import unit_alone
from pressmet_xl.legacy.budget_finder import find_budgets
from pressmet_xl.legacy.figures import Figure, figure, root_sum_of_squares
from pressmet_xl.legacy.migrate import budget_pairs, budget_total
from pressmet_xl.legacy.migrate.budget_rows import FIGURES, OldRow, Source, source_of, unit_in
from pressmet_xl.legacy.migrate.draft import Candidate, Draft, same, tidy
from pressmet_xl.legacy.migrate.old import Old
from pressmet_xl.legacy.tables import BudgetTable
from pressmet_xl.xlsx.address import Address
from pressmet_xl.xlsx.values import Value

_MENDED_RULES = ("divisor", "expanded-as-standard", "population-deviation")  # their right values are certain
_TOTAL_RULES = ("linear-sum", "budget-total", "short-range", "odd-formula", "number-as-text")


def candidates(old: Old) -> Iterator[Candidate]:
    for table in find_budgets(old.book):
        parts = _by_column(old, table)
        for column, part in parts.items():
            title = ", ".join(filter(None, (table.title, table.headings.get(column) if len(parts) > 1 else "")))
            words = f"a budget of {len(table.rows)} rows" + f" ({title})" * bool(title)
            read = partial(_read, old, part, title)
            yield Candidate(table.sheet.name, table.area, words, ("budget",), ("budget",), read, column)


def _by_column(old: Old, table: BudgetTable) -> dict[int, BudgetTable]:
    """A table with results for several pressures as one for each. The same in other units counts once."""
    columns, total = table.columns("contribution") or table.columns("standard"), table.total
    if len(columns) < 2:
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


def _read(old: Old, table: BudgetTable, title: str, kind: str, given: dict[str, Any]) -> Draft:
    draft = Draft(kind, rows=[Address(table.sheet.name, row, table.header.left) for row in table.rows])
    filled = old.study.filled(table.sheet.name, table.area)
    draft.cells = old.sources([*(at for at in filled if at.column in table.roles), *table.summary.values()])
    as_it_is = [OldRow(old, table, row, {}) for row in table.rows]
    terms = [_old_term(row) for row in as_it_is]
    table = _with_true_total(old, table, terms)
    mended = _mended(old, [at for row in as_it_is for at in row.cells], draft)
    as_rounded = _adds_as_rounded(old, table, terms)
    sources = [source_of(OldRow(old, table, row, mended), as_rounded) for row in table.rows]
    draft.notes += [*_rows_left_out(old, table), *(doubt for source in sources for doubt in source.doubts)]
    terms = [term or Figure(source.term) for term, source in zip(terms, sources, strict=True)]
    correlations = _follow_total(old, table, sources, terms, draft)
    rows = [source.raw() for source in sources]
    u = old.number(table.total) or math.hypot(*(source.term for source in sources))
    draft.job = {"title": title, "unit": _unit(old, table, sources, rows), "inputs": rows}
    draft.job |= budget_total.coverage(old, table, sources, u, bool(correlations))
    draft.job |= {"result.value": old.number(table.summary.get("value"))}
    draft.job |= {"correlations": _named(correlations, rows, table) or None}
    if "k" not in draft.job and "probability" not in draft.job:
        draft.notes.append("the old budget gives no coverage factor; the new one has Student's t at 95.45 %")
    slack = 0.0 if as_rounded else root_sum_of_squares(terms).slack
    draft.pairs = [*budget_pairs.results(old, table, draft.job, u, slack), *budget_pairs.rows(sources)]
    return draft


def _old_term(row: OldRow) -> Figure | None:
    standard, slope = row.size("standard"), row.number("sensitivity")
    product = standard.times(Figure(1.0 if slope is None else abs(slope))) if standard else None
    return row.size("contribution") or row.size("variance") or product


def _with_true_total(old: Old, table: BudgetTable, terms: list[Figure | None]) -> BudgetTable:
    """A cell that is only called a total may be the variance, or the expanded uncertainty."""
    summary, right = dict(table.summary), root_sum_of_squares([term for term in terms if term])
    stated = figure(old.study, summary.get("total"))
    if stated and "combined" not in summary and not stated.fits(right):
        for key, value in (("variance", right.times(right)), ("expanded", right.over(0.5))):
            if stated.fits(value) and key not in summary:
                return replace(table, summary={key: summary.pop("total"), **summary})
    return table


def _mended(old: Old, cells: list[Address], draft: Draft) -> dict[Address, Value]:
    """The rows' figures once the faults whose right value is certain have been put right."""
    right = {
        at: fault.expected
        for at in old.sources(cells) & old.faults.keys()
        for fault in old.faults[at]
        if fault.rule in _MENDED_RULES and fault.severity == "error" and isinstance(fault.expected, float)
    }
    draft.mended |= right.keys()
    return old.what_if(right, cells) if right else {}


def _adds_as_rounded(old: Old, table: BudgetTable, terms: list[Figure | None]) -> bool:
    """Whether the old result is made of the rows' figures exactly as they stand."""
    at = table.total or table.summary.get("expanded")
    if at and any(cell.sheet == at.sheet and cell.row in table.rows for cell in old.sources([at])):
        return True
    return same(old.number(table.total) or 0.0, math.hypot(*(term.size for term in terms if term)))


def _rows_left_out(old: Old, table: BudgetTable) -> Iterator[str]:
    """A row that names a source but gives no figure that can be read must not vanish unsaid."""
    ends = [at.row for at in table.summary.values()] or [table.rows[-1] + 1]
    for number in sorted(set(range(table.header.bottom + 1, min(ends))) - set(table.rows)):
        row = OldRow(old, table, number, {})
        row.refuse_unreadable()
        unread = [at for role in FIGURES if (at := row.at(role)) and row.number(role) is None]
        if unread or row.distribution:
            at = unread[0] if unread else row.at("distribution")
            yield f"{at}: the row {row.name!r} has no uncertainty that can be read, and is left out"


def _follow_total(
    old: Old, table: BudgetTable, sources: list[Source], terms: list[Figure], draft: Draft
) -> dict[tuple[int, int], float]:
    """Take over the factors and correlations in a sound total's formula, and give the correlations."""
    at, k = table.total, 1.0
    if not at:
        at, k = table.summary.get("expanded"), budget_total.stated_factor(old, table) or 0.0
    stated, right = figure(old.study, at), root_sum_of_squares(terms)
    if not (at and stated and k and right.size) or same(stated.size / k, right.size):
        return {}
    faults = (fault for cell in old.sources([at]) for fault in old.faults.get(cell, ()))
    if any(fault.rule in _TOTAL_RULES and fault.at and fault.at.row not in table.rows for fault in faults):
        return {}
    found = budget_total.combination(old, table, at) if old.formula(at) else None
    if not found:
        if _unit_beside(old, table, at) not in ("", _column_unit(sources)) and stated.over(k).fits_scaled(right):
            _weigh(sources, [stated.over(k).scale_to(right)] * len(sources), at, draft)
        return {}
    pairs = len(sources) * (len(sources) - 1) // 2
    if sum(abs(r) == 1 for r in found.correlations.values()) == pairs and not table.speaks_of_correlation():
        draft.notes.append(f"{at} adds the contributions linearly; the new workbook adds their squares")
        return {}
    weights = [new / k / term.size if term.size else 1.0 for new, term in zip(found.terms, terms, strict=True)]
    sound = [weight for source, weight in zip(sources, weights, strict=True) if not source.old.is_faulty]
    usual = statistics.median_high(sound or [1.0])  # what the total does with a faulty row is not to be trusted
    _weigh(sources, [usual if s.old.is_faulty else w for s, w in zip(sources, weights, strict=True)], at, draft)
    signs = [math.copysign(1, source.slope) for source in sources]
    if found.correlations:
        draft.notes.append(
            f"{at} adds some rows as correlated; sheet Correlations has the coefficients that it implies"
        )
    return {(one, other): r * signs[one] * signs[other] for (one, other), r in found.correlations.items()}


def _weigh(sources: list[Source], weights: list[float], total: Address, draft: Draft) -> None:
    changed = [(source, weight) for source, weight in zip(sources, weights, strict=True) if not same(weight, 1)]
    for source, weight in changed:
        source.scale *= weight
        source.weight = weight
        if not weight:
            draft.notes.append(f"{total} does not count {source.old.name!r}, so its sensitivity is now 0; check that")
    if factors := sorted({f"{weight:.6g}" for _, weight in changed if weight}):
        draft.notes.append(
            f"{total} multiplies contributions by {', '.join(factors)}; that is now in the sensitivities"
        )


def _named(correlations: dict[tuple[int, int], float], rows: list[dict[str, Any]], table: BudgetTable) -> list[Any]:
    """Correlated rows need names of their own."""
    counts = Counter(row["name"].casefold() for row in rows)
    for row, number in zip(rows, table.rows, strict=True):
        if counts[row["name"].casefold()] > 1 and (correlations or "readings" in row):
            row["name"] += f" (row {number})"
    return [[rows[one]["name"], rows[other]["name"], tidy(r)] for (one, other), r in correlations.items()]


def _unit(old: Old, table: BudgetTable, sources: list[Source], rows: list[dict[str, Any]]) -> str | None:
    """The result's: beside the total, above the contributions, or that of all rows that need no sensitivity."""
    column = _column_unit(sources) if all(source.weight in (0, 1) for source in sources) else ""
    units = {row.get("unit") for row in rows if abs(row.get("sensitivity", 1)) == 1}
    expanded = table.summary.get("expanded")
    ratio = (old.number(expanded) or 0.0) / (math.hypot(*(source.term for source in sources)) or 1.0)
    return (
        _unit_beside(old, table, table.total)
        or column
        or _unit_beside(old, table, expanded if 1 <= ratio < 5 else None)
        or (units.pop() if len(units) == 1 else None)
    )


def _column_unit(sources: list[Source]) -> str:
    row = sources[0].old
    if row.table.columns("contribution"):
        return row.unit("contribution")
    return "" if row.table.columns("sensitivity") else unit_in(row.heading("standard"))


def _unit_beside(old: Old, table: BudgetTable, at: Address | None) -> str:
    if at is None:
        return ""
    label = next((table.labels.get(key, "") for key, cell in table.summary.items() if cell == at), "")
    following = old.book.value(at._replace(column=at.column + 1))
    return (unit_alone(following) if isinstance(following, str) else "") or unit_in(label)
