"""Arguments that are one of a few words."""

from collections.abc import Collection

from pressmet_xl.errors import InputError, suggestion


def chosen(word: str, options: Collection[str], argument: str) -> str:
    """The option that `word` is, in any case."""
    if word.lower() not in options:
        raise InputError(f"is {word!r}; {suggestion(word.lower(), options)}", argument)
    return word.lower()


def is_published(convention: str) -> bool:
    return chosen(convention, ("corrected", "published"), "convention") == "published"
