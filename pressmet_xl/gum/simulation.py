"""What a Monte Carlo run found, and its verdict on the first-order budget."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from pressmet_xl.gum.arrays import Array, whole_number
from pressmet_xl.gum.budget import Budget
from pressmet_xl.gum.summary import end_uncertainties, numerical_tolerance, shortest_interval, symmetric_interval


class Verdict(NamedTuple):
    """JCGM 101 section 8: the budget holds if both ends of y ± U lie within `tolerance` of the symmetric interval's.

    It is not `conclusive` if the scatter of the trials (two standard deviations) could turn it.
    """

    holds: bool
    conclusive: bool
    d_low: float
    d_high: float
    tolerance: float

    def __str__(self) -> str:
        return (
            f"the first-order budget {'holds' if self.holds else 'does not hold'}: the ends of its interval are off by "
            f"{self.d_low:.2g} and {self.d_high:.2g}, and {self.tolerance:g} is allowed"
            f"{'' if self.conclusive else '; this is too close to call, so run more trials'}"
        )


class Histogram(NamedTuple):
    """Equal bins. `density` is the probability per unit of the result; there is one more edge than there are bins."""

    edges: Array
    centres: Array
    counts: Array
    density: Array


@dataclass(frozen=True, eq=False)
class Simulation:
    """The mean, standard deviation and probabilistically symmetric coverage interval of the trials."""

    value: float
    u: float
    interval: tuple[float, float]
    probability: float
    trials: int
    seed: int
    warnings: tuple[str, ...]
    digits: int = field(repr=False)
    samples: Array = field(repr=False)
    budget: Budget | None = field(repr=False)

    @cached_property
    def shortest(self) -> tuple[float, float]:
        """The shortest coverage interval."""
        return shortest_interval(self.samples, self.probability)

    @cached_property
    def verdict(self) -> Verdict | None:
        """None if there is no first-order budget to judge."""
        if self.budget is None:
            return None
        value, expanded = self.budget.value, self.budget.U
        tolerance = numerical_tolerance(self.budget.u or self.u, self.digits)
        gaps = abs(np.subtract((value - expanded, value + expanded), self.interval))
        gaps[gaps <= 4 * np.spacing(abs(value))] = 0.0  # rounding alone, which matters where u is 0
        doubt = 2 * np.array(end_uncertainties(self.samples, self.probability))
        conclusive = (gaps + doubt <= tolerance).all() or (gaps - doubt > tolerance).any()
        return Verdict(bool((gaps <= tolerance).all()), bool(conclusive), float(gaps[0]), float(gaps[1]), tolerance)

    def histogram(self, bins: int = 50) -> Histogram:
        """The central 99.9 % of the trials, or the coverage interval if wider, so that long tails do not flatten it."""
        bins = whole_number(bins, "bins", 1, 10_000)
        low, high = symmetric_interval(self.samples, max(0.999, self.probability))
        if high - low < 4 * bins * np.spacing(max(abs(low), abs(high))):
            margin = abs(low) * 1e-6 or 0.5
            low, high = low - margin, high + margin
        counts, edges = np.histogram(self.samples, bins, (low, high))
        density = counts / (self.trials * (high - low) / bins)
        return Histogram(edges, (edges[:-1] + edges[1:]) / 2, counts.astype(float), density)

    def with_warnings(self, warnings: Iterable[str]) -> "Simulation":
        return replace(self, warnings=(*warnings, *self.warnings))
