import math
from decimal import Decimal, localcontext

import numpy as np
import pytest

from pressmet_xl.errors import InputError
from pressmet_xl.physics import air, balance
from pressmet_xl.physics.air import air_density
from pressmet_xl.physics.gravity import local_gravity
from pressmet_xl.physics.mass import conventional_mass, true_mass
from tests.support import reference


def test_air_density_meets_the_check_values_of_cipm_2007():
    for point in reference("air_density.json")["CIPM2007"]["check_values_xCO2_0.0004"]:
        density = air_density(point["t"], point["p"], 100 * point["h"])
        assert density == pytest.approx(point["recomputed"], rel=1e-13)
        assert density == pytest.approx(point["rho"], abs=1e-6)


def test_air_constants_are_the_published_ones():
    published = reference("air_density.json")["CIPM2007"]["constants"]
    ours = (air.GAS_CONSTANT, air.MOLAR_MASS_DRY_AIR, air.MOLAR_MASS_CARBON, air.MOLAR_MASS_WATER)
    assert (*ours, *air.SATURATION, *air.ENHANCEMENT, *air.COMPRESSIBILITY) == tuple(published.values())


def test_carbon_dioxide_scales_dry_air_by_its_molar_mass():
    ratio = air_density(20, 1e5, 0, co2=0.0014) / air_density(20, 1e5, 0)
    assert ratio == pytest.approx(1 + 12.011e-3 / 28.96546, rel=1e-13)


def test_arrays_give_what_scalars_give():
    assert type(air_density(20, 101325, 50)) is float
    assert list(air_density(np.array([18, 23]), 1e5, [30, 60])) == [air_density(18, 1e5, 30), air_density(23, 1e5, 60)]
    assert list(local_gravity([0, 60], 10)) == [local_gravity(0, 10), local_gravity(60, 10)]


@pytest.mark.parametrize(
    ("function", "arguments", "where"),
    [
        (air_density, (20, 101325, 450), "humidity_percent"),
        (air_density, (20, 101325, 0.45), "humidity_percent"),
        (air_density, (20, 1013.25, 45), "pressure_Pa"),
        (air_density, (293.15, 101325, 45), "temperature_C"),
        (air_density, (math.nan, 101325, 45), "temperature_C"),
        (air_density, (20, 101325, 45, 400), "co2"),
        (air_density, (20, [101325, 101300, 1013], 45), "pressure_Pa, value 3"),
        (local_gravity, (95,), "latitude_deg"),
        (local_gravity, (45, 1e5), "height_m"),
        (true_mass, (1, 7.92), "density"),
        (balance.buoyancy_factor, (1.2, 0), "mass_density"),
        (balance.circumference, (-1,), "area"),
        (balance.generated_pressure, (100, 0), "area"),
        (balance.generated_pressure, (100, 2e-6, 7.5e-7), "distortion"),
    ],
)
def test_absurd_input_is_refused_by_name(function, arguments, where):
    with pytest.raises(InputError) as caught:
        function(*arguments)
    assert caught.value.where == where


def test_gravity_meets_the_closed_form_of_wgs_84():
    closed_form = reference("gravity.json")["computed_with_PyPI_boule_0.6.0"]
    for latitude, height, expected in closed_form["rows"]:
        # The series in height is itself this far from the closed form at 3000 m.
        assert local_gravity(latitude, height) == pytest.approx(expected, abs=3e-7 if height else 1e-10)
        assert local_gravity(-latitude, height) == local_gravity(latitude, height)


def test_a_weight_balances_its_conventional_mass_in_conventional_air():
    for density in (2700, 7920, 8000, 21_500):
        conventional = conventional_mass(5.0, density)
        assert conventional * (1 - 1.2 / 8000) == pytest.approx(5 * (1 - 1.2 / density), rel=1e-15)
        assert true_mass(conventional, density) == pytest.approx(5, rel=1e-15)


def test_each_term_of_the_force():
    # 10 kg of 8000 kg/m³ in air of 1.6 kg/m³ weigh as 9.998 kg; 1 cm³ in 1001.6 kg/m³ takes off 1 g; cos 60° = 1/2.
    force = balance.downward_force(
        10,
        10,
        1.6,
        8000,
        tilt=math.pi / 3,
        buoyancy_volume=1e-6,
        fluid_density=1001.6,
        surface_tension=0.03,
        circumference=0.01,
    )
    assert force == pytest.approx(10 * 0.5 * 9.997 + 0.0003, rel=1e-14)
    assert balance.circumference(math.pi * 0.002**2) == pytest.approx(2 * math.pi * 0.002, rel=1e-15)
    assert balance.head_correction(901.2, 1.2, 10, -0.1) == pytest.approx(-900, rel=1e-15)


@pytest.mark.parametrize("distortion", [1e-25, 1e-18, 7.5e-13, -3e-12])
def test_generated_pressure_is_the_exact_root(distortion):
    with localcontext(prec=60):
        undistorted, coefficient = Decimal(980) / Decimal("2e-6"), Decimal(distortion)
        expected = ((1 + 4 * coefficient * undistorted).sqrt() - 1) / (2 * coefficient)
    assert balance.generated_pressure(980, 2e-6, distortion) == pytest.approx(float(expected), rel=1e-15)


def test_generated_pressure_carries_the_force_on_the_warm_distorted_area():
    force, warm = np.array([0, 10, 1000.0]), {"expansion": 9e-6, "temperature": 25, "reference_temperature": 23}
    pressure = balance.generated_pressure(force, 2e-6, 1e-12, residual_pressure=3, **warm) - 3
    assert pressure * 2e-6 * (1 + 1e-12 * pressure) * 1.000018 == pytest.approx(force, rel=1e-14)
    assert balance.generated_pressure(10, 2e-6) == 10 / 2e-6
