"""True and conventional mass. A weight's conventional mass is that of the 8000 kg/m³ which it balances in 1.2 kg/m³."""

from pressmet_xl.physics.arrays import Numbers, require_within

CONVENTIONAL_AIR_DENSITY = 1.2  # kg/m³
CONVENTIONAL_DENSITY = 8000.0  # kg/m³

DENSITY_LIMITS = (100.0, 25_000.0)  # kg/m³; a density in g/cm³ falls below them


def conventional_mass(true: Numbers, density: Numbers) -> Numbers:
    """mc = m (1 − 1.2 / ρ) / (1 − 1.2 / 8000), in the unit of m, with ρ in kg/m³.

    >>> round(conventional_mass(1, 2700), 7)
    0.9997055
    """
    return true * _conventional_over_true(density)


def true_mass(conventional: Numbers, density: Numbers) -> Numbers:
    """m = mc (1 − 1.2 / 8000) / (1 − 1.2 / ρ), in the unit of mc, with ρ in kg/m³."""
    return conventional / _conventional_over_true(density)


def _conventional_over_true(density: Numbers) -> Numbers:
    require_within(density, DENSITY_LIMITS, "density", "kg/m³")
    return (1 - CONVENTIONAL_AIR_DENSITY / density) / (1 - CONVENTIONAL_AIR_DENSITY / CONVENTIONAL_DENSITY)
