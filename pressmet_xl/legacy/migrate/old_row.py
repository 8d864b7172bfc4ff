"""One row of an old budget: what its cells and its words say."""

import re
from collections.abc import Iterator, Mapping

from pressmet_xl.errors import InputError
from pressmet_xl.gum.quantity import DIVISORS
from pressmet_xl.legacy import wordings
from pressmet_xl.legacy.figures import Figure, figure
from pressmet_xl.legacy.findings import shown
from pressmet_xl.legacy.migrate.old import Old
from pressmet_xl.legacy.migrate.wordings import names_expanded, unit_in
from pressmet_xl.legacy.tables import BudgetTable, as_number
from pressmet_xl.xlsx.address import Address
from pressmet_xl.xlsx.values import CellError, Value

FIGURES = ("quoted", "divisor", "standard", "sensitivity", "contribution", "variance")
_HARMLESS = ("hidden-row", "stale-value", "external-link")
_NOTHING = re.compile(r"[-–—/ ]*|n\.? ?/?a\.?|negl.*|vernachl.*|négl.*|despreci.*|entf.*", re.IGNORECASE)


def is_only_expanded(table: BudgetTable) -> bool:
    """Whether its rows give expanded uncertainties, and neither distributions nor standard uncertainties."""
    headings = [table.headings.get(column, "") for column in table.columns("quoted")]
    others = any(map(table.columns, ("standard", "contribution", "variance", "distribution")))
    return bool(headings) and not others and all(map(names_expanded, headings))


def is_nothing(value: Value) -> bool:
    """Whether a cell is blank, or has a dash or such a word as "negligible"."""
    return value is None or (isinstance(value, str) and _NOTHING.fullmatch(value.strip()) is not None)


class OldRow:
    """`mended` has the values that cells take once the audit's certain faults are put right.

    `part` is "type A" or "type B" where the row has both, and this is one of them.
    """

    def __init__(self, old: Old, table: BudgetTable, row: int, mended: Mapping[Address, Value], part: str = "") -> None:
        self.old, self.table, self.row, self._mended, self.part = old, table, row, mended, part
        self.distribution = table.distribution(row)
        self.words = table.words(row)
        self.cells = [at for role in FIGURES if (at := self.at(role))]
        self.is_faulty = any(f.rule not in _HARMLESS for at in self.cells for f in old.faults.get(at, ()))

    def at(self, role: str) -> Address | None:
        return self.table.at(self.row, role)

    def number(self, role: str) -> float | None:
        at = self.at(role)
        return as_number(self._mended.get(at, self.old.book.value(at))) if at else None

    def size(self, role: str) -> Figure | None:
        """The cell's size, and its rounding. That of a variance is its root."""
        number, found = self.number(role), figure(self.old.study, self.at(role), self.table)
        if number is None:
            return None
        size, slack = abs(number), found.slack if found else 0.0
        return Figure(size**0.5, (size + slack) ** 0.5 - size**0.5) if role == "variance" else Figure(size, slack)

    def heading(self, role: str) -> str:
        at = self.at(role)
        return self.table.headings.get(at.column, "") if at else ""

    @property
    def name(self) -> str:
        source, symbol = (" ".join(self.table.text(self.row, role).split()) for role in ("source", "symbol"))
        return (source or symbol or f"Row {self.row}") + f" ({self.part})" * bool(self.part)

    @property
    def k(self) -> float | None:
        stated = wordings.stated_k(self.words) or self.table.number(self.row, "k")
        return stated or (None if self.may_be_standard else wordings.stated_k(self.heading("quoted")))

    @property
    def may_be_standard(self) -> bool:
        """A type A term often stands unexpanded among quoted figures, though not where they are all that there is."""
        return self.is_type_a and not is_only_expanded(self.table)

    @property
    def is_type_a(self) -> bool:
        return wordings.mentions(wordings.REPEATED, self.words) or self.table.text(self.row, "type").upper() == "A"

    @property
    def stated_divisor(self) -> float | None:
        """That of its own cell, or else the one that its words give."""
        if (divisor := self.number("divisor")) and divisor > 0:
            return divisor
        if self.distribution in DIVISORS:
            return DIVISORS[self.distribution] * (1 + (wordings.quoted_as(self.heading("quoted")) == "full width"))
        return self.k

    def unit(self, role: str) -> str:
        return self.old.unit(self.at(role), self._stated_unit(role))

    def _stated_unit(self, role: str) -> str:
        """That in the next column, in the heading, or in the row's only column of units."""
        at, columns = self.at(role), self.table.columns("unit")
        if at and at.column + 1 in columns:
            return str(self.table.value(self.row, at.column + 1) or "").strip()
        only = self.table.text(self.row, "unit") if len(columns) == 1 and role != "contribution" else ""
        return unit_in(self.heading(role)) or only

    def factors(self, role: str) -> Iterator[float]:
        """The numbers by which the cell's formula may convert a unit, and their reciprocals."""
        at = self.at(role)
        if at and (formula := self.old.study.formula(at)):
            numbers = [float(node.text) for node in formula.tree.walk() if node.kind == "number"]
            numbers += [self.old.number(cell) or 0.0 for cell in self.old.study.reads(at) if cell not in self.cells]
            yield from (factor for number in numbers[:20] if number > 0 for factor in (number, 1 / number))

    def refuse_unreadable(self) -> None:
        """An error value, or words where the figure belongs that the row depends on, must not count as nothing."""
        for role in FIGURES:
            at = self.at(role)
            value = self.old.book.value(at) if at else None
            decisive = role == "sensitivity" and self.number("contribution") is None
            unread = isinstance(value, str) and as_number(value) is None and not is_nothing(value)
            if isinstance(value, CellError) or (decisive and unread):
                raise InputError(f"holds {shown(value)} and not a number; correct it, and migrate again", str(at))
