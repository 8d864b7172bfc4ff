"""Numbers that may be scalars or arrays, and the check of their range."""

from typing import Any

import numpy as np

from pressmet_xl.errors import InputError

# A float, or a numpy array of them. The result of a formula is an array where any argument is one, which no static
# type can say for ten arguments.
Numbers = Any


def require(good: Numbers, values: Numbers, name: str, expected: str) -> None:
    """Raise for the first of `values` that is not `good`, naming the argument and, in an array, the place."""
    if np.all(good):
        return
    index = int(np.argmin(good))
    value = np.broadcast_to(values, np.shape(good)).flat[index]
    raise InputError(f"{value:g} is out of range; {expected}", f"{name}, value {index + 1}" if np.ndim(good) else name)


def require_within(values: Numbers, limits: tuple[float, float], name: str, unit: str) -> None:
    """Raise unless all `values` are numbers within `limits`."""
    low, high = limits
    require((values >= low) & (values <= high), values, name, f"give it in {unit}, from {low:g} to {high:g}")
