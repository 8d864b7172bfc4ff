"""A workbook in memory: only the cells that hold something."""

from dataclasses import dataclass, field

from pressmet_xl.xlsx.address import Address, Area, Position
from pressmet_xl.xlsx.values import Value


@dataclass(slots=True)
class Cell:
    """`value` is a constant, or a formula's stored value (None if it has none). Dates are serial numbers."""

    value: Value = None
    formula: str | None = None  # without the leading "="
    array: Area | None = None  # on the first cell of an array formula: all the cells that it fills
    number_format: str = "General"


@dataclass(frozen=True)
class ListObject:
    """What Excel calls a table, and formulas refer to as Name[Column]."""

    name: str
    area: Area
    columns: tuple[str, ...]
    header: bool
    totals: bool


@dataclass
class Sheet:
    name: str
    cells: dict[Position, Cell] = field(default_factory=dict)
    part: str = ""  # its name in the package
    hidden: bool = False
    hidden_rows: set[int] = field(default_factory=set)
    hidden_columns: set[int] = field(default_factory=set)
    merged: list[Area] = field(default_factory=list)
    tables: list[ListObject] = field(default_factory=list)

    def calculated(self) -> set[Position]:
        """Every cell whose value comes from a formula, its own or an array's."""
        found = {at for at, cell in self.cells.items() if cell.formula is not None}
        return found.union(*(cell.array.positions() for cell in self.cells.values() if cell.array))


@dataclass(frozen=True)
class Name:
    """A defined name; `sheet` is None for one that holds in the whole workbook."""

    name: str
    formula: str
    sheet: str | None = None


@dataclass
class Workbook:
    sheets: dict[str, Sheet] = field(default_factory=dict)
    names: list[Name] = field(default_factory=list)
    links: list[str] = field(default_factory=list)  # the files that formulas call [1], [2], ...
    has_macros: bool = False
    date1904: bool = False
    iterates: bool = False  # circular references are meant, and calculated by iteration
    precision_as_displayed: bool = False

    def cell(self, at: Address) -> Cell | None:
        sheet = self.sheets.get(at.sheet)
        return sheet.cells.get((at.row, at.column)) if sheet else None

    def value(self, at: Address) -> Value:
        cell = self.cell(at)
        return cell.value if cell else None
