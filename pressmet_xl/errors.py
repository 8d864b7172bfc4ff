"""The exceptions that callers may meet."""

import difflib
from collections.abc import Iterable


class InputError(ValueError):
    """Input that cannot be used. The message says what is wrong and how to cure it.

    `where` names the place: a file, a cell, a job field or an argument.
    """

    def __init__(self, message: str, where: str = "") -> None:
        super().__init__(message, where)
        self.message = message
        self.where = where

    def __str__(self) -> str:
        return f"{self.where}: {self.message}" if self.where else self.message

    def within(self, outer: object) -> "InputError":
        """The same error, placed inside something larger, such as its file."""
        return InputError(self.message, f"{outer}: {self.where}" if self.where else str(outer))


class CheckFailed(RuntimeError):
    """A workbook that was just built disagrees with Python. It is a fault of ours, and nothing is written."""


def suggestion(word: str, known: Iterable[str]) -> str:
    """The cure for a misspelt word: the nearest known one, or else all of them.

    >>> suggestion("gravty", ["gravity", "mass"])
    "did you mean 'gravity'?"
    """
    words = list(known)
    nearest = difflib.get_close_matches(word, words, n=1)
    return f"did you mean {nearest[0]!r}?" if nearest else f"use one of {', '.join(words)}"
