"""Combined and expanded uncertainty (GUM 5, 6 and annex G)."""

import math
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from pressmet_xl.errors import InputError
from pressmet_xl.gum.arrays import Array, as_array, as_number, as_vector, plain
from pressmet_xl.gum.correlation import checked_matrix

PROBABILITY = 0.9545
"""The coverage probability for which k = 2 at infinite degrees of freedom."""
CANCELLED = 1e-14
"""Correlated contributions whose joint variance is below this share of their squares cancel: the rest is rounding."""


class Combined(NamedTuple):
    u: float
    dof: float
    k: float
    U: float


def check_probability(probability: float) -> None:
    if not 0 < as_number(probability, "probability") < 1:
        raise InputError(f"must lie between 0 and 1, such as 0.95, not {probability}", "probability")


def coverage_factor(dof: float, probability: float = PROBABILITY) -> float:
    """Student's t for a two-sided `probability`, at `dof` rounded down (GUM G.4.1).

    >>> round(coverage_factor(2.9, 0.95), 3)
    4.303
    """
    return float(coverage_factors(dof, probability))


def coverage_factors(dofs: ArrayLike, probability: float = PROBABILITY) -> Any:
    """`coverage_factor` of each element of an array."""
    from scipy.special import stdtrit

    check_probability(probability)
    freedom = as_array(dofs, "dof", infinite=True)
    # Rounding first keeps Welch-Satterthwaite's 3.9999999999999996 at 4. Past 1e18, t is the normal to the last bit.
    whole = np.floor(np.round(np.minimum(freedom, 1e18), 9))
    if (whole < 1).any():
        raise InputError(f"a coverage factor needs at least 1 degree of freedom, not {freedom.min():g}", "dof")
    distinct, places = np.unique(whole, return_inverse=True)
    return plain(-stdtrit(distinct, (1 - probability) / 2)[places].reshape(whole.shape))


def welch_satterthwaite(contributions: ArrayLike, dofs: ArrayLike) -> float:
    """Effective degrees of freedom of independent contributions: u⁴ / Σ(uᵢ⁴/νᵢ) (GUM G.2b).

    >>> welch_satterthwaite([1e-100, 1e-100], [4, 4])
    8.0
    """
    return float(propagate(*_checked(contributions, dofs))[1])


def combine(
    contributions: ArrayLike,
    dofs: ArrayLike | None = None,
    correlations: ArrayLike | None = None,
    probability: float = PROBABILITY,
) -> Combined:
    """Combine signed contributions cᵢ·u(xᵢ): u² = ΣΣ uᵢ rᵢⱼ uⱼ (GUM 5.2.2), and U = k·u.

    Welch-Satterthwaite holds for independent terms only, so the contributions that are correlated enter it together,
    as one term with the fewest degrees of freedom among them.

    >>> combine([1, 1], [4, 4], [[1, 1], [1, 1]])[:2]
    (2.0, 4.0)
    """
    terms, freedom = _checked(contributions, dofs)
    matrix = None if correlations is None else checked_matrix(correlations, len(terms))
    u, dof = map(float, propagate(terms, freedom, matrix))
    k = coverage_factor(dof, probability)
    return Combined(u, dof, k, k * u)


def correlated(contributions: Array, matrix: Array) -> NDArray[np.bool_]:
    """Which contributions (along the first axis) have a covariance with another."""
    present = contributions != 0
    links = (matrix != 0) & ~np.identity(len(matrix), dtype=bool)
    result: NDArray[np.bool_] = present & (np.tensordot(links.astype(float), present, 1) > 0)
    return result


def propagate(contributions: Array, dofs: Array, matrix: Array | None = None) -> tuple[Array, Array]:
    """The u and dof of `combine`, unchecked, for contributions along the first axis of an array of any shape."""
    largest = abs(contributions).max(axis=0)
    scaled = contributions / np.where(largest > 0, largest, 1.0)
    squares = scaled * scaled
    dofs = dofs.reshape(-1, *[1] * (scaled.ndim - 1))
    pooled, pooled_dof = 0.0, math.inf
    if matrix is not None:
        linked = correlated(contributions, matrix)
        pooled = (linked * scaled * np.tensordot(matrix, scaled, 1)).sum(axis=0)
        pooled = pooled * (pooled > CANCELLED * (linked * squares).sum(axis=0))
        pooled_dof = np.where(linked, dofs, math.inf).min(axis=0)
        squares = squares * ~linked
    variance = squares.sum(axis=0) + pooled
    spread = (squares * squares / dofs).sum(axis=0) + pooled * pooled / pooled_dof
    with np.errstate(all="ignore"):
        return largest * np.sqrt(variance), np.where(spread > 0, variance * variance / spread, math.inf)


def _checked(contributions: ArrayLike, dofs: ArrayLike | None) -> tuple[Array, Array]:
    terms = as_vector(contributions, "contributions")
    if not len(terms):
        raise InputError("give at least one contribution", "contributions")
    freedom = np.full(len(terms), math.inf) if dofs is None else as_vector(dofs, "dofs", infinite=True)
    if len(freedom) != len(terms):
        raise InputError(f"give one for each of the {len(terms)} contributions, not {len(freedom)}", "dofs")
    if (freedom <= 0).any():
        raise InputError(f"degrees of freedom must be above 0, not {freedom.min():g}", "dofs")
    return terms, freedom
