"""The rows of a budget: divisors that do not fit, expanded uncertainties left undivided, and wrong arithmetic."""

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass

from pressmet_xl.engine.formulas import Formula
from pressmet_xl.gum.quantity import DIVISORS
from pressmet_xl.legacy import wordings
from pressmet_xl.legacy.figures import Figure, figure
from pressmet_xl.legacy.findings import Finding, Severity, named, shown
from pressmet_xl.legacy.labels import row_label
from pressmet_xl.legacy.study import Study
from pressmet_xl.legacy.tables import BudgetTable, as_number
from pressmet_xl.legacy.wordings import mentions
from pressmet_xl.xlsx.address import Address
from pressmet_xl.xlsx.tree import Node

_USUAL = {1.0: "1", 2.0: "2", 3.0: "3", 2**0.5: "√2", 3**0.5: "√3", 6**0.5: "√6", 12**0.5: "2√3"}
_NEAR = 0.025  # 1.7 for √3, and 1.96 for 2


@dataclass(frozen=True)
class _Row:
    study: Study
    table: BudgetTable
    row: int

    def at(self, role: str) -> Address | None:
        return self.table.at(self.row, role)

    def figure(self, role: str) -> Figure | None:
        return figure(self.study, self.at(role), self.table)

    @property
    def words(self) -> str:
        return self.table.words(self.row)

    @property
    def quoted(self) -> Figure | None:
        """Taken as exact: it is what the row starts from."""
        quoted = self.figure("quoted")
        return Figure(quoted.size) if quoted and quoted.size else None

    @property
    def k(self) -> float | None:
        """The coverage factor that the row says its uncertainty has."""
        at, divisor = self.at("divisor"), self.table.number(self.row, "divisor")
        headed_k = at and not mentions(wordings.DIVISOR, self.table.headings[at.column])
        is_k = divisor == 2 or (divisor == 1 and headed_k)
        return wordings.stated_k(self.words) or self.table.number(self.row, "k") or (divisor if is_k else None)

    @property
    def heading(self) -> str:
        at = self.at("quoted")
        return self.table.headings.get(at.column, "") if at else ""

    @property
    def result(self) -> tuple[Address, Figure] | None:
        """The cell in which the divisor takes effect, and the standard uncertainty that it stands for."""
        if (at := self.at("standard")) and (standard := self.figure("standard")):
            return at, standard
        slope = abs(self.table.number(self.row, "sensitivity") or 0) if self.table.columns("sensitivity") else 1.0
        if (at := self.at("contribution")) and (contribution := self.figure("contribution")) and slope:
            return at, contribution.over(slope)
        return None

    def divides_by(self, divisor: float) -> bool:
        """Whether the row's own figures bear out this divisor, or that divisor to two digits."""
        quoted, result = self.quoted, self.result
        return bool(quoted and result and result[1].fits_scaled(Figure(quoted.size, quoted.size * _NEAR).over(divisor)))

    def stays_within(self, at: Address) -> bool:
        """Whether the cell is typed, or calculated from the row's uncertainty, divisor and sensitivity alone."""
        own = {self.at(role) for role in ("quoted", "divisor", "standard", "sensitivity")}
        own |= {Address(at.sheet, at.row, column) for column in self.table.headings if _is_weight(self.table, column)}
        relative = re.search(r"(?i)%|ppm|relativ", f"{self.words} {self.heading}")
        formula = self.study.formula_of(at)
        return set(self.study.reads(at)) <= own and not (_converts(formula) if formula else relative)


def _is_weight(table: BudgetTable, column: int) -> bool:
    """Whether the column has the factors, such as 0.58, by which some laboratories multiply instead of dividing."""
    if column in table.roles or not mentions(r"fa[ck]t|multipl|weight|gewicht", table.headings[column]):
        return False
    return all(0.25 < (as_number(table.value(row, column)) or 1) <= 1 for row in table.rows)


def _converts(formula: Formula) -> bool:
    """Whether it has a number that is no usual divisor or power of ten."""
    numbers = (float(node.text) for node in formula.tree.walk() if node.kind == "number")
    plain = (*_USUAL, 6.0, 12.0, 0.5)
    return any(x and math.log10(x) % 1 and not any(_near(x, usual) for usual in plain) for x in numbers)


def check(study: Study, table: BudgetTable) -> Iterator[Finding]:
    rows = [_Row(study, table, row) for row in table.rows]
    rows = [row for row in rows if not any(row.at(role) in study.unchecked for role in table.roles.values())]
    for row in rows:
        yield from list(_undivided(row)) or list(_divisor(row)) or _copied_expanded(row)
    yield from _arithmetic(rows, "standard")
    yield from _arithmetic(rows, "contribution")


def _near(one: float, other: float) -> bool:
    return math.isclose(one, other, rel_tol=_NEAR)


