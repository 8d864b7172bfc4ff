"""The PM_* worksheet functions."""
