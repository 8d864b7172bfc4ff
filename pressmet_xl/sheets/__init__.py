"""Workbook layouts, one for each kind, and the builder they stand on."""
