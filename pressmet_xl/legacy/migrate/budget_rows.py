"""One row of an old budget as an input of ours: the most original figures that give its contribution."""

import math
from dataclasses import dataclass, field
from typing import Any

from pressmet_xl.gum.quantity import DIVISORS, type_a
from pressmet_xl.gum.quoted import BASES
from pressmet_xl.legacy import wordings
from pressmet_xl.legacy.figures import Figure
from pressmet_xl.legacy.findings import shown
from pressmet_xl.legacy.migrate.draft import same, tidy
from pressmet_xl.legacy.migrate.old import FRACTION
from pressmet_xl.legacy.migrate.old_row import OldRow, is_only_expanded
from pressmet_xl.xlsx.address import Address

INFINITE_DOF = 1e30
_NEAR = 0.025  # 1.7 for √3


@dataclass
class Source:
    """An input of the new budget. `scale` is a factor of the old formulas, which joins the sensitivity."""

    old: OldRow
    amount: float = 0.0
    divisor: float = 1.0
    at: Address | None = None  # the cell that holds the amount, unless it was worked back from a later figure
    scale: float = 1.0
    converts: float = 1.0  # the part of the scale that the old standard uncertainty has in it
    weight: float = 1.0  # the part of the scale that only the old total applies
    readings: list[Address] = field(default_factory=list)
    remarks: dict[str, str] = field(default_factory=dict)  # by role
    doubts: list[str] = field(default_factory=list)

    @property
    def slope(self) -> float:
        stated = self.old.number("sensitivity")
        return (1.0 if stated is None else stated) * self.scale

    @property
    def term(self) -> float:
        return self.amount / self.divisor * abs(self.slope)

    @property
    def dof(self) -> float:
        dof = len(self.readings) - 1.0 if self.readings else self.old.table.dof(self.old.row)
        return max(dof, 1.0) if dof < INFINITE_DOF else math.inf

    @property
    def unit(self) -> str:
        return self.old.unit("quoted" if self.at and self.at == self.old.at("quoted") else "standard")

    @property
    def value(self) -> float | None:
        """The estimate, unless it is in another unit than the uncertainty: a row of ours has only one."""
        own = self.old.unit("estimate")
        return self.old.number("estimate") if own == self.unit or not (own or self.unit in (*BASES, FRACTION)) else None

    @property
    def form(self) -> str:
        """The job's key for the amount."""
        if self.old.distribution in DIVISORS:
            return self.old.distribution
        if self.divisor == 1:
            return "standard"
        is_k = same(self.divisor, self.old.k or 0) or (not self.old.is_type_a and self.divisor in (1.96, 2, 3))
        return "expanded" if is_k and self.divisor > 1 else "uncertainty"

    @property
    def types_divisor(self) -> bool:
        return not same(self.divisor, DIVISORS.get(self.form, 1.0))

    def raw(self) -> dict[str, Any]:
        """The row of the job."""
        row, raw = self.old, dict[str, Any](name=self.old.name)
        if self.readings:
            raw["readings"] = [row.old.number(at) for at in self.readings]
        else:
            raw |= {"value": self.value, self.form: self.amount}
            raw["k" if self.form == "expanded" else "divisor"] = self.divisor if self.types_divisor else None
            raw["dof"] = self.dof if math.isfinite(self.dof) else None
        raw["unit"] = self.unit or None
        if row.number("sensitivity") is not None or self.scale != 1:
            raw["sensitivity"] = self.slope if self.scale == 1 else tidy(self.slope)
        return {key: value for key, value in raw.items() if value is not None}

    def work_back(self, standard: float) -> None:
        """Start from a standard uncertainty. A half-width is restored, so that the distribution is kept."""
        self.divisor, self.at = DIVISORS.get(self.old.distribution, 1.0), None
        self.amount = tidy(standard * self.divisor) if self.divisor != 1 else standard


def source_of(row: OldRow, as_rounded: bool) -> Source:
    """With `as_rounded` the old total is made of the rows' figures as they stand, so rounded ones must be kept."""
    row.refuse_unreadable()
    source = Source(row)
    if not _from_quoted(source, as_rounded):
        _from_standard(source)
    _fit_contribution(source, as_rounded)
    _find_readings(source)
    return source


