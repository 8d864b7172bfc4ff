"""The .xlsx package: opening it safely, reading cells and formulas, storing values."""
