"""What is read from an old table: the keys of a job, and the pairs of old and new cells."""

import math
from collections.abc import Callable
from dataclasses import KW_ONLY, dataclass, field
from typing import Any, NamedTuple

from pressmet_xl.xlsx.address import Address, Area, quoted

SAME = 1e-9  # relative


class Target(NamedTuple):
    """A cell of the new workbook: the path of an input or the name of a result, and its row and column there."""

    name: str
    row: int = 0
    column: int = 0
    over: str = ""  # a result in the same row, by which it is to be divided


@dataclass
class Pair:
    """An old cell and its new counterpart. `at` is None for an input that no old cell gave.

    The new value, times `factor`, is to be the old one; by size only if the old sheet drops signs. `slack` is what
    the old cell's rounding may account for.
    """

    label: str
    target: Target
    at: Address | None
    old: float | str | None
    _: KW_ONLY
    is_input: bool = False
    remark: str = ""
    factor: float = 1.0
    slack: float = 0.0
    unsigned: bool = False

    def shown(self, new: float) -> float:
        return abs(new * self.factor) if self.unsigned else new * self.factor

    def agrees(self, new: float, *, rounded: bool = True) -> bool:
        if not isinstance(self.old, float):
            return True
        return abs(self.shown(new) - self.old) <= SAME * abs(self.old) + self.slack * rounded


@dataclass
class Draft:
    """`job` has keys by path. `cells` are the old cells that it stands on, and `mended` those of them put right."""

    kind: str
    job: dict[str, Any] = field(default_factory=dict)
    pairs: list[Pair] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    cells: set[Address] = field(default_factory=set)
    mended: set[Address] = field(default_factory=set)
    rows: list[Address] = field(default_factory=list)  # where each row of the job's table starts


@dataclass(frozen=True)
class Candidate:
    """A table that could be migrated. `read` is given the kind, and the keys that the user supplies by path.

    Where one table holds several candidates, `column` tells them apart.
    """

    sheet: str
    area: Area
    description: str
    kinds: tuple[str, ...]
    likely: tuple[str, ...]  # those of the kinds that its wording points to
    read: Callable[[str, dict[str, Any]], Draft]
    column: int = 0
    is_minor: bool = False  # a mere run or series of readings, which counts only where there is no other table

    @property
    def place(self) -> str:
        return f"{quoted(self.sheet)}!{self.area.text()}"

    @property
    def corner(self) -> Address:
        """A cell that picks it."""
        return Address(self.sheet, self.area.top, self.column or self.area.left)


def same(one: float, other: float) -> bool:
    """Equal but for the 15 digits that a spreadsheet keeps, and a few operations on them."""
    return math.isclose(one, other, rel_tol=1e-12)


def tidy(number: float) -> float:
    """Without the noise that an operation leaves in the last digits.

    >>> tidy(0.1 * 3)
    0.3
    """
    return float(f"{number:.14g}")