def _implied(row: OldRow) -> tuple[str, Figure] | None:
    """The standard uncertainty that the row's later figures stand for, and the role of the one that tells."""
    if standard := row.size("standard"):
        return "standard", standard
    slope = row.number("sensitivity")
    for role in ("contribution", "variance"):
        if (term := row.size(role)) and slope != 0:
            return role, term.over(abs(slope or 1.0))
    return None


def _from_quoted(source: Source, as_rounded: bool) -> bool:
    """Whether the quoted figure, with some divisor, leads to the rest of the row."""
    row, stated = source.old, source.old.stated_divisor
    quoted, implied = row.number("quoted"), _implied(row)
    if quoted is None:
        return False
    source.amount, source.at = abs(quoted), row.at("quoted")
    if not implied or not (quoted or implied[1].size):
        source.divisor = stated or (_assumed_divisor(source) if quoted else 1.0)
        return True
    role, standard = implied
    half = DIVISORS.get(row.distribution)
    usual = [half, 2 * half] if half else [row.k, 1.0, 2.0, (row.table.dof(row.row) + 1) ** 0.5]
    divisors = [divisor for divisor in (stated, *usual) if divisor and math.isfinite(divisor)]
    ratio = source.amount / standard.size if standard.size else math.inf
    for factor in (1.0, *(_conversions(row, role, ratio, divisors) if 0 < ratio < math.inf else ())):
        if divisor := next((d for d in divisors if same(d, ratio * factor)), None):
            return _take(source, role, divisor, factor)
    if row.is_faulty and stated:
        return _take(source, role, stated)
    if standard.slack:
        return not as_rounded and _take_rounded(source, role, standard, divisors)
    near = any(math.isclose(ratio, divisor, rel_tol=_NEAR) for divisor in divisors)
    if near or (not half and 1 < ratio < 100 and source.at in row.old.sources([row.at(role)])):
        source.remarks["divisor"] = "the divisor that the old formula applies"
        return _take(source, role, tidy(ratio))
    return role != "standard" and stated is not None and _take(source, role, stated)


def _conversions(row: OldRow, role: str, ratio: float, divisors: list[float]) -> list[float]:
    """Powers of ten, and the formula's other numbers where the row says what its divisor is."""
    tens = [Figure(divisor).scale_to(Figure(ratio)) for divisor in divisors]
    plain = (2, 3, 6, 12, 1 / 2, 1 / 3, 1 / 6, 1 / 12, *divisors)
    others = [f for f in row.factors(role) if row.stated_divisor and not any(same(f, number) for number in plain)]
    return [*tens, *(f * Figure(divisors[0]).scale_to(Figure(ratio * f)) for f in others)]


def _take(source: Source, role: str, divisor: float, factor: float = 1.0) -> bool:
    source.divisor, source.scale = divisor, factor
    source.converts = factor if role == "standard" else 1.0
    return True


def _take_rounded(source: Source, role: str, standard: Figure, divisors: list[float]) -> bool:
    worked_out = [(divisor, Figure(source.amount).over(divisor)) for divisor in divisors]
    for divisor, right in worked_out:
        if standard.fits(right):
            return _take(source, role, divisor)
    divisor, right = worked_out[0]
    in_other_unit = source.old.stated_divisor is not None and standard.fits_scaled(right)
    return in_other_unit and _take(source, role, divisor, standard.scale_to(right))


def _assumed_divisor(source: Source) -> float:
    row = source.old
    expanded = wordings.quoted_as(row.heading("quoted")) == "expanded" and not row.is_type_a
    if expanded or is_only_expanded(row.table) or wordings.mentions(wordings.EXPANDED, row.words):
        source.doubts.append(f"{source.at} is an expanded uncertainty with no k; it was taken to have k = 2")
        return 2.0
    source.doubts.append(f"{source.at} has no divisor or k; it was taken as a standard uncertainty")
    return 1.0


