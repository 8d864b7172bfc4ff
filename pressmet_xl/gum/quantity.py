"""Input quantities: an estimate with its standard uncertainty (GUM 4.2 and 4.3)."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, Generic, NamedTuple, TypeVar, overload

from numpy.typing import ArrayLike

from pressmet_xl.errors import InputError, suggestion
from pressmet_xl.gum.arrays import Array, as_array, as_vector, common_shape, plain

DIVISORS: dict[str, float] = {"rectangular": math.sqrt(3), "triangular": math.sqrt(6), "arcsine": math.sqrt(2)}
"""Half-width over standard uncertainty."""

DISTRIBUTIONS = ("normal", "t", *DIVISORS)

Value_co = TypeVar("Value_co", covariant=True)


class TypeA(NamedTuple):
    mean: float
    s: float
    u: float
    dof: float


def type_a(readings: ArrayLike) -> TypeA:
    """Mean, standard deviation s, u = s/√n and n − 1 degrees of freedom of repeated readings (GUM 4.2).

    >>> type_a([9, 11])
    TypeA(mean=10.0, s=1.4142135623730951, u=1.0, dof=1.0)
    """
    values = as_vector(readings, "readings")
    count = len(values)
    if count < 2:
        raise InputError(f"a standard deviation needs at least 2 readings, not {count}", "readings")
    mean = math.fsum(values / count)
    mean += math.fsum(values - mean) / count
    s = math.hypot(*(values - mean)) / math.sqrt(count - 1)
    return TypeA(mean, s, s / math.sqrt(count), count - 1.0)


@dataclass(frozen=True, init=False)
class Quantity(Generic[Value_co]):
    """An estimate `value` with standard uncertainty `u`. Either may be an array.

    `distribution` matters to Monte Carlo alone. None means normal, or, where `dof` is finite, a t-distribution scaled
    by `u` (JCGM 101 6.4.9).

    >>> Quantity(50, u=5e-5, dof=50)
    Quantity(value=50.0, u=5e-05, dof=50.0, distribution=None)
    """

    value: Value_co
    u: Value_co
    dof: float
    distribution: str | None

    @overload
    def __init__(
        self: "Quantity[float]", value: float, u: float = ..., dof: float = ..., distribution: str | None = ...
    ) -> None: ...

    @overload
    def __init__(
        self: "Quantity[Array | float]",
        value: ArrayLike,
        u: ArrayLike = ...,
        dof: float = ...,
        distribution: str | None = ...,
    ) -> None: ...

    def __init__(self, value: Any, u: Any = 0.0, dof: float = math.inf, distribution: str | None = None) -> None:
        value, u = _figure(value, "value"), _figure(u, "u")
        dof = _figure(dof, "dof", infinite=True)
        if type(u) is not float:
            common_shape([("value", value), ("u", u)])
        if (least := u if type(u) is float else u.min(initial=0.0)) < 0:
            raise InputError(f"an uncertainty cannot be negative, as {least:g} is", "u")
        if type(dof) is not float or dof <= 0:
            raise InputError(f"the degrees of freedom must be one number above 0, not {dof}", "dof")
        if distribution is not None and distribution not in DISTRIBUTIONS:
            cure = suggestion(str(distribution), DISTRIBUTIONS)
            raise InputError(f"unknown distribution {distribution!r}; {cure}", "distribution")
        vars(self).update(value=value, u=u, dof=dof, distribution=distribution)

    @staticmethod
    def from_readings(readings: ArrayLike) -> "Quantity[float]":
        """The mean of repeated readings, with its type A uncertainty."""
        result = type_a(readings)
        return Quantity(result.mean, result.u, result.dof)


Inputs = Mapping[str, Quantity[Any] | ArrayLike]
"""Quantities by name. A bare number or array is exact."""


def as_quantities(inputs: Inputs) -> dict[str, Quantity[Any]]:
    if not inputs:
        raise InputError("give at least one input", "inputs")
    return {
        name: given if isinstance(given, Quantity) else Quantity(as_array(given, name))
        for name, given in inputs.items()
    }


def _figure(numbers: Any, where: str, infinite: bool = False) -> Any:
    """A float, or an array of its own that cannot be changed."""
    if type(numbers) in (float, int) and (abs(numbers) < 1e308 or (infinite and numbers == math.inf)):
        return float(numbers)
    array = as_array(numbers, where, infinite)
    array.flags.writeable = False
    return plain(array)
