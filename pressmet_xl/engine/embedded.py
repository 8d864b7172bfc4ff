"""The embedded engine. No other module imports formualizer.

The engine never sees the user's file, only a bare copy of its cells, so no stored value can pass for a result.
"""

from collections.abc import Callable, Mapping
from functools import lru_cache
from typing import Any

import formualizer

from pressmet_xl.engine.overrides import ELEMENTWISE, OVERRIDES, grid
from pressmet_xl.errors import InputError
from pressmet_xl.xlsx.address import Address, Area, a1
from pressmet_xl.xlsx.bare import bare_package
from pressmet_xl.xlsx.formula import function_name, tokens
from pressmet_xl.xlsx.model import Cell, Name, Sheet, Workbook
from pressmet_xl.xlsx.values import CellError, Value

Function = Callable[..., Any]  # takes cell values and lists of rows; returns either

_OURS = "PRESSMET."  # the prefix under which our own versions of functions are registered
_ERRORS = {
    **{"Null": "#NULL!", "Div": "#DIV/0!", "Value": "#VALUE!", "Ref": "#REF!", "Name": "#NAME?", "Num": "#NUM!"},
    **{"Na": "#N/A", "Spill": "#SPILL!", "Calc": "#CALC!", "Circ": "#CIRC!", "NImpl": "#N/IMPL!"},
}
_ERROR_KINDS = {code: kind for kind, code in _ERRORS.items()}


class Engine:
    """A workbook being calculated. `udfs` replaces the PM_* functions, which are otherwise called directly."""

    def __init__(self, book: Workbook, udfs: Mapping[str, Function] | None = None) -> None:
        self._book = book
        self._arrays: dict[float, list[list[Any]]] = {}
        self._called: set[str] = set()
        bare = Workbook({name: self._prepare(sheet) for name, sheet in book.sheets.items()}, date1904=book.date1904)
        bare.names = [
            Name(name.name, self._rewrite(name.formula, True), name.sheet)
            for name in book.names
            if not name.name.startswith("_xl")
        ]
        settings = formualizer.EvaluationConfig()
        settings.enable_parallel = False  # callers run workbooks side by side, and our functions hold the GIL
        settings.date_system = "1904" if book.date1904 else "1900"
        config = formualizer.WorkbookConfig(eval_config=settings, enable_changelog=False)
        try:
            self._engine = formualizer.Workbook.from_bytes(bare_package(bare), config=config)
            self._engine.set_temporal_egress("serial")
            for sheet in book.sheets.values():
                for table in sheet.tables:
                    self._engine.add_table(
                        table.name,
                        sheet.name,
                        table.area,
                        table.columns,
                        header_row=table.header,
                        totals_row=table.totals,
                    )
        except Exception as error:  # formualizer's exceptions share no base class
            raise _refusal(error) from None
        self._register(udfs)
        self._stale = True

    def set(self, at: Address, value: float) -> None:
        self._engine.set_value(at.sheet, at.row, at.column, value)
        self._stale = True

    def value(self, at: Address) -> Value:
        if self._stale:
            try:
                self._engine.evaluate_all()
            except Exception as error:
                raise _refusal(error) from None
            self._stale = False
        value: Value = _from_engine(self._engine.get_value(*at))
        return value

    def values(self) -> dict[Address, Value]:
        """The value of every calculated cell. As in Excel, a formula that points at an empty cell gives 0."""
        cells = (Address(name, *at) for name, sheet in self._book.sheets.items() for at in sorted(sheet.calculated()))
        return {at: 0.0 if (value := self.value(at)) is None else value for at in cells}

    def _prepare(self, sheet: Sheet) -> Sheet:
        """The sheet as the engine needs it. It would spill an array formula, so each cell picks its own element."""
        cells = {
            at: cell if cell.formula is None else Cell(formula=self._rewrite(cell.formula, cell.array is not None))
            for at, cell in sheet.cells.items()
        }
        for at, cell in sheet.cells.items():
            if cell.array:
                cells.update(self._unroll(cells[at].formula or "", cell.array))
        return Sheet(sheet.name, cells)

    def _unroll(self, formula: str, area: Area) -> dict[tuple[int, int], Cell]:
        key = len(self._arrays)
        self._arrays[key] = []
        first = a1(area.top, area.left)
        cells = {
            (row, column): Cell(formula=f"{_OURS}PICK({key},{row - area.top},{column - area.left},{first})")
            for row, column in area.positions()
        }
        cells[area.top, area.left] = Cell(formula=f"{_OURS}KEEP({key},{formula})")
        return cells

    def _rewrite(self, formula: str, array: bool) -> str:
        text, called = _rewritten(formula, array) if "(" in formula else (formula, frozenset())
        self._called |= called
        return text

    def _register(self, udfs: Mapping[str, Function] | None) -> None:
        arrays = self._arrays

        def keep(key: float, result: Any) -> Any:
            arrays[key] = grid(result)
            return arrays[key][0][0]

        def pick(key: float, row: float, column: float, _first: Any) -> Any:
            rows = arrays[key]
            r, c = int(row) if len(rows) > 1 else 0, int(column) if len(rows[0]) > 1 else 0
            return rows[r][c] if r < len(rows) and c < len(rows[0]) else {"type": "Error", "kind": "Na"}

        self._engine.register_function(f"{_OURS}KEEP", keep)
        self._engine.register_function(f"{_OURS}PICK", pick)
        if udfs is None:
            udfs = _own_udfs() if any(name.startswith("PM_") for name in self._called) else {}
        functions = {**OVERRIDES, **ELEMENTWISE, **udfs}
        for name in self._called & functions.keys():
            self._engine.register_function(_OURS + name, _adapted(functions[name]))


