"""Uncertainty arithmetic after the GUM (JCGM 100, 101 and 106)."""
