"""Audit and migration of other people's workbooks."""
