"""Recalculation, by the embedded engine or by LibreOffice."""
