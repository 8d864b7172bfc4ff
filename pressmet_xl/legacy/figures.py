"""Compares the figures of a budget, allowing for the rounding of typed ones and for prefixes such as ppm and %."""

import math
from decimal import Decimal
from typing import NamedTuple

from pressmet_xl.legacy.study import Study
from pressmet_xl.legacy.tables import BudgetTable, as_number
from pressmet_xl.xlsx.address import Address

PLAIN_FUNCTIONS = frozenset({"SQRT", "SUM", "SUMSQ", "SUMPRODUCT", "POWER", "ABS", "ROUND", "ROUNDUP"})
ROUNDING = frozenset({"ROUND", "ROUNDUP", "ROUNDDOWN", "CEILING", "FLOOR", "MROUND", "TRUNC", "INT"})
_CLOSE = 0.002  # 1.73 for √3 is no fault


class Figure(NamedTuple):
    """A size, and by how much rounding may have moved it."""

    size: float
    slack: float = 0.0

    def times(self, other: "Figure") -> "Figure":
        return Figure(
            self.size * other.size, (self.size + self.slack) * (other.size + other.slack) - self.size * other.size
        )

    def over(self, divisor: float) -> "Figure":
        return Figure(self.size / abs(divisor), self.slack / abs(divisor))

    def fits(self, other: "Figure") -> bool:
        """Whether this could be `other`, rounded to the nearest digit or, as uncertainties may be, up."""
        room = other.slack + _CLOSE * other.size
        return -(self.slack + room) * (1 + 1e-9) <= self.size - other.size <= 2 * self.slack + room

    def scale_to(self, other: "Figure") -> float:
        """The power of ten by which `other` comes nearest to this."""
        return float(10.0 ** round(math.log10(self.size) - math.log10(other.size))) if self.size and other.size else 1.0

    def fits_scaled(self, other: "Figure") -> bool:
        """As `fits`, in any decimal multiple of the unit."""
        return self.fits(other) or self.fits(other.over(1 / self.scale_to(other)))


def root_sum_of_squares(figures: list[Figure]) -> Figure:
    size = math.hypot(*(figure.size for figure in figures))
    return Figure(size, math.hypot(*(figure.size + figure.slack for figure in figures)) - size)


def figure(study: Study, at: Address | None, table: BudgetTable | None = None) -> Figure | None:
    """A cell's size. A typed 0.5 among its table's 0.25 and 0.12 is taken to have their two digits."""
    number = as_number(study.current.value(at)) if at else None
    if at is None or number is None:
        return None
    formula = study.formula_of(at)
    if formula and not formula.functions & ROUNDING:
        return Figure(abs(number))
    others = (as_number(table.value(row, at.column)) for row in table.rows) if table else ()
    digits = [_digits(value) for value in (number, *others) if value]
    if not number:
        return Figure(0.0, 10.0 ** min((last for _, last in digits), default=-300) / 2)
    by_places = min(last for _, last in digits)
    by_digits = digits[0][0] - max(first - last for first, last in digits)
    return Figure(abs(number), 10.0 ** max(by_places, by_digits) / 2)


def _digits(number: float) -> tuple[int, int]:
    """The powers of ten of the first and last digits. The zeros of 1500 may be padding, but not that of 20."""
    decimal = Decimal(f"{number:.12g}").normalize()
    first, last = decimal.adjusted(), int(decimal.as_tuple().exponent)
    return first, min(last, max(first - 1, 0))
