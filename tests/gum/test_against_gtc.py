"""Seeded random models, each built at once as text for us and as uncertain numbers for GTC."""

import operator
import random

import GTC
import pytest
from pytest import approx

from pressmet_xl.gum.expression import FUNCTIONS
from pressmet_xl.gum.model import Model
from pressmet_xl.gum.quantity import Quantity

OPERATORS = {"+": operator.add, "-": operator.sub, "*": operator.mul, "/": operator.truediv, "^": operator.pow}
GTC_NAMES = {"ln": "log", "abs": "magnitude"}


def in_domain(operation, x, y=1.0):
    if operation in ("sqrt", "ln", "log10", "^"):
        return x > 0 and abs(y) < 5
    return abs(x) < 0.95 if operation in ("asin", "acos") else operation in OPERATORS or abs(x) < 5


def grow(chance, leaves, depth):
    """Text, and its value in GTC. Parts that are tiny or huge are drawn again, being ill-conditioned."""
    if depth == 0:
        return chance.choice(leaves)
    while True:
        operation = chance.choice([*OPERATORS] * 4 + [*FUNCTIONS])
        (a, x), (b, y) = grow(chance, leaves, depth - 1), grow(chance, leaves, chance.randrange(depth))
        if not in_domain(operation, GTC.value(x), GTC.value(y)):
            continue
        if operation in OPERATORS:
            spelling, value = f"({a} {operation} {b})", OPERATORS[operation](x, y)
        else:
            spelling, value = f"{operation}({a})", getattr(GTC, GTC_NAMES.get(operation, operation))(x)
        if 1e-2 < abs(GTC.value(value)) < 1e3:
            return (f"(-{spelling})", -value) if chance.random() < 0.15 else (spelling, value)


@pytest.mark.parametrize("correlated", [False, True])
def test_random_models_agree_with_gtc(correlated):
    for seed in range(200):
        chance = random.Random(seed)
        figures = {name: (chance.uniform(0.2, 3), chance.uniform(0.001, 0.1), chance.randint(2, 50)) for name in "abcd"}
        if correlated:  # GTC correlates only inputs of infinite dof
            figures |= {name: figures[name][:2] for name in "ab"}
        theirs = {name: GTC.ureal(*row, independent=len(row) == 3) for name, row in figures.items()}
        r = chance.uniform(-0.95, 0.95)
        if correlated:
            GTC.set_correlation(r, theirs["a"], theirs["b"])
        leaves = [*theirs.items(), ("2", GTC.constant(2)), ("3", GTC.constant(3)), ("0.7", GTC.constant(0.7))]
        line, w = grow(chance, leaves, 2)
        last, y = grow(chance, [*leaves, ("w", w), ("w", w)], 4)
        equation = f"w = {line}; y = {last} + a*b/c - d*w"
        y = y + theirs["a"] * theirs["b"] / theirs["c"] - theirs["d"] * w

        inputs = {name: Quantity(*row) for name, row in figures.items()}
        for given in (inputs, inputs | {"a": Quantity([figures["a"][0]], *figures["a"][1:])}):
            budget = Model(equation).budget(given, {("a", "b"): r} if correlated else None)
            for ours, expected in [(budget.value, y.x), (budget.u, y.u), (budget.dof, y.df)]:
                assert ours == approx(expected, rel=1e-10), equation
            for name, x in theirs.items():
                assert budget.sensitivities[name] == approx(GTC.rp.sensitivity(y, x), rel=1e-10), equation
