"""Migration: a table in a laboratory's old workbook becomes one of our workbooks, and its job."""
