import math
from fractions import Fraction

import numpy as np
import pytest
from pytest import approx

from pressmet_xl.errors import InputError
from pressmet_xl.gum.quantity import Quantity, type_a
from tests.support import reference


@pytest.mark.parametrize(
    ("name", "digits"),  # NumAcc3 and 4 lose their last digits when the readings become doubles
    [("NumAcc1", 15), ("NumAcc2", 14), ("NumAcc3", 9), ("NumAcc4", 8), ("Mavro", 12), ("Michelso", 13)],
)
def test_type_a_meets_nist(name, digits):
    data = reference(f"nist_strd/{name}.json")
    readings = [float(y) for y in data["y"]]
    result = type_a(readings)
    assert result.mean == approx(float(data["certified"]["mean"]), rel=1e-15, abs=0)
    assert result.s == approx(float(data["certified"]["sd"]), rel=10**-digits, abs=0)
    exact = [Fraction(y) for y in readings]
    mean = sum(exact) / len(exact)
    assert result.s == approx(math.sqrt(sum((y - mean) ** 2 for y in exact) / result.dof), rel=1e-14, abs=0)


def test_readings_of_ea_4_02_s3():
    quantity = Quantity.from_readings([1.0000104, 1.0000107, 1.0000106, 1.0000103, 1.0000105])
    assert (quantity.value, quantity.u, quantity.dof) == (approx(1.0000105, rel=1e-15), approx(7.07e-8, rel=1e-3), 4)


@pytest.mark.parametrize("count", [3, 7, 49])
def test_equal_readings_have_no_scatter(count):
    assert type_a([0.1] * count)[:3] == (0.1, 0, 0)


@pytest.mark.parametrize("readings", [[], [1], [1, "2"], [1, True], [1, None], [1, math.nan], [[1, 2], [3, 4]]])
def test_bad_readings_are_refused(readings):
    with pytest.raises(InputError, match="readings"):
        type_a(readings)


@pytest.mark.parametrize(
    ("arguments", "where"),
    [
        (("1",), "value"),
        ((math.inf,), "value"),
        ((10**400,), "value"),
        ((True,), "value"),
        ((1j,), "value"),
        ((1, -0.1), "u"),
        ((1, [0.1, -0.1]), "u"),
        ((1, math.nan), "u"),
        (([1, 2, 3], [1, 2]), "u"),
        ((1, 1, 0), "dof"),
        ((1, 1, [4, 5]), "dof"),
        ((1, 1, 4, "uniform"), "distribution"),
    ],
)
def test_bad_quantities_are_refused(arguments, where):
    with pytest.raises(InputError) as caught:
        Quantity(*arguments)
    assert caught.value.where == where


def test_a_quantity_keeps_its_own_copy():
    values = np.array([1.0, 2.0])
    quantity = Quantity(values, 0.1)
    values[0] = 9
    assert quantity.value.tolist() == [1, 2]
