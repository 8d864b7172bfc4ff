"""The totals of a budget: the combined uncertainty, the coverage factor and the expanded uncertainty."""

import math
from collections.abc import Iterator

from pressmet_xl.engine.functions import SAMPLE_SPREADS
from pressmet_xl.gum.coverage import coverage_factor, welch_satterthwaite
from pressmet_xl.legacy import wordings
from pressmet_xl.legacy.figures import Figure, figure, root_sum_of_squares
from pressmet_xl.legacy.findings import Finding, Severity, shown
from pressmet_xl.legacy.rules.spreads import readings
from pressmet_xl.legacy.study import Study
from pressmet_xl.legacy.tables import BudgetTable, as_number
from pressmet_xl.xlsx.address import Address, Area

_PLAIN = frozenset({"SQRT", "SUM", "SUMSQ", "SUMPRODUCT", "POWER", "ABS", "ROUND", "ROUNDUP", "CEILING"})
_FEW_DOF: tuple[tuple[float, Severity], ...] = ((9, "error"), (20, "warning"), (50, "note"))  # EA-4/02 allows 9


def check(study: Study, table: BudgetTable) -> Iterator[Finding]:
    at = table.summary.get("combined") or table.summary.get("total")
    cells = [table.at(row, role) for row in table.rows for role in ("standard", "sensitivity", "contribution")]
    if any(cell in study.unchecked for cell in (*cells, *table.summary.values())):
        return
    terms = _terms(study, table, at)
    if not terms or not any(term.size for term in terms.values()):
        return
    read = {cell for source in study.graph.precedents([at] if at else []) for cell in study.reads(source)}
    for row in terms:
        if (table.at(row, "contribution") or table.at(row, "variance") or table.at(row, "standard")) in read:
            terms[row] = Figure(terms[row].size)  # however it was rounded, this is the figure that the total uses
    combined = root_sum_of_squares(list(terms.values()))
    wrong = list(_combined(study, table, at, terms)) if at else []
    yield from wrong
    stated = figure(study, at)
    yield from _expanded(study, table, combined, stated, terms)
    if stated and not wrong and "dof" in table.summary:
        yield from _coverage(study, table, terms, stated.size)
    elif not stated or wrong or stated.fits_scaled(combined):
        yield from _coverage(
            study, table, terms, combined.size * (stated.scale_to(combined) if stated and not wrong else 1)
        )


def _terms(study: Study, table: BudgetTable, total: Address | None) -> dict[int, Figure]:
    """The contribution of each row, from the column nearest the total; none if the rows cannot be added as they are."""
    columns = table.columns("contribution")
    if columns:
        column = total.column if total and total.column in columns else columns[0]
        found = {row: figure(study, Address(table.sheet.name, row, column), table) for row in table.rows}
        units = {table.value(row, column + 1) for row in table.rows} if table.roles.get(column + 1) == "unit" else set()
    else:
        found = {row: _product(study, table, row) for row in table.rows}
        units = set() if table.columns("sensitivity") else {table.text(row, "unit") for row in table.rows}
    return {row: term for row, term in found.items() if term} if len(units - {None, ""}) < 2 else {}


def _product(study: Study, table: BudgetTable, row: int) -> Figure | None:
    if variance := figure(study, table.at(row, "variance"), table):
        root = math.sqrt(variance.size)
        return Figure(
            root, root - math.sqrt(max(variance.size - variance.slack, 0)) if root else math.sqrt(variance.slack)
        )
    standard, quoted = (figure(study, table.at(row, role), table) for role in ("standard", "quoted"))
    if not standard and quoted and (divisor := table.number(row, "divisor")):
        standard = Figure(quoted.size).over(abs(divisor))
    slope = figure(study, table.at(row, "sensitivity"), table)
    return standard.times(slope) if standard and slope and slope.size != 1 else standard


def _combined(study: Study, table: BudgetTable, at: Address, terms: dict[int, Figure]) -> Iterator[Finding]:
    stated, right = figure(study, at), root_sum_of_squares(list(terms.values()))
    if not stated or stated.fits(right) or _given_elsewhere(study, table, at, right):
        return
    linear = Figure(sum(term.size for term in terms.values()), sum(term.slack for term in terms.values()))
    signed = Figure(abs(sum(table.number(row, "contribution") or 0.0 for row in terms)), linear.slack)
    severity: Severity = "note" if _speaks_of_correlation(table) else "error"
    plain = _is_plain(study, table, at)
    if stated.fits(linear) or (signed.size and stated.fits(signed)) or (plain and _only_adds(study, at)):
        message = f"adds the contributions linearly, to {shown(stated.size)}; independent ones add as squares"
        yield Finding(at, "linear-sum", severity, f"{message}, to {shown(right.size)}", right.size)
    elif plain and not _explained(study, table, at, stated, right):
        message = f"holds {shown(stated.size, right.size)}, but the root sum of squares of its rows is "
        message += shown(right.size, stated.size) + _left_out(study, at, terms)
        yield Finding(at, "budget-total", severity, message, right.size)


def _given_elsewhere(study: Study, table: BudgetTable, at: Address, right: Figure) -> bool:
    """A bare "Total" may be a column's sum for information, with the true total in a cell near it."""
    if "combined" in table.summary:
        return False
    near = Area(table.rows[-1] + 1, table.header.left, table.bottom + 3, table.header.right + 2)
    figures = [found for cell in study.filled(at.sheet, near) if (found := figure(study, cell)) and cell != at]
    root = Figure(math.sqrt(abs(as_number(study.current.value(at)) or 0)))
    close = [found for found in figures if found.slack < 0.1 * found.size]
    return any(found.fits(target) for found in close for target in (right, right.over(0.5), root))


