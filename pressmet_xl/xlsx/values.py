"""What a cell can hold."""

from dataclasses import dataclass, field
from datetime import date, datetime, time, timedelta

INFINITY = "∞"  # a cell cannot hold an infinite number, so infinite degrees of freedom are this text
_EPOCHS = {False: datetime(1899, 12, 30), True: datetime(1904, 1, 1)}


@dataclass(frozen=True)
class CellError:
    """An error value such as #N/A, with the reason where one is known."""

    code: str
    reason: str = field(default="", compare=False)

    def __str__(self) -> str:
        return self.code


Value = float | str | bool | CellError | None


def serial_number(moment: date, date1904: bool = False) -> float:
    """A date or time as a cell holds it."""
    if not isinstance(moment, datetime):
        moment = datetime.combine(moment, time())
    return (moment.replace(tzinfo=None) - _EPOCHS[date1904]) / timedelta(days=1)


def serial_date(serial: float, date1904: bool = False) -> date:
    """The day that a cell's number stands for (right from March 1900 on).

    >>> serial_date(45000)
    datetime.date(2023, 3, 15)
    """
    return (_EPOCHS[date1904] + timedelta(days=serial)).date()
