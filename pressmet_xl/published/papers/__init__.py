"""One module for each published example: its errata, and where each of its figures stands."""