def _applied(row: _Row, fitting: list[float]) -> tuple[Address, float] | None:
    """The divisor that the row applies, and the cell to correct; None if it is one of `fitting`, or cannot be told."""
    if not row.quoted or any(map(row.divides_by, fitting)):
        return None
    at, stated, result = row.at("divisor"), row.table.number(row.row, "divisor"), row.result
    if at and stated and stated > 0 and not any(_near(stated, divisor) for divisor in fitting):
        weight = any(_near(stated * divisor**power, 1) for divisor in fitting for power in (1, 2))
        if row.divides_by(stated) or row.divides_by(2 * stated) or not (weight or result):
            return at, stated
    if result and row.stays_within(result[0]):
        # A typed figure in another unit would fit some divisor by chance.
        same_unit = row.study.formula_of(result[0]) or 0.2 < result[1].size / row.quoted.size < 1.5
        return next(((result[0], divisor) for divisor in _USUAL if same_unit and row.divides_by(divisor)), None)
    return None


def _finding(
    row: _Row, rule: str, severity: Severity, why: str, applied: tuple[Address, float], right: float
) -> Finding:
    at, divisor = applied
    used, fits = (next((text for d, text in _USUAL.items() if _near(x, d)), shown(x)) for x in (divisor, right))
    message = f"{why}, but it is {'not divided' if used == '1' else f'divided by {used}'}; divide by {fits}"
    if row.quoted:
        message += f", for a standard uncertainty of {shown(row.quoted.size / right / (1 + _halves(row, applied)))}"
    value = as_number(row.study.current.value(at)) or 0.0
    return Finding(at, rule, severity, message, right if at == row.at("divisor") else value * divisor / right)


def _halves(row: _Row, applied: tuple[Address, float]) -> bool:
    """Whether the row halves a full width, besides using its divisor."""
    return applied[0] == row.at("divisor") and row.divides_by(2 * applied[1]) and not row.divides_by(applied[1])


def _divided_already(row: _Row, by_two: bool) -> bool:
    """Whether a divisor may be in the workings of the row's uncertainty. Per cent, ppm and MAX are none."""
    at = row.at("quoted")
    formulas = [row.study.formula_of(cell) for cell in row.study.graph.precedents([at] if at else [])]
    return any(_may_divide(node, by_two) for formula in formulas if formula for node in formula.tree.walk())


def _may_divide(node: Node, by_two: bool) -> bool:
    if node.kind == "call":
        return node.text not in ("ABS", "MAX", "MIN", "SUM", "AVERAGE", "ROUND", "ROUNDUP")
    for operator, operand in zip(("*", *node.operators), node.children, strict=False):
        number = float(operand.text) if operand.kind == "number" else None
        usual = [divisor for divisor in _USUAL if divisor != 1 and (by_two or divisor != 2)]
        if operator == "/" and (number is None or any(_near(number, divisor) for divisor in usual)):
            return True
        if operator == "*" and number and any(_near(number * divisor, 1) for divisor in usual):
            return True
    return "^" in node.operators


def _is_type_a(row: _Row) -> bool:
    return mentions(wordings.REPEATED, row.words) or row.table.text(row.row, "type").upper() == "A"


def _undivided(row: _Row) -> Iterator[Finding]:
    """An expanded uncertainty that goes into the budget as it is."""
    if row.table.distribution(row.row) not in ("", "normal", "t") or _divided_already(row, by_two=True):
        return
    k = row.k
    by_row = mentions(rf"{wordings.EXPANDED}|\b95( \d+)? %", row.words)
    by_column = (
        wordings.quoted_as(row.heading) == "expanded" or mentions(wordings.EXPANDED, row.heading)
    ) and not _is_type_a(row)
    certified = mentions(wordings.CERTIFIED, row.words) and not _is_type_a(row)
    if k == 1 or not (k or by_row or by_column or certified):
        return
    k_used = k or wordings.stated_k(row.heading) or 2.0
    applied = _applied(row, [k_used])
    if applied and _near(applied[1], 1):
        if k or by_row or (by_column and (certified or wordings.quoted_as(row.heading))):
            why = f"the uncertainty of this row is an expanded one (k = {k_used:g})"
            yield _finding(row, "expanded-as-standard", "error", why, applied, k_used)
        else:
            why = "a certificate usually gives an expanded uncertainty (k = 2)"
            yield _finding(row, "expanded-as-standard", "note", why, applied, k_used)


def _copied_expanded(row: _Row) -> Iterator[Finding]:
    """A standard uncertainty that is a plain copy of a cell labelled as expanded."""
    at = row.at("standard")
    formula = row.study.formula_of(at) if at else None
    if at and formula and formula.tree.bare().reference and (source := next(row.study.reads(at), None)):
        label = row_label(row.study.current, source)
        k, value = wordings.stated_k(label), row.study.current.value(at)
        outside = (source.sheet, source.row) != (at.sheet, at.row)
        if outside and isinstance(value, float) and wordings.summary_role(label) == "expanded" and k != 1:
            message = f"copies the expanded uncertainty in {named(source, at)} as a standard one; divide it by k"
            yield Finding(at, "expanded-as-standard", "error", message, value / (k or 2))


