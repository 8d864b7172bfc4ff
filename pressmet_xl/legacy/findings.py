"""What an audit reports."""

from dataclasses import dataclass
from typing import Any, Literal

from pressmet_xl.xlsx.address import Address
from pressmet_xl.xlsx.values import CellError, Value

Severity = Literal["error", "warning", "note"]
SEVERITIES: tuple[Severity, ...] = ("error", "warning", "note")


@dataclass(frozen=True, slots=True)
class Finding:
    """`at` is None for the workbook as a whole. `expected` is the right value, where it can be worked out."""

    at: Address | None
    rule: str
    severity: Severity
    message: str
    expected: Value = None

    def json(self) -> dict[str, Any]:
        return {
            "sheet": self.at.sheet if self.at else "",
            "cell": self.at.cell if self.at else "",
            "rule": self.rule,
            "severity": self.severity,
            "message": self.message,
            "expected": str(self.expected) if isinstance(self.expected, CellError) else self.expected,
        }


def shown(value: Value, beside: Value = None) -> str:
    """A value in a message: to six digits, or as many more as tell it from the one `beside` it."""
    if isinstance(value, float):
        digits = next(
            (n for n in range(6, 16) if not isinstance(beside, float) or f"{value:.{n}g}" != f"{beside:.{n}g}"), 6
        )
        return f"{value:.{digits}g}"
    if isinstance(value, str):
        return f'"{value[:60]}{"…" * (len(value) > 60)}"'
    return "nothing" if value is None else str(value).upper()


def named(other: Address, at: Address) -> str:
    """One cell as a message about another names it."""
    return other.cell if other.sheet == at.sheet else str(other)
