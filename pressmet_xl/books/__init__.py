"""Whole-workbook operations: build, verify, export, reproduce."""
