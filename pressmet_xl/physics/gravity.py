"""Normal gravity on the WGS 84 ellipsoid: NIMA TR8350.2, third edition."""

import numpy as np

from pressmet_xl.gum.arrays import plain
from pressmet_xl.physics.arrays import Numbers, require_within

STANDARD_GRAVITY = 9.80665  # m/s²

EQUATORIAL_GRAVITY = 9.7803253359  # m/s²
SOMIGLIANA_K = 0.00193185265241
ECCENTRICITY_SQUARED = 0.00669437999014
SEMI_MAJOR_AXIS = 6378137.0  # m
FLATTENING = 1 / 298.257223563
ROTATION_RATIO = 0.00344978650684  # m = ω² a² b / GM

LATITUDE_LIMITS = (-90.0, 90.0)  # degrees
HEIGHT_LIMITS = (-1000.0, 10_000.0)  # m


def local_gravity(latitude_deg: Numbers, height_m: Numbers = 0) -> Numbers:
    """g = γe (1 + k s) / √(1 − e² s) × (1 − 2 (1 + f + m − 2 f s) h / a + 3 h² / a²) in m/s², with s = sin² φ.

    The ground's own anomalies, commonly some tens of ppm, are not in it: the best work needs a measured g.

    >>> round(local_gravity(45, 100), 6)
    9.805889
    """
    latitude, height = np.asarray(latitude_deg, dtype=float), np.asarray(height_m, dtype=float)
    require_within(latitude, LATITUDE_LIMITS, "latitude_deg", "degrees")
    require_within(height, HEIGHT_LIMITS, "height_m", "metres")
    s = np.sin(np.radians(latitude)) ** 2
    surface = EQUATORIAL_GRAVITY * (1 + SOMIGLIANA_K * s) / np.sqrt(1 - ECCENTRICITY_SQUARED * s)
    rise = height / SEMI_MAJOR_AXIS
    return plain(surface * (1 - 2 * (1 + FLATTENING + ROTATION_RATIO - 2 * FLATTENING * s) * rise + 3 * rise**2))
