"""The sheet that sets old beside new. The old side is typed, and the new side and the verdicts are formulas."""

from collections.abc import Sequence
from dataclasses import dataclass

from pressmet_xl.legacy.migrate.draft import SAME, Pair, Target
from pressmet_xl.legacy.migrate.old import Old
from pressmet_xl.sheets import style
from pressmet_xl.sheets.book import Book
from pressmet_xl.sheets.page import Page
from pressmet_xl.sheets.specs import Fixed, Label, Shown, Span
from pressmet_xl.xlsx.address import Address, Area, a1, quoted

NAME = "Migration"
_COLUMNS = {
    "What": 34,
    "Old cell": 17,
    "Its formula": 24,
    "Old": 15,
    "New": 15,
    "New − old": 11,
    "Allowed": 10,
    "Verdict": 17,
    "New cell": 14,
    "Remark": 44,
}
_OLD, _NEW, _DIFFERENCE, _ALLOWED, _VERDICT = range(4, 9)
_LONGEST_FORMULA = 90
_SMALL = style.NUMBER._replace(size=9, colour=style.GREY)
_WORDS = style.LABEL._replace(size=9, align="right")


@dataclass(frozen=True)
class Comparison:
    """Called with a layout, it adds the sheet. `origin` names the old table, and `missing` the inputs left blank."""

    old: Old
    origin: str
    pairs: Sequence[Pair]
    warnings: Sequence[str]
    missing: Sequence[str]

    def __call__(self, book: Book) -> None:
        subtitle = "The old side is as it was found. The new side is live, and follows the inputs of this workbook."
        page = Page(book, NAME, "Old beside new", subtitle, list(_COLUMNS.values()), landscape=True)
        page.row(["Migrated from", Span(Fixed(self.origin, look=style.LABEL), page.columns - 1)])
        overall = page.next_row
        page.row(["Outcome", Span(Shown('""', look=style.STATUS, always=True), page.columns - 1)])
        if self.warnings:
            page.heading("To note, as of the migration")
            for warning in self.warnings:
                page.line(Fixed(warning, look=style.STATUS._replace(colour=style.AMBER)))
        page.heading("Cell by cell")
        page.header(list(_COLUMNS))
        page.plan.repeated_rows = (page.next_row - 1, page.next_row - 1)
        top = page.next_row
        for pair in self.pairs:
            self._row(page, pair)
        verdicts = Area(top, _VERDICT, page.next_row - 1, _VERDICT)
        page.plan.verdicts += [verdicts, Area(overall, 2, overall, 2)]
        page.plan.slots[overall, 2].formula = _overall(verdicts.text())
        page.gap()
        page.note(
            f"Same is to {SAME:.0E} of the old figure. Allowed is the rounding of an old figure that was typed or rounded."
        )

    def _row(self, page: Page, pair: Pair) -> None:
        old, new, difference, allowed = (a1(page.next_row, c) for c in (_OLD, _NEW, _DIFFERENCE, _ALLOWED))
        at = _address(page.book, pair.target)
        formula = self.old.formula(pair.at) if pair.at else ""
        blank = '"ERROR: fill in"' if any(f"{pair.target.name}.".startswith(f"{p}.") for p in self.missing) else None
        verdict = f'IF(ABS({difference})<={SAME:.0E}*ABS({old}),"OK: same",IF(ABS({difference})<={allowed},"OK: rounding","WARNING: differs"))'
        otherwise = f'IF({new}="",{blank or _NOT_YET},"")' if blank or isinstance(pair.old, float) else '""'
        slack = pair.slack + SAME * abs(pair.old) if pair.slack and isinstance(pair.old, float) else None
        page.row(
            [
                Fixed(pair.label, look=style.LABEL if pair.is_input else style.LABEL._replace(bold=True)),
                Fixed(str(pair.at) if pair.at else None, look=style.STATUS),
                Fixed(formula[:_LONGEST_FORMULA] + "…" * (len(formula) > _LONGEST_FORMULA) or None, look=style.HINT),
                Fixed(pair.old, look=_WORDS if isinstance(pair.old, str) else style.NUMBER),
                Shown(_live(page.book, pair), look=_WORDS if isinstance(pair.old, str) else style.NUMBER, always=True),
                Shown(f'IF(COUNT({old}:{new})=2,{new}-{old},"")', "0.0E+00;-0.0E+00;0", _SMALL, always=True),
                Fixed(slack, look=_SMALL._replace(number_format="0.0E+00")),
                Shown(f"IF(ISNUMBER({difference}),{verdict},{otherwise})", look=style.STATUS, always=True),
                Label(f"{at.sheet}!{at.cell}", style.STATUS),
                Fixed(pair.remark or None, look=style.STATUS),
            ]
        )


_NOT_YET = '"not calculated"'


def _address(book: Book, target: Target) -> Address:
    place = book.inputs.get(target.name) or book.places[target.name]
    return place.at(target.row, target.column)


def _live(book: Book, pair: Pair) -> str:
    at = _address(book, pair.target)
    cell = number = f"{quoted(at.sheet)}!{at.cell}"
    if pair.target.over:
        under = _address(book, Target(pair.target.over, pair.target.row))
        return f'IFERROR({cell}/{under},"")'
    if pair.factor != 1:
        number = f"{number}*{pair.factor:.15G}"
    return f'IF(ISNUMBER({cell}),{f"ABS({number})" if pair.unsigned else number},{cell}&"")'


def _overall(verdicts: str) -> str:
    blank, differ, alike = (f'COUNTIF({verdicts},"{word}*")' for word in ("ERROR", "WARNING", "OK"))
    return (
        f'IF({blank}>0,"ERROR: "&{blank}&" of the inputs are still to be filled in",'
        f'IF({differ}>0,"WARNING: "&{differ}&" of the figures differ from the old workbook",'
        f'IF(ready,"OK: all "&{alike}&" figures agree with the old workbook","ERROR: see the checks on the first sheet")))'
    )
