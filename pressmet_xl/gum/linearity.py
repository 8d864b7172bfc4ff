"""Whether a model is close enough to linear for its first-order budget."""

from collections.abc import Callable, Iterator, Sequence
from typing import Any

import numpy as np

from pressmet_xl.gum.arrays import Array
from pressmet_xl.gum.correlation import square_root
from pressmet_xl.gum.quantity import Quantity

LIMIT = 0.05
"""The relative change in u from higher-order terms that earns a warning."""

_NOISE = 1e-6  # of the largest contribution: what rounding leaves where correlated terms cancel
_CURE = "check the budget by Monte Carlo"


def linearity_warnings(
    slopes_at: Callable[[Array], Sequence[Any]], quantities: dict[str, Quantity[Any]], matrix: Array | None, u: Any
) -> Iterator[str]:
    """Warn where the next terms of the Taylor series, ΣΣ (½fᵢⱼ² + fᵢfᵢⱼⱼ)uᵢ²uⱼ² (GUM 5.1.2, note), matter.

    They are estimated from how the exact sensitivities change one standard uncertainty either side of the estimates,
    which also catches x³ at 0. Correlated inputs are moved together.
    """
    names, shape = list(quantities), np.shape(u)
    if not np.size(u):
        return
    values = _table([quantity.value for quantity in quantities.values()], shape)
    spreads = _table([quantity.u for quantity in quantities.values()], shape)
    root = np.identity(len(names)) if matrix is None else square_root(matrix)

    def contributions(at: Array) -> Array:
        return np.where(spreads > 0, _table(slopes_at(at.reshape(-1, *shape)), shape), 0.0) * spreads

    centre = contributions(values)
    largest = abs(centre).max(axis=0)
    scale = np.where(largest > 0, largest, 1.0)  # keeps the squares within the range of floats
    extra = np.zeros_like(values)
    with np.errstate(all="ignore"):
        for j, direction in enumerate(root):
            for side in (1, -1):
                change = root @ (contributions(values + side * direction[:, None] * spreads) - centre) / scale
                extra[j] += (change * (change / 4 + root @ centre / scale)).sum(axis=0)
    undefined = ~np.isfinite(extra).all(axis=1)
    if undefined.any():
        edge = ", ".join(np.array(names)[undefined])
        yield f"the model is not linear here: it breaks down within one standard uncertainty of {edge}; {_CURE}"
        return

    first = np.ravel(u)
    second = scale * np.sqrt(np.maximum((first / scale) ** 2 + extra.sum(axis=0), 0.0))
    doubtful = abs(second - first) > LIMIT * first + _NOISE * largest
    if doubtful.any():
        point = doubtful.argmax()
        blame = abs(extra[:, point])
        culprits = ", ".join(np.array(names)[blame >= blame.max() / 10])
        place = f" (at {doubtful.sum()} of {doubtful.size} points, first at point {point + 1})" if shape else ""
        yield (
            f"the model is not linear here{place}: higher-order terms in {culprits} "
            f"take u from {first[point]:.3g} to about {second[point]:.3g}; {_CURE}"
        )


def _table(rows: Sequence[Any], shape: tuple[int, ...]) -> Array:
    """A row for each input and a column for each point."""
    return np.array([np.broadcast_to(row, shape).ravel() for row in rows])
