"""One module for each published method: typed inputs in, typed results out."""
