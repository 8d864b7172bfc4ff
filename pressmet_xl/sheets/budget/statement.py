"""The rounded statement of a result of any size, as formulas and in Python."""

import math

from pressmet_xl.gum.rounding import decimals, fixed
from pressmet_xl.methods.budget import Totals
from pressmet_xl.sheets import blocks, formulas, style
from pressmet_xl.sheets.blocks import Line
from pressmet_xl.sheets.page import Page
from pressmet_xl.sheets.specs import Shown

_PLAIN = (0.001, 1e9)  # sizes that need no power of ten
_MOST_PLACES = 15  # LibreOffice's FIXED takes no more
_EXACT_PLACES = 12


def working(page: Page) -> None:
    size = "MAX(ABS(N(budget_value)),budget_expanded)"
    outside = f"AND({size}>0,OR({size}<{_PLAIN[0]},{size}>={_PLAIN[1]:.0f}))"
    cells = {
        "power": ("Power of ten in the statement", f"IF({outside},INT(LOG10({size})+0.000000001),0)"),
        "stated_u": ("U over that power", "budget_expanded/10^budget_power"),
        "places": ("Decimal places", f"MIN({formulas.decimals('budget_stated_u')},{_MOST_PLACES})"),
    }
    lines = [Line(label, Shown(formula, name=f"budget_{key}")) for key, (label, formula) in cells.items()]
    in_unit = Shown('IF(unit="",""," ("&unit&")")', look=style.UNIT, name="budget_in_unit", always=True)
    blocks.results(page, [*lines, Line("Unit in headings", in_unit)])


def statement_formula(name: str) -> str:
    """`name` is a formula that gives the result's name."""
    value, expanded = "budget_value/10^budget_power", formulas.fixed("budget_stated_u", "budget_places")
    both = f'"("&{formulas.fixed(value, "budget_places")}&" ± "&{expanded}&")"'
    stated = f'{name}&" = "&IF(budget_expanded>0,{both},ROUND({value},{_EXACT_PLACES}))'
    power = 'IF(budget_power=0,""," × 10^"&budget_power)'
    ending = f'{power}&IF(unit="",""," "&unit)&", at k = "&{formulas.fixed("budget_k", 2)}'
    return f'IF(ISNUMBER(budget_value),{stated},"U = "&{expanded})&{ending}'


def power_of_ten(totals: Totals) -> int:
    size = max(abs(totals.value), totals.U)
    return math.floor(math.log10(size) + 1e-9) if size and not _PLAIN[0] <= size < _PLAIN[1] else 0


def statement(name: str | None, totals: Totals, unit: str) -> str:
    """With no `name` there is no value, and U is stated alone."""
    power = power_of_ten(totals)
    value, expanded = totals.value / 10.0**power, totals.U / 10.0**power
    places = min(decimals(expanded), _MOST_PLACES)
    if name is None:
        stated = f"U = {fixed(expanded, places)}"
    elif expanded:
        stated = f"{name} = ({fixed(value, places)} ± {fixed(expanded, places)})"
    else:
        stated = f"{name} = {fixed(value, _EXACT_PLACES).rstrip('0').rstrip('.')}"
    return f"{stated}{f' × 10^{power}' * bool(power)}{f' {unit}' * bool(unit)}, at k = {fixed(totals.k, 2)}"
