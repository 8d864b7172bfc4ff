import math

import pytest
from pytest import approx
from scipy.special import ndtr

from pressmet_xl.errors import InputError
from pressmet_xl.gum.conformity import conformity


@pytest.mark.parametrize(
    ("lower", "upper", "probability"),
    [(8, 11, ndtr(2) - ndtr(-4)), (None, 9.5, ndtr(-1)), (9, None, ndtr(2)), (15, 16, ndtr(-10) - ndtr(-12))],
)
def test_probability(lower, upper, probability):
    assert conformity(10, 0.5, lower, upper).probability == approx(probability, rel=1e-12, abs=0)


@pytest.mark.parametrize(
    ("value", "guard_band", "passed"),
    [(1, 0, True), (1.000001, 0, False), (-0.75, 0.25, True), (-0.76, 0.25, False), (1.2, -0.25, True), (0, 2, False)],
)
def test_decision(value, guard_band, passed):
    assert conformity(value, 0.1, -1, 1, guard_band).passed is passed


def test_one_sided_acceptance_limit():
    assert conformity(5, 0.5, lower=4.5, guard_band=1) == (False, approx(ndtr(1)), 5.5, None)


def test_a_value_on_the_limit_passes_despite_binary_rounding():
    assert conformity(10.3 - 10, 0, -0.3, 0.3)[:2] == (True, 1)
    assert conformity(10.3 - 10, 0, upper=0.3).passed
    assert conformity(1e7 + 0.011, 0, 1e7 - 0.01, 1e7 + 0.01)[:2] == (False, 0)


@pytest.mark.parametrize("arguments", [(0, 1), (0, -1, 0, 1), (0, 1, 1, -1), (math.nan, 1, 0, 1), (0, 1, "0", 1)])
def test_refusals(arguments):
    with pytest.raises(InputError):
        conformity(*arguments)
