"""The everyday functions on the cases that other tools got wrong, and against outside figures. All by Excel's path."""

import math

import pytest
from pytest import approx

from pressmet_xl.xlsx.values import CellError
from tests.support import reference
from tests.udfs.com import call

VALUE, NUM, NA = "#VALUE!", "#NUM!", "#N/A"
LOAD = (10, 1e-5, 9.8, 1.2, 8000)  # 97.9853 N on 10 mm²


@pytest.mark.parametrize(
    ("name", "arguments", "expected"),
    [
        ("PM_COVERAGE_FACTOR", (2.9, 0.95), approx(4.303, abs=5e-4)),
        ("PM_COVERAGE_FACTOR", (3.7e6,), approx(2.000003, abs=5e-7)),
        ("PM_COVERAGE_FACTOR", ("∞", 0.95), approx(1.959964, abs=5e-7)),
        ("PM_FORMAT", (0.99627, 0.1, 1), "1.0 ± 0.1"),
        ("PM_FORMAT", (12.346, 0.0996), "12.35 ± 0.10"),
        ("PM_FORMAT", (123, 0), "123"),
        ("PM_STANDARD_UNCERTAINTY", (0.03, "standard", None, -100), approx(3)),
        ("PM_STANDARD_UNCERTAINTY", ("1 %", "standard", None, 1), approx(0.01)),
        ("PM_STANDARD_UNCERTAINTY", ("1%", "standard", None, 10), approx(0.1)),
        ("PM_STANDARD_UNCERTAINTY", ("1,0 %", "Standard", None, 100), approx(1)),
        ("PM_STANDARD_UNCERTAINTY", ("20 ppm", "expanded", 2, 1e6), approx(10)),
        ("PM_STANDARD_UNCERTAINTY", (3, "rectangular"), approx(math.sqrt(3))),
        ("PM_STANDARD_UNCERTAINTY", (6, "triangular"), approx(math.sqrt(6))),
        ("PM_STANDARD_UNCERTAINTY", (2, "U-shaped"), approx(math.sqrt(2))),
        ("PM_CONVERT_DIFFERENCE", (5, "°C", "°F"), 9),
        ("PM_CONVERT", (5, "°C", "°F"), 41),
        ("PM_CONVERT", (1, "inH2O 4 °C", "Pa"), approx(249.082, abs=5e-4)),
        ("PM_CONVERT", (1, "inH2O 60F", "Pa"), approx(248.84, abs=5e-3)),
        ("PM_CONVERT", (1, "inH2O", "Pa"), approx(249.0889, abs=5e-5)),
        ("PM_CONVERT", (1, "MPa", "mPa"), 1e9),
        ("PM_CONVERT", (1, "kgf/cm²", "Pa"), 98066.5),
        ("PM_CONVERT", (760, "torr", "atm"), 1),
        ("PM_CONVERT", ("9,99", "bar", "bar"), 9.99),
        ("PM_CONVERT", ("1.5", " bar ", "kPa"), 150),
        ("PM_CONVERT", ([1, None, 3], "bar", "kPa"), [[100], [""], [300]]),
        ("PM_TYPE_A", ([9, None, "", 11],), [approx([10, math.sqrt(2), 1, 1])]),
        ("PM_HEAD_CORRECTION", (1000, 0, 9.8, -0.5), approx(-4900)),
        ("PM_GENERATED_PRESSURE", LOAD, approx(9_798_530, rel=1e-12)),
        ("PM_WHY", (None,), "No error"),
    ],
)
def test_right_answers(name, arguments, expected):
    assert call(name, *arguments) == expected