def _divisor(row: _Row) -> Iterator[Finding]:
    distribution = row.table.distribution(row.row)
    if distribution in DIVISORS:
        half = DIVISORS[distribution]
        applied = _applied(row, [half, 2 * half])
        if applied and not (_near(applied[1], 1) and _may_be_standard(row)):
            width = wordings.quoted_as(row.heading) == "full width" and not _halves(row, applied)
            why = f"the distribution is {distribution}"
            yield _finding(row, "divisor", "error", why, applied, 2 * half if width else half)
    elif distribution == "normal":
        k = row.k
        applied = _applied(row, [k] if k else [1.0, 2.0])
        of_limits = applied and any(_near(applied[1], limit) for limit in (*DIVISORS.values(), 12**0.5))
        root_of_n = applied and (_is_type_a(row) or _near(applied[1] ** 2, row.table.dof(row.row) + 1))
        if applied and (of_limits or (k and _near(applied[1], round(applied[1])))) and not root_of_n:
            sure = k or mentions(wordings.CERTIFIED, row.words)
            why = f"the distribution is normal{f' with k = {k:g}' if k else ''}"
            yield _finding(row, "divisor", "error" if sure else "warning", why, applied, k or 2.0)


def _may_be_standard(row: _Row) -> bool:
    """Whether limits that are not divided may have been turned into a standard uncertainty before they were entered."""
    if _divided_already(row, by_two=False):
        return True
    others = (_Row(row.study, row.table, other) for other in row.table.rows if other != row.row)
    divided = any(other.quoted and other.result and not other.divides_by(1) for other in others)
    return not (divided or wordings.quoted_as(row.heading))


def _worked_out(row: _Row, role: str) -> Figure | None:
    divisor = row.table.number(row.row, "divisor")
    standard = row.quoted.over(divisor) if row.quoted and divisor and divisor > 0 else None
    if standard:
        standard = Figure(standard.size, standard.size * _NEAR)
    if role == "standard":
        return standard
    standard, slope = row.figure("standard") or standard, row.figure("sensitivity")
    if slope and slope.size == 1:
        slope = Figure(1.0)
    return standard.times(slope) if standard and slope else None


def _arithmetic(rows: list[_Row], role: str) -> Iterator[Finding]:
    """A figure that does not follow from its row, in a column where the others do."""
    cases = [(row, row.at(role), row.figure(role), _worked_out(row, role)) for row in rows]
    known = [
        (row, at, found, right)
        for row, at, found, right in cases
        if at and found and found.size and right and right.size
    ]
    wrong = [case for case in known if not case[2].fits_scaled(case[3])]
    scales = {found.scale_to(right) for _, _, found, right in known if found.fits_scaled(right)}
    for row, at, found, right in wrong if 2 * len(wrong) < len(known) else ():
        formula = row.study.formula_of(at)
        converts = formula and any(node.kind == "number" for node in formula.tree.walk())
        distribution = DIVISORS.get(row.table.distribution(row.row))
        by_width = (
            distribution and (row.divides_by(distribution) or row.divides_by(2 * distribution)) and role == "standard"
        )
        if row.stays_within(at) and not converts and not by_width and _same_unit(row, rows):
            value = right.size * (min(scales) if len(scales) == 1 else 1.0)
            if role == "contribution" and _keeps_signs(rows, row):
                value = math.copysign(value, row.table.number(row.row, "sensitivity") or 1)
            how = "uncertainty and divisor" if role == "standard" else "standard uncertainty and sensitivity"
            message = f"holds {shown(found.size)}, but the row's {how} give {shown(value)}"
            yield Finding(at, "budget-row", "error", message, value)


def _keeps_signs(rows: list[_Row], but: _Row) -> bool:
    """Whether the other rows give a contribution the sign of its sensitivity, or would if they had a negative one."""
    others = [row for row in rows if row is not but]
    negative = [row for row in others if (row.table.number(row.row, "sensitivity") or 0) < 0]
    if negative:
        return any((row.table.number(row.row, "contribution") or 0) < 0 for row in negative)
    formulas = [row.study.formula_of(at) for row in others if (at := row.at("contribution"))]
    return all(formula and not formula.functions and "^" not in formula.operators for formula in formulas)


def _same_unit(row: _Row, rows: list[_Row]) -> bool:
    """Whether no conversion of units can be hidden in the row: its sensitivity is not 1, or its unit is not unique."""
    unit = row.table.text(row.row, "unit")
    shared = sum(other.table.text(other.row, "unit") == unit for other in rows) > 1
    return shared or abs(row.table.number(row.row, "sensitivity") or 1) != 1
