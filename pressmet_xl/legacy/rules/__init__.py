"""The rules of an audit. Each module has one function, `check`, that yields findings."""
