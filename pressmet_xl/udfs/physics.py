"""Everyday functions of a pressure lab: units, air, gravity, mass, head and the pressure that a balance generates."""

import math
from typing import Annotated

from pressmet_xl.errors import InputError
from pressmet_xl.physics import balance
from pressmet_xl.physics.air import REFERENCE_CO2, air_density
from pressmet_xl.physics.arrays import require, require_within
from pressmet_xl.physics.gravity import local_gravity
from pressmet_xl.physics.mass import DENSITY_LIMITS, conventional_mass, true_mass
from pressmet_xl.physics.units import convert
from pressmet_xl.udfs.cells import CellFault, Cells, as_number
from pressmet_xl.udfs.declare import Table, udf

# Wide enough for any real case; a value beyond them is in another unit.
_LIMITS = {
    "gravity": ((9.7, 9.9), "m/s²"),
    "air_density": ((0.0, 2.0), "kg/m³"),
    "mass_density": (DENSITY_LIMITS, "kg/m³"),
    "fluid_density": ((0.0, 25_000.0), "kg/m³"),
    "area_m2": ((1e-8, 0.02), "m² (1 mm² is 1e-6 m²)"),
    "expansion": ((-1e-3, 1e-3), "1/°C"),
    "temperature_C": ((-50.0, 150.0), "°C"),
    "reference_C": ((-50.0, 150.0), "°C"),
    "surface_tension": ((0.0, 1.0), "N/m"),
    "volume_m3": ((-1e-2, 1e-2), "m³"),
    "tilt_rad": ((-0.1, 0.1), "radians"),
}

FromUnit = Annotated[str, "Its unit, such as MPa, bar, psi, kgf/cm2, mmHg, inH2O 60F or °C; mPa is not MPa"]
ToUnit = Annotated[str, "The unit wanted, of the same kind"]
Density = Annotated[float, "Density of the weight, in kg/m³"]
Gravity = Annotated[float, "Local acceleration of gravity, in m/s²"]


def _plausible(**values: float | None) -> None:
    for name, value in values.items():
        if value is not None:
            require_within(value, _LIMITS[name][0], name, _LIMITS[name][1])


def _converted(value: Cells, from_unit: str, to_unit: str, difference: bool) -> float | Table:
    try:
        convert(0, from_unit, to_unit)
    except InputError as error:
        raise CellFault(error.message, code="#N/A") from None  # as Excel's CONVERT does

    def one(number: float) -> float:
        return convert(number, from_unit, to_unit, difference=difference)

    if value.shape == (1, 1):
        return one(as_number(value))
    return [[None if number is None else one(number) for number in row] for row in value.rows()]


@udf(
    "Converts a value, or a whole range, to another unit: pressure, temperature, mass, area and more. For an "
    "uncertainty or a difference of temperatures use PM_CONVERT_DIFFERENCE.",
    returns="the value in to_unit",
    example=((1, "psi", "Pa"), 0.45359237 * 9.80665 / 0.0254**2),
)
def PM_CONVERT(
    value: Annotated[Cells, "A value or a range, in from_unit"], from_unit: FromUnit, to_unit: ToUnit
) -> float | Table:
    return _converted(value, from_unit, to_unit, difference=False)


@udf(
    "Converts an uncertainty or a difference to another unit. A temperature scale's offset plays no part.",
    returns="the difference in to_unit",
    example=((5, "°C", "°F"), 9),
)
def PM_CONVERT_DIFFERENCE(
    value: Annotated[Cells, "A difference or a range of them, in from_unit"], from_unit: FromUnit, to_unit: ToUnit
) -> float | Table:
    return _converted(value, from_unit, to_unit, difference=True)


@udf(
    "Density of moist air by the CIPM-2007 equation, which is recommended for 15 to 27 °C and 600 to 1100 hPa.",
    returns="the density in kg/m³",
    example=((20, 101325, 50), 1.199314),  # the equation's usual check value
    tolerance=5e-7,
)
def PM_AIR_DENSITY(
    temperature_C: Annotated[float, "Air temperature, in °C"],
    pressure_Pa: Annotated[float, "Air pressure, in Pa"],
    humidity_percent: Annotated[float, "Relative humidity, in per cent: 45, not 0.45"],
    co2: Annotated[float, "Mole fraction of carbon dioxide, in mol/mol"] = REFERENCE_CO2,
) -> float:
    return float(air_density(temperature_C, pressure_Pa, humidity_percent, co2))


@udf(
    "Normal gravity on the WGS 84 ellipsoid. Local anomalies, commonly some tens of ppm, are not in it.",
    returns="g in m/s²",
    example=((90,), 9.8321849378),  # NIMA TR8350.2, at the pole
)
def PM_LOCAL_GRAVITY(
    latitude_deg: Annotated[float, "Latitude, in degrees"],
    height_m: Annotated[float, "Height above sea level, in m"] = 0.0,
) -> float:
    return float(local_gravity(latitude_deg, height_m))