@lru_cache(maxsize=1024)
def knows(function: str) -> bool:
    """Whether the engine can calculate a function of this name. IFERROR would hide that it cannot."""
    if function in OVERRIDES or function in ELEMENTWISE:
        return True
    if function.startswith("PM_"):
        return function in _own_udfs()
    probe = formualizer.Workbook()
    probe.add_sheet("probe")
    try:
        probe.set_formula("probe", 1, 1, f"={function}(1)")
        answer = _from_engine(probe.evaluate_cell("probe", 1, 1))
    except Exception as error:
        return "#NAME?" not in str(error)
    return answer not in (CellError("#NAME?"), CellError("#N/IMPL!"))


def _own_udfs() -> dict[str, Function]:
    from pressmet_xl.udfs.registry import all_udfs

    return {name: udf.call for name, udf in all_udfs().items()}


@lru_cache(maxsize=8192)
def _rewritten(formula: str, array: bool) -> tuple[str, frozenset[str]]:
    """The formula with calls sent to our own functions where we have them, and the names of those."""
    array = array or "SUMPRODUCT" in formula.upper()
    pieces: list[str] = []
    called = set()
    in_udf: list[bool] = []
    for kind, text in tokens(formula):
        if kind == "function":
            name = function_name(text)
            in_udf.append(name.startswith("PM_"))
            if in_udf[-1] and pieces and pieces[-1].endswith("!"):
                pieces.pop()  # Excel stores a call to the add-in as [1]!PM_X
            if in_udf[-1] or name in OVERRIDES or (array and name in ELEMENTWISE):
                called.add(name)
                text = f"{_OURS}{name}("
        elif text in ("(", "{"):
            in_udf.append(False)
        elif text in (",", ")", "}") and in_udf:
            before = next(piece for piece in reversed(pieces) if not piece.isspace())
            if in_udf[-1] and (before == "," or (text == "," and before.endswith("("))):
                pieces.append('""')  # the engine would pass an omitted argument as 0
            if text != ",":
                in_udf.pop()
        pieces.append(text)
    return "".join(pieces), frozenset(called)


def _adapted(function: Function) -> Function:
    return lambda *arguments: _to_engine(function(*map(_from_engine, arguments)))


def _from_engine(value: Any) -> Any:
    kind = type(value)
    if kind is list:
        return [_from_engine(item) for item in value]
    if kind is dict:
        return CellError(_ERRORS.get(value.get("kind"), "#VALUE!"), value.get("message") or "")
    return float(value) if kind is int else value


def _to_engine(value: Any) -> Any:
    if isinstance(value, list):
        return [_to_engine(item) for item in value]
    if isinstance(value, CellError):
        return {"type": "Error", "kind": _ERROR_KINDS.get(value.code, "Value"), "message": value.reason}
    return value


def _refusal(error: Exception) -> InputError:
    return InputError(f"cannot be recalculated ({error}); correct that formula, or use LibreOffice or Excel")
