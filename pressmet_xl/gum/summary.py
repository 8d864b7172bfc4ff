"""Statistics of a large sample, without sorting or copying all of it (JCGM 101 7.6 and 7.7)."""

import math

import numpy as np

from pressmet_xl.gum.arrays import Array
from pressmet_xl.gum.rounding import decimals

_CHUNK = 50_000
_PILOT = 10_000


def numerical_tolerance(u: float, digits: int) -> float:
    """Half a unit in the last of u's `digits` significant digits (JCGM 101 7.9.2).

    >>> numerical_tolerance(0.00035, 2)
    5e-06
    """
    return float(f"5e{-decimals(u, digits) - 1}") if u else 0.0


def mean_and_deviation(samples: Array) -> tuple[float, float]:
    chunks = [samples[start : start + _CHUNK] for start in range(0, len(samples), _CHUNK)]
    origin = float(samples[0])
    mean = origin + math.fsum((chunk - origin).sum() for chunk in chunks) / len(samples)
    return mean, math.sqrt(math.fsum(np.square(chunk - mean).sum() for chunk in chunks) / (len(samples) - 1))


def symmetric_interval(samples: Array, probability: float) -> tuple[float, float]:
    """The interval with equal probability beyond each end."""
    outside = _outside(len(samples), probability)
    below = (outside + 1) // 2
    return float(_tail(samples, below, upper=False).max()), float(_tail(samples, outside - below + 1, upper=True).min())


def shortest_interval(samples: Array, probability: float) -> tuple[float, float]:
    outside = _outside(len(samples), probability)
    lows, highs = (np.sort(_tail(samples, outside, upper)) for upper in (False, True))
    best = (highs - lows).argmin()
    return float(lows[best]), float(highs[best])


def end_uncertainties(samples: Array, probability: float) -> tuple[float, float]:
    """The standard uncertainty of each end of the symmetric interval, from the binomial scatter of its rank."""
    beyond = (1 - probability) / 2
    scatter = 2 * math.sqrt(beyond * (1 - beyond) / len(samples))
    wide = symmetric_interval(samples, probability + 2 * scatter)
    narrow = symmetric_interval(samples, max(probability - 2 * scatter, 0.0))
    return (narrow[0] - wide[0]) / 4, (wide[1] - narrow[1]) / 4


def _outside(count: int, probability: float) -> int:
    """M − q: the number of intervals that could be chosen."""
    return max(count - int(probability * count + 0.5), 1)


def _tail(samples: Array, count: int, upper: bool) -> Array:
    """The `count` smallest or largest samples, in no order."""
    candidates = samples
    if len(samples) > 2 * _PILOT:
        # The first few samples show where to cut so as to keep a little more than is needed.
        expected = count / len(samples) * _PILOT
        rank = min(int(expected + 5 * math.sqrt(expected)) + 5, _PILOT - 1)
        place = -rank - 1 if upper else rank
        cut = np.partition(samples[:_PILOT], place)[place]
        beyond = samples.compress(samples >= cut if upper else samples <= cut)
        if len(beyond) >= count:
            candidates = beyond
    return np.partition(candidates, -count)[-count:] if upper else np.partition(candidates, count - 1)[:count]
