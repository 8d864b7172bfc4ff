"""Conformity with a tolerance (JCGM 106)."""

import math
from typing import NamedTuple

from pressmet_xl.errors import InputError
from pressmet_xl.gum.arrays import as_number

# A value on a limit passes. These margins keep that true of 10.3 − 10, which in binary is a little more than 0.3.
MARGIN_OF_WIDTH = 1e-9
MARGIN_OF_ONE_LIMIT = 1e-12


class Conformity(NamedTuple):
    """The decision, the probability of conformity, and the acceptance limits (None where there is no limit)."""

    passed: bool
    probability: float
    accept_from: float | None
    accept_to: float | None


def conformity(
    value: float, u: float, lower: float | None = None, upper: float | None = None, guard_band: float = 0.0
) -> Conformity:
    """Pass if lower + guard_band ≤ value ≤ upper − guard_band. Either tolerance limit may be left out.

    A guard band of 0 is simple acceptance; U is the usual guarded acceptance; a negative one is guarded rejection.
    The probability is Φ((upper − value)/u) − Φ((lower − value)/u), u being the standard uncertainty.

    >>> result = conformity(0.8, u=0.1, lower=-1, upper=1, guard_band=0.25)
    >>> result.passed, round(result.probability, 4), result.accept_to
    (False, 0.9772, 0.75)
    """
    value, u, guard_band = as_number(value, "value"), as_number(u, "u"), as_number(guard_band, "guard_band")
    if u < 0:
        raise InputError(f"an uncertainty cannot be negative, as {u:g} is", "u")
    if lower is None and upper is None:
        raise InputError("give a lower limit, an upper limit or both", "tolerance")
    low = -math.inf if lower is None else as_number(lower, "lower")
    high = math.inf if upper is None else as_number(upper, "upper")
    if low >= high:
        raise InputError(f"the lower limit, {low:g}, must be below the upper one, {high:g}", "tolerance")

    if math.isfinite(high - low):
        margin = MARGIN_OF_WIDTH * (high - low)
    else:
        margin = MARGIN_OF_ONE_LIMIT * min(abs(low), abs(high))
    start, end = low + guard_band, high - guard_band
    probability = (
        _between((low - value) / u, (high - value) / u) if u else float(low - margin <= value <= high + margin)
    )
    passed = start - margin <= value <= end + margin
    return Conformity(passed, probability, None if lower is None else start, None if upper is None else end)


def _between(a: float, b: float) -> float:
    """Φ(b) − Φ(a), taken on the side where a small probability keeps its digits."""
    if a > 0:
        a, b = -b, -a
    return (math.erfc(-b / math.sqrt(2)) - math.erfc(-a / math.sqrt(2))) / 2
