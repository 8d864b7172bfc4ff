"""An old budget table as a job of the kind `budget`, without an equation."""

import math
import statistics
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from typing import Any

from pressmet_xl.legacy.figures import ROUNDING, Figure, figure, root_sum_of_squares
from pressmet_xl.legacy.migrate import budget_columns, budget_pairs, budget_terse, budget_total
from pressmet_xl.legacy.migrate import budget_surroundings as around
from pressmet_xl.legacy.migrate.budget_rows import Source, source_of
from pressmet_xl.legacy.migrate.draft import Candidate, Draft, same, tidy
from pressmet_xl.legacy.migrate.old import FRACTION, Old
from pressmet_xl.legacy.migrate.old_row import OldRow, is_only_expanded
from pressmet_xl.legacy.tables import BudgetTable
from pressmet_xl.xlsx.address import Address
from pressmet_xl.xlsx.values import Value

_MENDED_RULES = ("divisor", "expanded-as-standard", "population-deviation")  # their right values are certain
_TOTAL_RULES = ("linear-sum", "budget-total", "short-range", "odd-formula", "number-as-text")


def candidates(old: Old, table: BudgetTable, *, alone: bool) -> Iterator[Candidate]:
    """`alone`: it is the only budget on its sheet."""
    table = budget_terse.with_types_as_standard(table)
    apart = budget_columns.unlike_parts(old, table)
    parts = apart or budget_columns.by_column(old, table)
    for column, part in parts.items():
        title = ", ".join(filter(None, (table.title, table.headings.get(column) if len(parts) > 1 else "")))
        words = f"{'one part of ' * bool(apart)}a budget of {len(table.rows)} rows" + f" ({title})" * bool(title)
        read = partial(_read, old, part, table if apart else None, title, alone and len(parts) == 1)
        yield Candidate(table.sheet.name, table.area, words, ("budget",), ("budget",), read, column)


def _read(
    old: Old, table: BudgetTable, whole: BudgetTable | None, title: str, alone: bool, kind: str, given: dict[str, Any]
) -> Draft:
    """`whole` is the table of which this is one part, such as the constant one."""
    draft = Draft(kind)
    table = budget_terse.with_one_k(old, table, draft.notes)
    as_it_is = [one for row in table.rows for one in budget_columns.by_type(old, table, row)]
    draft.rows = [Address(table.sheet.name, row.row, table.header.left) for row in as_it_is]
    draft.notes += budget_columns.notes(table, whole, as_it_is)
    stated = [_old_term(row) for row in as_it_is]
    right = root_sum_of_squares([term for term in stated if term])
    table = _with_true_total(old, table, right)
    table = table if whole else around.with_results_elsewhere(old, table, right, alone)
    table = budget_terse.with_expanded_total(old, budget_columns.without_subtotals(old, table, right), draft.notes)
    filled = old.study.filled(table.sheet.name, table.area)
    draft.cells = old.sources([*(at for at in filled if at.column in table.roles), *table.summary.values()])
    mended = _mended(old, [at for row in as_it_is for at in row.cells], draft)
    as_rounded = _adds_as_rounded(old, table, right)
    sources = [source_of(OldRow(old, row.table, row.row, mended, row.part), as_rounded) for row in as_it_is]
    draft.notes += [
        *around.rows_left_out(old, whole or table),
        *(doubt for source in sources for doubt in source.doubts),
    ]
    terms = [term or Figure(source.term) for term, source in zip(stated, sources, strict=True)]
    rounding = [abs(t.size - s.term) for t, s in zip(terms, sources, strict=True) if not s.old.is_faulty]
    correlations = _follow_total(old, table, sources, terms, draft)
    rows = [source.raw() for source in sources]
    u = abs(old.number(table.total) or 0.0) or math.hypot(*(source.term for source in sources))
    draft.job = {"title": title, "unit": around.result_unit(old, table, sources, rows), "inputs": rows}
    draft.job |= budget_total.coverage(old, table, sources, u, bool(correlations))
    draft.job["correlations"] = _named(correlations, rows, sources) or None
    if not {"k", "probability"} & {*draft.job, *given}:
        draft.notes.append("the old budget gives no coverage factor; the new one has Student's t at 95.45 %")
    if FRACTION in (draft.job["unit"], *(row.get("unit") for row in rows)):
        draft.notes.append(f'cells shown as percentages are now plain numbers, marked "{FRACTION}": 0.02 % is 0.0002')
    draft.pairs = list(budget_pairs.results(old, table, draft.job, u, math.hypot(*rounding)))
    if (value := around.result_value(old, table, draft.job["unit"], draft.notes)) and isinstance(value.old, float):
        draft.job["result.value"] = value.old if value.factor == 1 else tidy(value.old / value.factor)
        draft.pairs.append(value)
    draft.pairs += budget_pairs.rows(sources)
    return draft


def _old_term(row: OldRow) -> Figure | None:
    standard, slope = row.size("standard"), row.number("sensitivity")
    if is_only_expanded(row.table) and (quoted := row.number("quoted")) is not None:
        standard = Figure(abs(quoted)).over(row.stated_divisor or 2.0)
    product = standard.times(Figure(1.0 if slope is None else abs(slope))) if standard else None
    return row.size("contribution") or row.size("variance") or product


def _with_true_total(old: Old, table: BudgetTable, right: Figure) -> BudgetTable:
    """A cell that is only called a total may be the variance, or the expanded uncertainty."""
    summary = dict(table.summary)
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
    return old.calculator(cells, right)(right) if right else {}


def _adds_as_rounded(old: Old, table: BudgetTable, right: Figure) -> bool:
    """Whether the old result is made of the rows' figures exactly as they stand."""
    at = table.total or table.summary.get("expanded")
    if at and any(around.is_in_rows(table, cell) for cell in old.sources([at])):
        return True
    return same(old.number(table.total) or 0.0, right.size)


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
    if at == table.total and budget_terse.is_undivided(old, table, at):
        draft.notes.append(f"{at} combines expanded uncertainties as standard ones; the new workbook divides each by k")
        return {}
    faults = (fault for cell in old.sources([at]) for fault in old.faults.get(cell, ()))
    if any(fault.rule in _TOTAL_RULES and fault.at and not around.is_in_rows(table, fault.at) for fault in faults):
        return {}
    workings = old.sources([at]) - old.sources(cell for source in sources for cell in source.old.cells)
    rounds = any(old.functions(cell) & ROUNDING for cell in workings)  # which would pass for a correlation
    found = budget_total.combination(old, sources, at) if old.formula(at) and not rounds else None
    if not found:
        if around.unit_beside(old, table, at) not in ("", around.column_unit(sources)) and stated.over(k).fits_scaled(
            right
        ):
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


def _named(correlations: dict[tuple[int, int], float], rows: list[dict[str, Any]], sources: list[Source]) -> list[Any]:
    """Correlated rows need names of their own."""
    counts = Counter(row["name"].casefold() for row in rows)
    for row, source in zip(rows, sources, strict=True):
        if counts[row["name"].casefold()] > 1 and (correlations or "readings" in row):
            row["name"] += f" (row {source.old.row})"
    return [[rows[one]["name"], rows[other]["name"], tidy(r)] for (one, other), r in correlations.items()]
