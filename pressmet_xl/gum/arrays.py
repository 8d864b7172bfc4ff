"""Turning a caller's numbers into floats and arrays, refusing what is not a number."""

import math
from collections.abc import Iterable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from pressmet_xl.errors import InputError

Array = NDArray[np.float64]


def as_array(numbers: object, where: str, infinite: bool = False) -> Array:
    """A float copy of a number or an array of them. Text, booleans and NaN are refused; infinity unless allowed."""
    try:
        array = np.asarray(numbers)
    except ValueError:
        raise InputError("the rows differ in length; give a rectangular table of numbers", where) from None
    if array.dtype.kind not in "fiu" or isinstance(numbers, list | tuple):
        for item in np.asarray(numbers, dtype=object).flat:
            if isinstance(item, bool | np.bool_ | np.complexfloating) or not _converts(item):
                raise InputError(f"{item!r} is not a number", where)
    array = array.astype(np.float64)
    bad = np.isnan(array) if infinite else ~np.isfinite(array)
    if bad.any():
        raise InputError(f"{array[bad].flat[0]} is not a finite number", where)
    return array


def as_vector(numbers: object, where: str, infinite: bool = False) -> Array:
    """As `as_array`, for a flat list."""
    array = np.atleast_1d(as_array(numbers, where, infinite))
    if array.ndim != 1:
        raise InputError("give one list of numbers, not a table", where)
    return array


def as_number(number: object, where: str) -> float:
    """As `as_array`, for a single number."""
    if type(number) is float and math.isfinite(number):
        return number
    array = as_array(number, where)
    if array.ndim:
        raise InputError("give one number, not a list", where)
    return float(array)


def whole_number(number: object, where: str, least: int, most: int) -> int:
    """An int within limits. A whole float will do, since that is what a cell holds."""
    value = number if type(number) is int else as_number(number, where)
    if value != int(value) or not least <= value <= most:
        raise InputError(f"must be a whole number from {least} to {most:.9g}, not {number}", where)
    return int(value)


def common_shape(named: Iterable[tuple[str, Any]]) -> tuple[int, ...]:
    """The shape that the arrays broadcast to."""
    shape: tuple[int, ...] = ()
    for name, array in named:
        if (own := np.shape(array)) != shape:
            try:
                shape = np.broadcast_shapes(shape, own)
            except ValueError:
                raise InputError(f"its shape {own} does not match that of the others, {shape}", name) from None
    return shape


def plain(numbers: Any) -> Any:
    """A Python float for a single number; an array as it is."""
    return numbers if getattr(numbers, "ndim", 0) else float(numbers)


def _converts(item: Any) -> bool:
    if isinstance(item, str | bytes):
        return False
    try:
        float(item)
    except (TypeError, ValueError, OverflowError):
        return False
    return True
