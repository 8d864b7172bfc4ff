"""What a cell can hold."""

from dataclasses import dataclass, field

INFINITY = "∞"  # a cell cannot hold an infinite number, so infinite degrees of freedom are this text


@dataclass(frozen=True)
class CellError:
    """An error value such as #N/A, with the reason where one is known."""

    code: str
    reason: str = field(default="", compare=False)

    def __str__(self) -> str:
        return self.code


Value = float | str | bool | CellError | None
