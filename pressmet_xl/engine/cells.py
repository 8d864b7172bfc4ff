"""Excel's rules for the values that a worksheet function is given: conversion, comparison and arrays."""

import operator
from collections.abc import Callable, Iterator, Sequence
from decimal import Decimal
from typing import Any

from pressmet_xl.xlsx.values import CellError, Value

Function = Callable[..., Any]  # takes cell values and lists of rows; returns either
Grid = list[list[Any]]

NOT_AVAILABLE, WRONG_KIND, BAD_NUMBER = CellError("#N/A"), CellError("#VALUE!"), CellError("#NUM!")
_LONGEST_DECIMAL = 20  # characters; beyond them Excel writes a number with an exponent
_RANKS = {float: 0, str: 1, bool: 2}
_OPERATORS = {
    "=": operator.eq,
    "<>": operator.ne,
    "<": operator.lt,
    ">": operator.gt,
    "<=": operator.le,
    ">=": operator.ge,
}


def grid(value: Any) -> Grid:
    """A range or a single value, as rows."""
    return value if isinstance(value, list) else [[value]]


def flat(value: Any) -> Iterator[Any]:
    return (item for row in grid(value) for item in row)


def first_error(*values: Any) -> CellError | None:
    return next((item for value in values for item in flat(value) if type(item) is CellError), None)


def element(rows: Grid, row: int, column: int) -> Any:
    """An array's value at a place in a larger one: a single row or column repeats, and beyond the edge is #N/A."""
    row, column = row if len(rows) > 1 else 0, column if len(rows[0]) > 1 else 0
    return rows[row][column] if row < len(rows) and column < len(rows[0]) else NOT_AVAILABLE


def broadcast(function: Function, arguments: Sequence[Any], places: Sequence[int]) -> Any:
    """Call `function` once for each element of the arrays among the arguments at `places`."""
    arrays = {place: arguments[place] for place in places if type(arguments[place]) is list}
    if not arrays:
        return function(*arguments)
    if len(arrays) == 1:
        ((place, rows),) = arrays.items()
        before, after = arguments[:place], arguments[place + 1 :]
        return [[function(*before, item, *after) for item in row] for row in rows]

    def at(row: int, column: int) -> Any:
        return function(*(element(arrays[n], row, column) if n in arrays else a for n, a in enumerate(arguments)))

    height, width = max(map(len, arrays.values())), max(len(rows[0]) for rows in arrays.values())
    return [[at(row, column) for column in range(width)] for row in range(height)]


def numeric(function: Function) -> Function:
    """A function of numbers as a function of cells: errors pass through, and text that is no number is one."""

    def call(*arguments: Any) -> Any:
        for argument in arguments:
            if type(argument) is CellError:
                return argument
        try:
            numbers = [0.0 if argument is None else float(argument) for argument in arguments]
        except (TypeError, ValueError):
            return WRONG_KIND
        try:
            return function(*numbers)
        except (ArithmeticError, ValueError):
            return BAD_NUMBER

    return call


def as_text(value: Value) -> str | CellError:
    """What joining a value to text makes of it.

    >>> as_text(0.1 + 0.2), as_text(5e-5), as_text(1e-27)
    ('0.3', '0.00005', '1E-27')
    """
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, float):
        decimal = f"{Decimal(f'{value + 0.0:.15g}'):f}"
        return decimal if len(decimal.lstrip("-")) <= _LONGEST_DECIMAL else f"{value:.15G}"
    return "" if value is None else value


def compare(left: Value, symbol: str, right: Value) -> bool | CellError:
    """Numbers compare by their 15 digits and text without case; numbers come before text, and text before logicals."""
    if type(left) is float and type(right) is float:
        if abs(left - right) < 1e-13 * abs(left):
            left, right = float(f"{left:.15g}"), float(f"{right:.15g}")
        return bool(_OPERATORS[symbol](left, right))
    return first_error(left, right) or bool(_OPERATORS[symbol](_order(left, right), _order(right, left)))


def _order(value: Any, other: Any) -> tuple[int, Any]:
    if value is None:
        value = 0.0 if other is None else type(other)()
    return _RANKS[type(value)], value.casefold() if isinstance(value, str) else value
