"""Pressure metrology inside the spreadsheet."""

__version__ = "0.1.0"
