"""Correlation matrices, checked to be ones that can exist."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from pressmet_xl.errors import InputError, suggestion
from pressmet_xl.gum.arrays import Array, as_array

Correlations = Mapping[tuple[str, str], float] | Iterable[tuple[str, str, float]]
"""Correlation coefficients by name: {("a", "b"): r} or [("a", "b", r)]."""

_WHERE = "correlations"
_ROUNDING = 1e-12


def checked_matrix(correlations: ArrayLike, size: int) -> Array:
    """The matrix, if it is square, symmetric, 1 on its diagonal and positive semi-definite."""
    matrix = np.atleast_2d(as_array(correlations, _WHERE))
    if matrix.shape != (size, size):
        found = " × ".join(map(str, matrix.shape))
        raise InputError(f"the matrix must be {size} × {size}, a row and a column for each input, not {found}", _WHERE)
    faults = {
        "must lie between -1 and 1": abs(matrix) > 1 + _ROUNDING,
        "must be 1, being on the diagonal": np.diag(abs(np.diag(matrix) - 1) > _ROUNDING),
        "must equal its mirror image across the diagonal": abs(matrix - matrix.T) > _ROUNDING,
    }
    for rule, broken in faults.items():
        if broken.any():
            row, column = np.argwhere(broken)[0]
            raise InputError(f"{matrix[row, column]:g} in row {row + 1}, column {column + 1} {rule}", _WHERE)
    if size and np.linalg.eigvalsh(matrix)[0] < -_ROUNDING * size:
        raise InputError(
            "no quantities can have these correlations together (the matrix is not positive semi-definite); "
            "check their signs and sizes",
            _WHERE,
        )
    return matrix


def named_matrix(names: Sequence[str], correlations: Correlations | None) -> Array | None:
    """The checked matrix over `names`, in their order; None if nothing is correlated."""
    if correlations is None:
        return None
    rows = [(*pair, r) for pair, r in correlations.items()] if isinstance(correlations, Mapping) else correlations
    matrix = np.identity(len(names))
    given: set[frozenset[str]] = set()
    for row in rows:
        first, second, r = _checked_row(row, names)
        if frozenset((first, second)) in given:
            raise InputError(f"the correlation of {first} and {second} is given twice; keep one", _WHERE)
        given.add(frozenset((first, second)))
        i, j = names.index(first), names.index(second)
        matrix[i, j] = matrix[j, i] = r
    return checked_matrix(matrix, len(names)) if np.count_nonzero(matrix) > len(names) else None


def square_root(matrix: Array) -> Array:
    """The symmetric S with S·S = matrix. Unlike a Cholesky factor, it exists also where a correlation is ±1."""
    values, vectors = np.linalg.eigh(matrix)
    root: Array = (vectors * np.sqrt(np.where(values > _ROUNDING, values, 0.0))) @ vectors.T
    return root


def _checked_row(row: Sequence[Any], names: Sequence[str]) -> tuple[str, str, float]:
    try:
        first, second, coefficient = row
    except (TypeError, ValueError):
        raise InputError(f"give two names and a coefficient, not {row!r}", _WHERE) from None
    for name in (first, second):
        if name not in names:
            raise InputError(f"{name!r} is not an input; {suggestion(str(name), names)}", _WHERE)
    if first == second:
        raise InputError(f"{first} is paired with itself; name two different inputs", _WHERE)
    r = as_array(coefficient, _WHERE)
    if r.ndim or abs(r) > 1:
        raise InputError(f"that of {first} and {second} must be one number from -1 to 1, not {coefficient}", _WHERE)
    return first, second, float(r)
