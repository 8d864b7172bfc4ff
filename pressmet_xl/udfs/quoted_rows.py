"""The standard uncertainties of a block of inputs, as our workbooks lay them out."""

from typing import Annotated

from pressmet_xl.errors import InputError
from pressmet_xl.gum.quoted import standard_uncertainty
from pressmet_xl.udfs.cells import Cells
from pressmet_xl.udfs.declare import Table, udf


@udf(
    "The standard uncertainty of each row of quoted inputs.",
    returns="a column of standard uncertainties, each in the unit of its value",
    example=(([-100, 50], [[6, "%", "expanded", 2], [0.5, None, "standard", None]]), [[3], [0.5]]),
)
def PM_QUOTED_ROWS(
    values: Annotated[Cells, "A column of values, of which a relative uncertainty is a share"],
    quotes: Annotated[Cells, "Four columns: uncertainty; blank, ppm or %; standard, expanded or a distribution; k"],
) -> Table:
    amounts, ks = quotes.column(0), quotes.column(3).vector()
    bases, forms, numbers = quotes.column(1).texts(), quotes.column(2).texts(), values.vector()
    if len(numbers) != len(ks):
        raise InputError(f"has {len(numbers)} rows, but quotes has {len(ks)}; make them equal", values.name)
    rows = []
    for row, amount in enumerate(amounts.vector()):
        try:
            if amount and bases[row] and numbers[row] is None:
                raise InputError("is relative, but the value is blank; give the value")
            u = standard_uncertainty(
                amount or 0.0, forms[row].lower(), ks[row], bases[row].lower(), numbers[row] or 0.0
            )
        except InputError as error:
            raise InputError(error.message, amounts.where(row)) from None
        rows.append([u])
    return rows