def _from_standard(source: Source) -> None:
    row, implied = source.old, _implied(source.old)
    role, standard = implied or ("standard", Figure(0.0))
    source.work_back(standard.size)
    if row.number("quoted") is not None:
        source.remarks[role] = f"the input: {row.at('quoted')} does not give exactly this figure"
    elif role == "standard" and source.divisor == 1:
        source.at = row.at("standard")
        _look_into_formula(source)
    else:
        source.remarks[role] = f"the input{', entered as a half-width' * (source.divisor != 1)}"


def _look_into_formula(source: Source) -> None:
    """A standard uncertainty such as =B1/2 has its quoted figure and its divisor within it."""
    old, at = source.old.old, source.at
    formula = old.study.formula(at) if at else None
    if not (at and formula and source.amount and formula.tree.bare().operators == ("/",)):
        return
    first = formula.tree.bare().children[0].bare()
    if first.reference and not first.reference.area(at.row, at.column).text().count(":"):
        area = first.reference.area(at.row, at.column)
        cell = Address(first.reference.sheet or at.sheet, area.top, area.left)
        quoted = abs(old.number(cell) or 0.0)
        if 1 < quoted / source.amount < 5 and same(source.amount, abs(old.number(at) or 0.0)):
            source.amount, source.divisor, source.at = quoted, tidy(quoted / source.amount), cell


def _fit_contribution(source: Source, as_rounded: bool) -> None:
    """Make the new contribution the old one, unless that is at fault or merely rounded."""
    row = source.old
    role = "contribution" if row.size("contribution") else "variance"
    term, right = row.size(role), Figure(source.term)
    if not term or same(term.size, right.size):
        return
    scale = term.scale_to(right)
    if right.size and same(term.size, right.size * scale):
        source.scale *= scale
    elif row.is_faulty:
        return
    elif term.slack and term.fits_scaled(Figure(right.size, _rounding_before(source))):
        source.scale *= 1.0 if term.fits(Figure(right.size, _rounding_before(source))) else scale
        if as_rounded and source.slope:
            source.work_back(term.size / abs(source.slope))
            source.remarks[role] = "the input, since the old total uses it as it is rounded"
    elif right.size:
        source.scale *= term.size / right.size
        if not any(same(factor, term.size / right.size) for factor in row.factors(role)):
            how = f"is {term.size / right.size:.6g} times its row's standard uncertainty and sensitivity"
            source.doubts.append(f"{row.at(role)} {how}; that factor is now in the sensitivity, so check it")
    else:
        source.doubts.append(f"{row.at(role)} holds {shown(term.size)}, but the other figures of its row give 0")


def _rounding_before(source: Source) -> float:
    """How far a contribution may move with the rounding of the standard uncertainty and of the sensitivity."""
    standard, slope = (source.old.size(role) for role in ("standard", "sensitivity"))
    parts = [part for part in (standard, slope if slope and slope.size % 1 else None) if part and part.size]
    return source.term * sum(part.slack / part.size for part in parts)


def _find_readings(source: Source) -> None:
    """An uncertainty that is s/√n of a run of cells becomes those readings, which then stay live."""
    row, study = source.old, source.old.old.study
    start = row.at("standard") or row.at("contribution") or row.at("quoted")
    spreads = [
        (at, node.children[0].reference)
        for at in study.graph.precedents([start] if start else [])
        if (formula := study.formula(at))
        for node in formula.tree.walk()
        if node.kind == "call" and node.text.startswith("STDEV") and len(node.children) == 1
    ]
    if len(spreads) != 1 or row.distribution in DIVISORS or not spreads[0][1]:
        return
    at, reference = spreads[0][0], spreads[0][1]
    cells = sorted(study.filled(reference.sheet or at.sheet, reference.area(at.row, at.column)))
    numbers = {cell: value for cell in cells if isinstance(value := row.old.book.value(cell), float)}
    if not 2 <= len(numbers) <= 5000 or (row.at("dof") and source.dof != len(numbers) - 1):
        return
    if math.isclose(type_a(list(numbers.values())).u, source.amount / source.divisor, rel_tol=1e-10):
        source.readings = list(numbers)