@pytest.mark.parametrize(
    ("name", "arguments", "code", "reason"),
    [
        ("PM_TYPE_A", ([1, CellError(NA), 3],), NA, "readings, row 2: holds #N/A"),
        ("PM_TYPE_A", ([1, 2, "n/a"],), VALUE, "readings, row 3: holds text"),
        ("PM_TYPE_A", ([[1, 2], [True, 4]],), VALUE, "readings, row 2, column 1: holds TRUE"),
        ("PM_TYPE_A", ([1, "9,99"],), VALUE, "9.99 stored as text"),
        ("PM_TYPE_A", ([1, "1,234"],), VALUE, "ambiguous"),
        ("PM_TYPE_A", ([1, "∞"],), NUM, "readings"),
        ("PM_TYPE_A", (5,), NUM, "at least 2 readings"),
        ("PM_CONVERT", ("1,234", "bar", "Pa"), VALUE, "ambiguous"),
        ("PM_CONVERT", ("1,5 bar", "bar", "Pa"), VALUE, "leave out 'bar'"),
        ("PM_CONVERT", (None, "bar", "Pa"), VALUE, "value: is blank"),
        ("PM_CONVERT", (1, "barr", "Pa"), NA, "did you mean 'bar'"),
        ("PM_COVERAGE_FACTOR", (0.9,), NUM, "at least 1 degree"),
        ("PM_COVERAGE_FACTOR", (5, 95), NUM, "between 0 and 1"),
        ("PM_COVERAGE_FACTOR", ([4, 5],), VALUE, "must be one value"),
        ("PM_COMBINE", ([1, 1, 1], None, [[1, 0.9, 0.9], [0.9, 1, -0.9], [0.9, -0.9, 1]]), NUM, "semi-definite"),
        ("PM_COMBINE", ([1, 1], None, [[1, 0.5], [0.2, 1]]), NUM, "mirror"),
        ("PM_COMBINE", ([1, 1], None, 0.5), VALUE, "must be 2 × 2"),
        ("PM_COMBINE", ([1, 1], 4), VALUE, "make them equal"),
        ("PM_POLYFIT", ([1, 2, 3], [1, 2], 1), VALUE, "make them equal"),
        ("PM_POLYFIT", ([1, 2, 3], [1, 2, 3], 1.5), NUM, "whole number"),
        ("PM_POLYFIT", ([1, 2, 3], [1, 2, 3], 1, [0.1, None, 0.1]), VALUE, "u_y, row 2: is blank"),
        ("PM_FORMAT", (1, -1), NUM, "negative"),
        ("PM_AIR_DENSITY", (20, 1013, 50), NUM, "pressure_Pa"),
        ("PM_AIR_DENSITY", (20, 101325, 450), NUM, "humidity_percent"),
        ("PM_LOCAL_GRAVITY", (91,), NUM, "latitude"),
        ("PM_TRUE_MASS", (1, 7.9), NUM, "kg/m³"),
        ("PM_HEAD_CORRECTION", (900, 1.2, 981, 0.1), NUM, "m/s²"),
        ("PM_STANDARD_UNCERTAINTY", (1, "normal"), NUM, "coverage factor"),
        ("PM_STANDARD_UNCERTAINTY", (1, "rectangular", 2), NUM, "leave it out"),
        ("PM_STANDARD_UNCERTAINTY", (1, "rectangle"), VALUE, "did you mean 'rectangular'"),
        ("PM_STANDARD_UNCERTAINTY", ("3 %", "standard"), VALUE, "give the reading"),
        ("PM_STANDARD_UNCERTAINTY", (3, "standard", None, 100), NUM, "write 3%"),
        ("PM_STANDARD_UNCERTAINTY", (-1, "standard"), NUM, "not negative"),
        ("PM_GENERATED_PRESSURE", (10, 9.8, 9.8, 1.2, 8000), NUM, "area_m2"),
        ("PM_GENERATED_PRESSURE", (*LOAD, 1e-6), NUM, "1/Pa"),
        ("PM_GENERATED_PRESSURE", (*LOAD, 0, 9e-6), VALUE, "both or neither"),
        ("PM_GENERATED_PRESSURE", (*LOAD, *[None] * 5, 1e-7), VALUE, "fluid_density"),
    ],
)
def test_refusals(name, arguments, code, reason):
    result = call(name, *arguments)
    assert result == CellError(code)
    assert reason in result.reason


@pytest.mark.parametrize(
    ("arguments", "u", "dof"),
    [
        (([0, 0], [4, 4]), 0, "∞"),
        (([3, 0], [4, 1]), 3, 4),
        (([1, 1], [4, 4], [[1, 1], [1, 1]]), 2, 4),  # never the 32 of Welch-Satterthwaite
        (([1, -1], None, [[None, None], [0.5, None]]), 1, "∞"),
        (([[3, None, 4]], [["∞", 1, None]]), 5, "∞"),
        (([1, None, 1], None, [[1, 0.9, 1], [0.9, 1, 0.9], [1, 0.9, 1]]), 2, "∞"),
    ],
)
def test_combining(arguments, u, dof):
    ((found_u, found_dof, k, expanded),) = call("PM_COMBINE", *arguments)
    assert [found_u, found_dof, expanded] == approx([u, dof, k * u])
    assert k == call("PM_COVERAGE_FACTOR", dof)


@pytest.mark.parametrize("u_y", [0.1, [0.1] * 5, [[0.1] * 5]])
def test_one_u_y_for_all_is_five_equal_ones(u_y):
    assert call("PM_POLYFIT", [1, 2, 3, 4, 5], [1, 5, 8, 17, 24], 2, u_y)[0][1] == approx(0.2145, abs=5e-5)


def test_a_blank_is_skipped_in_x_and_y_together():
    gaps = call("PM_POLYFIT", [1, None, 2, 9, 3], [3, 99, 5, None, 8], 1, [0.1, None, 0.2, 5, 0.3])
    assert gaps == call("PM_POLYFIT", [1, 2, 3], [3, 5, 8], 1, [0.1, 0.2, 0.3])


def test_generated_pressure_balances_the_force_with_every_correction():
    p = call("PM_GENERATED_PRESSURE", *LOAD, 1e-12, 1e-5, 25, 23, 0.03, 1e-7, 901.2, 0.01, 2) - 2
    force = 9.8 * math.cos(0.01) * (10 * 0.99985 - 1e-7 * 900) + 0.03 * 2 * math.sqrt(math.pi * 1e-5)
    assert p * 1e-5 * (1 + 1e-12 * p) * (1 + 2e-5) == approx(force, rel=1e-14)


def test_air_density_meets_cipm_2007():
    for row in reference("air_density.json")["CIPM2007"]["check_values_xCO2_0.0004"]:
        assert call("PM_AIR_DENSITY", row["t"], row["p"], 100 * row["h"]) == approx(row["recomputed"], rel=1e-12)


def test_gravity_meets_the_closed_form():
    known = reference("gravity.json")["computed_with_PyPI_boule_0.6.0"]
    for latitude, height, g in known["rows"]:
        assert call("PM_LOCAL_GRAVITY", latitude, height) == approx(g, abs=1.001 * known["max_difference_to_series"])


def test_units_meet_nist_sp_811_to_the_printed_digits():
    for row in reference("pressure_units.json")["printed_Pa"]:
        decimals = len(row["Pa"].partition("E")[0].partition(".")[2])
        assert float(f"{call('PM_CONVERT', 1, row['unit'], 'Pa'):.{decimals}e}") == float(row["Pa"]), row["unit"]