@udf(
    "Conventional mass from true mass: that of the 8000 kg/m³ weight which it balances in air of 1.2 kg/m³.",
    returns="the conventional mass, in the unit of the true mass",
    example=((1, 2400), 0.9995 / 0.99985),
)
def PM_CONVENTIONAL_MASS(mass: Annotated[float, "True mass, in any unit"], density: Density) -> float:
    return float(conventional_mass(mass, density))


@udf(
    "True mass from the conventional mass on a weight's certificate.",
    returns="the true mass, in the unit of the conventional mass",
    example=((1, 2400), 0.99985 / 0.9995),
)
def PM_TRUE_MASS(mass: Annotated[float, "Conventional mass, in any unit"], density: Density) -> float:
    return float(true_mass(mass, density))


@udf(
    "The head of a column of fluid, (fluid density − air density) × g × height: by how much the pressure is lower at "
    "a point that much higher up.",
    returns="the difference in Pa; subtract it from the pressure at the reference level",
    example=((901.2, 1.2, 9.8, 0.1), 882),
)
def PM_HEAD_CORRECTION(
    fluid_density: Annotated[float, "Density of the oil or gas at the working pressure, in kg/m³"],
    air_density: Annotated[float, "Density of the air, in kg/m³; 0 for absolute pressures"],
    gravity: Gravity,
    height_m: Annotated[float, "Height of the point above the reference level, in m; negative below it"],
) -> float:
    _plausible(fluid_density=fluid_density, air_density=air_density, gravity=gravity)
    return float(balance.head_correction(fluid_density, air_density, gravity, height_m))


@udf(
    "The pressure that a loaded piston generates at its reference level (EUROMET 220, equations 1, 2 and 8), with the "
    "distortion solved at that pressure.",
    returns="the pressure in Pa",
    # F = 10 × 9.8 × 0.99985 N on A = 1e-5 × 1.0001 m², and p (1 + 1e-12 p) = F/A.
    example=(
        (10, 1e-5, 9.8, 1.2, 8000, 1e-12, 1e-5, 30),
        (math.sqrt(1 + 4e-12 * 97.9853 / 1.0001e-5) - 1) / 2e-12,
    ),
)
def PM_GENERATED_PRESSURE(
    mass_kg: Annotated[float, "True mass of the piston and its load, in kg"],
    area_m2: Annotated[float, "Effective area A0 at zero pressure and the reference temperature, in m²"],
    gravity: Gravity,
    air_density: Annotated[float, "Density of the air round the weights, in kg/m³; 0 in a vacuum"],
    mass_density: Annotated[float, "Density of the weights, in kg/m³; 8000 if the mass is a conventional one"],
    distortion: Annotated[float, "Distortion coefficient λ, in 1/Pa"] = 0.0,
    expansion: Annotated[float | None, "Thermal expansion of the area, piston plus cylinder, in 1/°C"] = None,
    temperature_C: Annotated[float | None, "Temperature of the piston, in °C; needed with expansion"] = None,
    reference_C: Annotated[float, "Temperature at which A0 holds, in °C"] = balance.REFERENCE_TEMPERATURE,
    surface_tension: Annotated[float, "Of the oil, in N/m; it acts on the circumference 2√(π A0)"] = 0.0,
    volume_m3: Annotated[float, "Buoyancy volume of the piston in the fluid, in m³"] = 0.0,
    fluid_density: Annotated[float | None, "Density of the fluid, in kg/m³; needed with volume_m3"] = None,
    tilt_rad: Annotated[float, "Angle between the piston and the vertical, in radians"] = 0.0,
    residual_Pa: Annotated[float, "Residual pressure round the weights in absolute mode, in Pa"] = 0.0,
) -> float:
    _plausible(area_m2=area_m2, gravity=gravity, air_density=air_density, mass_density=mass_density)
    _plausible(expansion=expansion, temperature_C=temperature_C, reference_C=reference_C, tilt_rad=tilt_rad)
    _plausible(surface_tension=surface_tension, volume_m3=volume_m3, fluid_density=fluid_density)
    require(0 <= mass_kg < math.inf, mass_kg, "mass_kg", "give it in kg, from 0 up")
    if (expansion is None) != (temperature_C is None):
        raise CellFault("go together; give both or neither", "expansion and temperature_C")
    if volume_m3 and fluid_density is None:
        raise CellFault("is needed with a buoyancy volume; give it in kg/m³", "fluid_density")
    force = balance.downward_force(
        mass_kg,
        gravity,
        air_density,
        mass_density,
        tilt=tilt_rad,
        buoyancy_volume=volume_m3,
        fluid_density=fluid_density or 0.0,
        surface_tension=surface_tension,
        circumference=balance.circumference(area_m2),
    )
    pressure = balance.generated_pressure(
        force,
        area_m2,
        distortion,
        expansion=expansion or 0.0,
        temperature=reference_C if temperature_C is None else temperature_C,
        reference_temperature=reference_C,
        residual_pressure=residual_Pa,
    )
    return float(pressure)