def _workings(study: Study, table: BudgetTable, at: Address) -> list[Address]:
    """The cell, and the calculated cells between it and the table's rows."""
    found = [at]
    for cell in found:
        reads = (read for read in study.reads(cell) if not (read.sheet == at.sheet and read.row in table.rows))
        found += [read for read in reads if read not in found and len(found) < 20]
    return found


def _is_plain(study: Study, table: BudgetTable, at: Address) -> bool:
    """Whether the total is typed, or made of the table's rows alone, with no factor, choice or cross term."""
    for cell in _workings(study, table, at):
        formula = study.formula(cell)
        if formula is None:
            if cell != at and isinstance(study.current.value(cell), float):
                return False
            continue
        nodes = list(formula.tree.walk())
        digits = {
            id(node.children[-1]) for node in nodes if node.text in ("ROUND", "ROUNDUP", "CEILING") and node.children
        }
        numbers = {float(node.text) for node in nodes if node.kind == "number" and id(node) not in digits}
        multiplies = "*" in formula.operators and "SUMPRODUCT" not in formula.functions
        if not formula.functions <= _PLAIN or not numbers <= {2.0, 0.5} or multiplies or "/" in formula.operators:
            return False
        if any(
            node.operators[:1] == ("^",) and "+" in node.children[0].bare().operators and node.children[1].text == "2"
            for node in nodes
        ):
            return False  # terms that are correlated on purpose
        if any(node.text == "SUMSQ" and any(child.kind != "reference" for child in node.children) for node in nodes):
            return False
    return True


def _only_adds(study: Study, at: Address) -> bool:
    """Whether the formula adds cells of its own column, with no square or root in them or in it."""
    formula, reads = study.formula(at), list(study.reads(at))
    if not formula or not formula.functions <= {"SUM", "ABS"} or formula.operators - {"+"} or len(reads) < 2:
        return False
    return all(read.column == at.column for read in reads)


def _explained(study: Study, table: BudgetTable, at: Address, stated: Figure, right: Figure) -> bool:
    """A typed total may be in another unit, relative to the result, or, if it is only called a total, expanded."""
    targets = [right]
    if "combined" not in table.summary:
        targets += [right.over(0.5), right.times(right)]
    if study.formula(at):
        return any(map(stated.fits, targets))
    if value := figure(study, table.summary.get("value")):
        targets.append(right.over(value.size or 1))
    return any(map(stated.fits_scaled, targets))


def _left_out(study: Study, at: Address, terms: dict[int, Figure]) -> str:
    read = {
        cell.row for source in study.graph.precedents([at]) for cell in study.reads(source) if cell.sheet == at.sheet
    }
    rows = [str(row) for row, term in terms.items() if term.size and row not in read]
    return f"; it leaves out row {', '.join(rows)}" if read and rows else ""


def _speaks_of_correlation(table: BudgetTable) -> bool:
    texts = [table.title, *(table.words(row) for row in range(table.header.top, table.bottom + 4))]
    denied = r"\b(un|non ?|not |no |in|keine |nicht |sin |sans |pas de )(correl|korrel)"
    return any(wordings.mentions(wordings.CORRELATED, text) and not wordings.mentions(denied, text) for text in texts)


def _k(study: Study, table: BudgetTable) -> float | None:
    if "k" in table.summary:
        return as_number(study.current.value(table.summary["k"]))
    return wordings.stated_k(table.labels.get("expanded", ""))


def _expanded(
    study: Study, table: BudgetTable, combined: Figure, stated: Figure | None, terms: dict[int, Figure]
) -> Iterator[Finding]:
    at, k = table.summary.get("expanded"), _k(study, table)
    found, formula = figure(study, at), study.formula(at) if at else None
    if not (at and found and found.size):
        return
    factor = Figure(k, 0.01 * k) if k else Figure(2.0)
    if any(found.fits_scaled(base.times(factor)) for base in (combined, stated) if base):
        return
    base, linear = stated or combined, Figure(sum(term.size for term in terms.values()))
    right = base.size * factor.size
    if not stated and found.fits(linear.times(factor)) and not _speaks_of_correlation(table):
        message = f"adds the contributions linearly, to {shown(found.size)}; independent ones add as squares"
        yield Finding(at, "linear-sum", "error", f"{message}, to {shown(right)}", right)
        return
    own = {table.summary.get(key) for key in ("k", "combined", "total")}
    simple = not formula or (
        set(study.reads(at)) <= own and formula.functions <= _PLAIN and "/" not in formula.operators
    )
    ratio = found.size / base.size if base.size else 0
    # A larger one may be the laboratory's accredited least; a very different one is in another unit or relative.
    if (
        simple
        and (k or found.fits(base))
        and 0.3 < ratio / factor.size < 3
        and not (formula and _has_factor(study, at))
    ):
        message = f"holds {shown(found.size, right)}, but k = {factor.size:.3g} times the combined "
        message += f"uncertainty is {shown(right, found.size)}"
        yield Finding(at, "budget-total", "error" if found.size < right or formula else "warning", message, right)


def _has_factor(study: Study, at: Address) -> bool:
    """Whether the formula has a number that is no coverage factor, and so converts a unit."""
    formula = study.formula(at)
    numbers = [float(node.text) for node in formula.tree.walk() if node.kind == "number"] if formula else []
    return any(not (number.is_integer() or 1.6 < number < 3.4) for number in numbers)


def _coverage(study: Study, table: BudgetTable, terms: dict[int, Figure], combined: float) -> Iterator[Finding]:
    k, at = _k(study, table), table.summary.get("k") or table.summary.get("expanded")
    expanded = figure(study, table.summary.get("expanded"))
    if k is None and expanded and math.isclose(expanded.size, 2 * combined, rel_tol=0.01):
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
