"""Models that several test modules use."""

import math

from pressmet_xl.gum.model import Model
from pressmet_xl.gum.quantity import DIVISORS, Quantity
from tests.support import reference


def published(key):
    """A worked example of the guides: its model, its inputs and the whole record."""
    example = reference("gum_examples.json")[key]
    inputs = {}
    for name, given in example["inputs"].items():
        u = given["u"] if "u" in given else given["half_width"] / DIVISORS[given["dist"]]
        inputs[name] = Quantity(given["value"], u, given["dof"] or math.inf, given["dist"])
    return Model(example["model"]), inputs, example
