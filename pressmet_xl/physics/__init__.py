"""Units, air, gravity, mass and the pressure-balance equation."""
