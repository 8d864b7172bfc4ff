"""formualizer itself: no other module imports it."""

from typing import Any

import formualizer

from pressmet_xl.engine.cells import Function, Grid, grid
from pressmet_xl.xlsx.address import Area
from pressmet_xl.xlsx.values import CellError

_ERRORS = {
    "Null": "#NULL!",
    "Div": "#DIV/0!",
    "Value": "#VALUE!",
    "Ref": "#REF!",
    "Name": "#NAME?",
    "Num": "#NUM!",
    "Na": "#N/A",
    "Spill": "#SPILL!",
    "Calc": "#CALC!",
    "Circ": "#CIRC!",
    "NImpl": "#N/IMPL!",
}
_ERROR_KINDS = {code: kind for kind, code in _ERRORS.items()}


def new_workbook(package: bytes | None = None, date1904: bool = False) -> Any:
    """A formualizer workbook: that of an .xlsx package, or an empty one."""
    settings = formualizer.EvaluationConfig()
    settings.enable_parallel = False  # callers run workbooks side by side, and our functions hold the GIL
    settings.date_system = "1904" if date1904 else "1900"
    config = formualizer.WorkbookConfig(eval_config=settings, enable_changelog=False)
    book = formualizer.Workbook.from_bytes(package, config=config) if package else formualizer.Workbook(config=config)
    book.set_temporal_egress("serial")
    return book


def parses(formula: str) -> bool:
    """Whether the engine can read a formula; one that is too deeply nested would pass for #VALUE!."""
    try:
        formualizer.parse(f"={formula}")
    except formualizer.ParserError:
        return False
    return True


def read_area(book: Any, sheet: str, area: Area) -> Grid:
    rows: Grid = book.sheet(sheet).get_values(formualizer.RangeAddress(sheet, *area))
    return rows


def built_in(function: str, *arguments: Any) -> Any:
    """The engine's own answer to one call."""
    book = new_workbook()
    book.add_sheet("call")
    row, areas = 2, []
    for rows in map(grid, arguments):
        book.set_values_batch("call", row, 1, to_engine(rows))
        areas.append(Area(row, 1, row + len(rows) - 1, len(rows[0])).text())
        row += len(rows)
    book.set_formula("call", 1, 1, f"={function}({','.join(areas)})")
    return from_engine(book.evaluate_cell("call", 1, 1))


def adapted(function: Function) -> Function:
    """A function of our values as one of the engine's."""
    return lambda *arguments: to_engine(function(*map(from_engine, arguments)))


def from_engine(value: Any) -> Any:
    kind = type(value)
    if kind is list:
        return [[from_engine(item) if type(item) in (int, dict) else item for item in row] for row in value]
    if kind is dict:
        return CellError(_ERRORS.get(value.get("kind"), "#VALUE!"), value.get("message") or "")
    return float(value) if kind is int else value


def to_engine(value: Any) -> Any:
    if isinstance(value, list):
        return [item if type(item) is float else to_engine(item) for item in value]
    if isinstance(value, CellError):
        return {"type": "Error", "kind": _ERROR_KINDS.get(value.code, "Value"), "message": value.reason}
    return value
