"""The reason behind an error value. In Excel this one function is answered by vba/PressmetCalls.bas alone."""

from typing import Annotated

from pressmet_xl.udfs.declare import udf
from pressmet_xl.xlsx.values import CellError


@udf(
    "Why a PM_ function gave an error value in a cell, and the cure.",
    returns='the reason as text, or "No error"',
    example=((1,), "No error"),
)
def PM_WHY(cell: Annotated[CellError | None, "The cell that shows #VALUE!, #NUM! or #N/A"]) -> str:
    if cell is None:
        return "No error"
    return cell.reason or f"The reason for this {cell.code} is not on record; in Excel, press Ctrl+Alt+F9"
