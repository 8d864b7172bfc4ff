"""The audit of a workbook that someone else made."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from pressmet_xl.legacy.across import find_across
from pressmet_xl.legacy.budget_apart import attach_totals, find_lists
from pressmet_xl.legacy.budget_finder import find_budgets
from pressmet_xl.legacy.findings import SEVERITIES, Finding
from pressmet_xl.legacy.loading import load
from pressmet_xl.legacy.rules import (
    combined,
    errors,
    hidden,
    ranges,
    runs,
    spreads,
    stored,
    text_numbers,
    unchecked,
)
from pressmet_xl.legacy.study import Study
from pressmet_xl.legacy.tables import BudgetTable
from pressmet_xl.xlsx.address import quoted
from pressmet_xl.xlsx.model import Workbook

_OF_TOTALS = ("linear-sum", "budget-total")


@dataclass(frozen=True)
class Audit:
    """The findings, gravest first. `calculated` cells have a formula; `unchecked` of them could not be recalculated."""

    findings: list[Finding]
    calculated: int
    unchecked: int
    budgets: list[str]

    @property
    def counts(self) -> dict[str, int]:
        counts = Counter(finding.severity for finding in self.findings)
        return {severity: counts[severity] for severity in SEVERITIES}

    def summary(self) -> str:
        found = ", ".join(_counted(count, severity) for severity, count in self.counts.items())
        checked = f"{self.calculated - self.unchecked:,} of {_counted(self.calculated, 'formula')} recalculated"
        return f"{found}; {checked}, {self.unchecked:,} not checked; {_counted(len(self.budgets), 'budget')} found"

    def json(self) -> dict[str, Any]:
        figures = {"formulas": self.calculated, "not_checked": self.unchecked, "budgets": self.budgets}
        return {"findings": [finding.json() for finding in self.findings], **figures}


def audit_file(path: Path) -> Audit:
    loaded = load(path)
    return audit(loaded.book, loaded.values_only)


def audit(book: Workbook, values_only: str = "") -> Audit:
    """`values_only` is the reason, if the workbook's formulas could not be read."""
    study = Study(book)
    findings = [*stored.check(study), *unchecked.check(study), *errors.check(study), *hidden.check(study)]
    budgets = [table for table in find_budgets(study.current) if table.is_surely_of_uncertainty()]
    turned = [across for across in find_across(study, budgets) if across.table.is_surely_of_uncertainty()]
    attach_totals(study, budgets)
    areas = [*((t.sheet.name, t.area) for t in budgets), *((a.table.sheet.name, a.area) for a in turned)]
    lists = list(find_lists(study, areas))
    budgets += lists
    areas += ((table.sheet.name, table.area) for table in lists)
    for table in budgets:
        findings += _of_budget(study, table)
    for across in turned:
        findings += map(across.as_written, _of_budget(across.study, across.table))
    judged = {at for table in budgets for at in table.summary.values()} | {
        f.at for f in findings if f.at and f.rule in _OF_TOTALS
    }
    judged |= {across.back(at) for across in turned for at in across.table.summary.values()}
    findings += dict.fromkeys(combined.check(study, judged))
    free = {at for table in budgets for at in runs.free_in(table)}
    findings += runs.check(study, free | {across.back(at) for across in turned for at in runs.free_in(across.table)})
    for rule in (spreads, ranges, text_numbers):
        findings += rule.check(study, budgets)
    if values_only:
        findings.append(Finding(None, "values-only", "note", f"not checked: {values_only}; values only were audited"))
    order = {name: place for place, name in enumerate(book.sheets)}
    findings.sort(key=lambda f: (SEVERITIES.index(f.severity), *((order[f.at.sheet], *f.at[1:]) if f.at else (-1,))))
    places = [f"{quoted(sheet)}!{area.text()}" for sheet, area in areas]
    return Audit(findings, study.calculated, len(study.unchecked), places)


def _of_budget(study: Study, table: BudgetTable) -> list[Finding]:
    from pressmet_xl.legacy.rules import budget_rows, budget_totals  # which load numpy

    in_rows = list(budget_rows.check(study, table))
    mended = {f.at: f.expected for f in in_rows if f.at and f.severity == "error" and isinstance(f.expected, float)}
    return [*in_rows, *budget_totals.check(study, table, mended)]


def grouped(findings: list[Finding]) -> Iterator[tuple[Finding, int]]:
    """Notes that say the same of many cells of a sheet, as the first of them and their number."""
    groups: dict[object, list[Finding]] = {}
    for place, finding in enumerate(findings):
        alike = (finding.at.sheet, finding.message) if finding.at and finding.severity == "note" else place
        groups.setdefault(alike, []).append(finding)
    return ((group[0], len(group)) for group in groups.values())


def _counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'s' * (count != 1)}"
