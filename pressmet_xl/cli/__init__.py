"""The pressmet command: arguments and printing only."""
