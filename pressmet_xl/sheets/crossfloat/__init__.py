"""The cross-float workbook."""
