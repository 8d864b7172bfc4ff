"""Rounding for the final statement of a result (GUM 7.2.6), digit for digit as a spreadsheet does it."""

from decimal import ROUND_HALF_UP, Context, Decimal

from pressmet_xl.errors import InputError
from pressmet_xl.gum.arrays import as_number, whole_number

_SHEET_DIGITS = 15


def decimals(U: float, digits: int = 2) -> int:
    """The decimal places that show U to `digits` significant digits; negative for tens, hundreds and so on.

    A U of zero has no significant digits, and gives 0.

    >>> decimals(0.0123), decimals(0.0996), decimals(1234)
    (3, 2, -2)
    """
    digits = whole_number(digits, "digits", 1, _SHEET_DIGITS)
    shown = _shown(U, "U")
    if shown < 0:
        raise InputError(f"an uncertainty cannot be negative, as {U:g} is", "U")
    return digits - 1 - Context(digits, ROUND_HALF_UP).plus(shown).adjusted() if shown else 0


def fixed(x: float, decimals: int) -> str:
    """As Excel's FIXED(x, decimals, TRUE): halves round away from zero, judged on the 15 digits that a cell shows.

    >>> fixed(2.675, 2), fixed(-0.04, 1), fixed(1250, -2)
    ('2.68', '0.0', '1300')
    """
    shown, decimals = _shown(x, "value"), whole_number(decimals, "decimals", -400, 400)
    context = Context(max(shown.adjusted() + decimals, 0) + 2, ROUND_HALF_UP)
    rounded = context.quantize(shown, Decimal(f"1e{-decimals}"))
    return f"{rounded or rounded.copy_abs():f}"


def format_result(value: float, U: float, digits: int = 2) -> str:
    """U to `digits` significant digits, and the value to the same decimal place. With U = 0, the value in full.

    >>> format_result(0.99627, 0.0123), format_result(123, 0)
    ('0.996 ± 0.012', '123')
    """
    places = decimals(U, digits)
    if U == 0:
        return f"{_shown(value, 'value'):f}" if value else "0"
    return f"{fixed(value, places)} ± {fixed(U, places)}"


def _shown(x: float, where: str) -> Decimal:
    return Decimal(f"{as_number(x, where):.{_SHEET_DIGITS}g}")
