"""Worksheet functions that formualizer lacks or gets wrong, as Excel defines them."""

import math
from collections.abc import Callable
from decimal import ROUND_CEILING, ROUND_FLOOR, Decimal
from typing import Any

from pressmet_xl.gum.rounding import fixed
from pressmet_xl.xlsx.values import CellError


def grid(value: Any) -> list[list[Any]]:
    """A range or a single value, as rows."""
    return value if isinstance(value, list) else [[value]]


def _numeric(function: Callable[..., Any]) -> Callable[..., Any]:
    """A function of numbers as a function of cells: errors pass through, and text that is no number is one."""

    def call(*arguments: Any) -> Any:
        for argument in arguments:
            if isinstance(argument, CellError):
                return argument
        try:
            numbers = [0.0 if argument is None else float(argument) for argument in arguments]
        except (TypeError, ValueError):
            return CellError("#VALUE!")
        try:
            return function(*numbers)
        except (ArithmeticError, ValueError):
            return CellError("#NUM!")

    return call


def _each(function: Callable[[Any], Any]) -> Callable[[Any], Any]:
    return lambda value: [[function(x) for x in row] for row in value] if isinstance(value, list) else function(value)


def _tinv(probability: float, dof: float) -> float:
    from scipy.special import stdtrit

    if not 0 < probability <= 1 or dof < 1:
        raise ValueError
    return -float(stdtrit(math.floor(dof), probability / 2))


def _fixed(number: float, places: float = 2, no_commas: float = 0) -> str:
    text = fixed(number, int(places))
    return text if no_commas else f"{Decimal(text):,f}"


def _to_multiple(rounding: str) -> Callable[[float, float], float]:
    def call(number: float, step: float) -> float:
        if step < 0 < number:
            raise ValueError
        size = Decimal(f"{step:.15g}")
        return float(Decimal(f"{number / step:.15g}").to_integral_value(rounding) * size) if step else 0.0

    return call


OVERRIDES: dict[str, Callable[..., Any]] = {
    "TINV": _numeric(_tinv),  # the built-in loses digits at large dof
    "T.INV.2T": _numeric(_tinv),
    "FIXED": _numeric(_fixed),
    "FLOOR": _numeric(_to_multiple(ROUND_FLOOR)),
    "CEILING": _numeric(_to_multiple(ROUND_CEILING)),
}

# Right for one cell as built in; these take over only where a range may be passed.
ELEMENTWISE: dict[str, Callable[..., Any]] = {
    "ABS": _each(_numeric(abs)),
    "SQRT": _each(_numeric(math.sqrt)),
    "LN": _each(_numeric(math.log)),
    "EXP": _each(_numeric(math.exp)),
    "ISNUMBER": _each(lambda value: isinstance(value, float)),
    "ISTEXT": _each(lambda value: isinstance(value, str)),
    "ISBLANK": _each(lambda value: value is None),
    "ISERROR": _each(lambda value: isinstance(value, CellError)),
}
