"""The density of moist air by the CIPM-2007 equation: Picard, Davis, Gläser and Fujii, Metrologia 45 (2008) 149."""

import numpy as np

from pressmet_xl.gum.arrays import plain
from pressmet_xl.physics.arrays import Numbers, require, require_within

ZERO_CELSIUS = 273.15  # K
GAS_CONSTANT = 8.314472  # J/(mol K), the value that the equation prescribes
MOLAR_MASS_DRY_AIR = 0.02896546  # kg/mol, at REFERENCE_CO2
MOLAR_MASS_CARBON = 0.012011  # kg/mol
MOLAR_MASS_WATER = 0.01801528  # kg/mol
REFERENCE_CO2 = 0.0004  # mol/mol
SATURATION = (1.2378847e-5, -1.9121316e-2, 33.93711047, -6.3431645e3)  # A, B, C, D
ENHANCEMENT = (1.00062, 3.14e-8, 5.6e-7)  # α, β, γ
# a0, a1, a2, b0, b1, c0, c1, d, e
COMPRESSIBILITY = (1.58123e-6, -2.9331e-8, 1.1043e-10, 5.707e-6, -2.051e-8, 1.9898e-4, -2.376e-6, 1.83e-11, -7.65e-9)

# Where the equation is recommended.
VALID_TEMPERATURE = (15.0, 27.0)  # °C
VALID_PRESSURE = (60_000.0, 110_000.0)  # Pa

# Beyond these no place of work lies, so the value is a slip or in another unit.
TEMPERATURE_LIMITS = (-20.0, 60.0)  # °C
PRESSURE_LIMITS = (40_000.0, 130_000.0)  # Pa
HUMIDITY_LIMITS = (0.0, 100.0)  # %
CO2_LIMITS = (0.0, 0.01)  # mol/mol


def air_density(
    temperature_C: Numbers, pressure_Pa: Numbers, humidity_percent: Numbers, co2: Numbers = REFERENCE_CO2
) -> Numbers:
    """ρ = p Ma / (Z R T) × (1 − xv (1 − Mv / Ma)) in kg/m³; `co2` is the mole fraction of carbon dioxide.

    A humidity between 0 and 1 is refused, since it is a fraction given for a percentage.

    >>> round(air_density(20, 101325, 50), 6)
    1.199314
    """
    t, p, h, co2 = (np.asarray(value, dtype=float) for value in (temperature_C, pressure_Pa, humidity_percent, co2))
    require_within(t, TEMPERATURE_LIMITS, "temperature_C", "°C")
    require_within(p, PRESSURE_LIMITS, "pressure_Pa", "Pa (1013 hPa is 101300 Pa)")
    require_within(h, HUMIDITY_LIMITS, "humidity_percent", "per cent")
    require((h == 0) | (h >= 1), h, "humidity_percent", "give it in per cent, as 45 and not as 0.45")
    require_within(co2, CO2_LIMITS, "co2", "mol/mol (400 ppm is 0.0004)")
    vapour = _vapour_fraction(t, p, h / 100)
    molar_mass = MOLAR_MASS_DRY_AIR + MOLAR_MASS_CARBON * (co2 - REFERENCE_CO2)
    dry = p * molar_mass / (_compressibility(t, p, vapour) * GAS_CONSTANT * (t + ZERO_CELSIUS))
    return plain(dry * (1 - vapour * (1 - MOLAR_MASS_WATER / molar_mass)))


def _vapour_fraction(t: Numbers, p: Numbers, humidity: Numbers) -> Numbers:
    """xv = h f psv / p, with f = α + β p + γ t² and psv = exp(A T² + B T + C + D / T)."""
    a, b, c, d = SATURATION
    alpha, beta, gamma = ENHANCEMENT
    kelvin = t + ZERO_CELSIUS
    return humidity * (alpha + beta * p + gamma * t**2) * np.exp(a * kelvin**2 + b * kelvin + c + d / kelvin) / p


def _compressibility(t: Numbers, p: Numbers, vapour: Numbers) -> Numbers:
    """Z = 1 − p/T (a0 + a1 t + a2 t² + (b0 + b1 t) xv + (c0 + c1 t) xv²) + (p/T)² (d + e xv²)."""
    a0, a1, a2, b0, b1, c0, c1, d, e = COMPRESSIBILITY
    ratio = p / (t + ZERO_CELSIUS)
    first_order = a0 + a1 * t + a2 * t**2 + (b0 + b1 * t) * vapour + (c0 + c1 * t) * vapour**2
    return 1 - ratio * first_order + ratio**2 * (d + e * vapour**2)
