"""The coverage factor and the expanded uncertainty of a budget. `terms` are the contributions of its rows."""

import math
from collections.abc import Iterator

from pressmet_xl.engine.functions import SAMPLE_SPREADS
from pressmet_xl.gum.coverage import coverage_factor, welch_satterthwaite
from pressmet_xl.legacy import wordings
from pressmet_xl.legacy.figures import PLAIN_FUNCTIONS, Figure, figure, root_sum_of_squares
from pressmet_xl.legacy.findings import Finding, Severity, shown
from pressmet_xl.legacy.rules.spreads import readings
from pressmet_xl.legacy.study import Study
from pressmet_xl.legacy.tables import BudgetTable, as_number
from pressmet_xl.xlsx.address import Address

_FEW_DOF: tuple[tuple[float, Severity], ...] = ((9, "error"), (20, "warning"), (50, "note"))


def _k(study: Study, table: BudgetTable) -> float | None:
    if "k" in table.summary:
        return as_number(study.current.value(table.summary["k"]))
    return wordings.stated_k(table.labels.get("expanded", ""))


def expanded(study: Study, table: BudgetTable, terms: dict[int, Figure], stated: Figure | None) -> Iterator[Finding]:
    """`stated` is the table's own combined uncertainty."""
    combined = root_sum_of_squares(list(terms.values()))
    at, k = table.summary.get("expanded"), _k(study, table)
    found, formula = figure(study, at), study.formula_of(at) if at else None
    if not (at and found and found.size) or (k is not None and k <= 0):
        return
    factor = Figure(k, 0.01 * k) if k else Figure(2.0)
    if any(found.fits_scaled(base.times(factor)) for base in (combined, stated) if base):
        return
    base, linear = stated or combined, Figure(sum(term.size for term in terms.values()))
    right = base.size * factor.size
    if not stated and found.fits(linear.times(factor)) and not table.speaks_of_correlation():
        message = f"adds the contributions linearly, to {shown(found.size)}; independent ones add as squares"
        yield Finding(at, "linear-sum", "error", f"{message}, to {shown(right)}", right)
        return
    own = {table.summary.get(key) for key in ("k", "combined", "total")}
    simple = not formula or (
        set(study.reads(at)) <= own and formula.functions <= PLAIN_FUNCTIONS and "/" not in formula.operators
    )
    ratio = found.size / base.size if base.size else 0
    # A larger one may be the laboratory's accredited least; a very different one is in another unit or relative.
    if (k and formula and _of_results_alone(study, table, at)) or (
        simple
        and (k or found.fits(base))
        and 0.3 < ratio / factor.size < 3
        and not (formula and _has_factor(study, at))
    ):
        message = f"holds {shown(found.size, right)}, but k = {factor.size:.3g} times the combined "
        message += f"uncertainty is {shown(right, found.size)}"
        yield Finding(at, "budget-total", "error" if found.size < right or formula else "warning", message, right)


def _of_results_alone(study: Study, table: BudgetTable, at: Address) -> bool:
    """Whether the formula has only k and one of the table's results, so that nothing in it can change the unit."""
    formula = study.formula_of(at)
    reads = set(study.reads(at)) - {table.summary.get("k")}
    if not formula or not table.total or formula.functions or len(reads) != 1:
        return False
    results = {
        table.total,
        table.summary.get("variance"),
        *(table.at(row, "contribution") or table.at(row, "standard") for row in table.rows),
    }
    numbers = [float(node.text) for node in formula.tree.walk() if node.kind == "number"]
    return reads <= results and len(numbers) < 2 and all(1.6 < number < 3.4 for number in numbers)


def _has_factor(study: Study, at: Address) -> bool:
    """Whether the formula has a number that is no coverage factor, and so converts a unit."""
    formula = study.formula_of(at)
    numbers = [float(node.text) for node in formula.tree.walk() if node.kind == "number"] if formula else []
    return any(not (number in range(11) or 1.6 < number < 3.4) for number in numbers)


def coverage(study: Study, table: BudgetTable, terms: dict[int, Figure], combined: float) -> Iterator[Finding]:
    k, at = _k(study, table), table.summary.get("k") or table.summary.get("expanded")
    found = figure(study, table.summary.get("expanded"))
    if k is None and found and math.isclose(found.size, 2 * combined, rel_tol=0.01):
        k = 2.0
    if not (at and k and 1.95 < k < 2.005):
        return
    dof = as_number(study.current.value(table.summary["dof"])) if "dof" in table.summary else None
    if dof is None:
        dofs = [table.dof(row) if table.columns("dof") else _dof_of_readings(study, table, row) for row in terms]
        dof = welch_satterthwaite([term.size for term in terms.values()], dofs)
    severity = next((severity for limit, severity in _FEW_DOF if 1 <= round(dof, 6) < limit), None)
    if severity:
        right = coverage_factor(dof)
        message = f"k = {k:g} covers less than 95 % with only {dof:.3g} effective degrees of freedom; Student's t "
        message += f"gives k = {right:.3g}, and an expanded uncertainty of {shown(right * combined)}"
        yield Finding(at, "coverage-factor", severity, message, right if "k" in table.summary else right * combined)


def _dof_of_readings(study: Study, table: BudgetTable, row: int) -> float:
    """n − 1 for a row that is the standard deviation of one set of readings, and otherwise infinite."""
    at = table.at(row, "standard") or table.at(row, "quoted")
    calls = [
        (cell, node)
        for cell in study.graph.precedents([at] if at else [])
        if (formula := study.formula(cell))
        for node in formula.tree.walk()
        if node.kind == "call" and node.text not in ("SQRT", "COUNT")
    ]
    if len(calls) != 1 or calls[0][1].text not in SAMPLE_SPREADS:
        return math.inf
    return max(readings(study, *calls[0]) - 1, 0) or math.inf
