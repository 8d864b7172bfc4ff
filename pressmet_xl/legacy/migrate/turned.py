"""A budget with its sources across the top: it is read from its turned sheet, and its cells are turned back."""

import re
from collections.abc import Callable, Collection, Iterator
from dataclasses import replace
from functools import cached_property, partial
from typing import Any

from pressmet_xl.errors import InputError
from pressmet_xl.legacy.across import Across, find_across
from pressmet_xl.legacy.findings import Finding
from pressmet_xl.legacy.migrate import budget
from pressmet_xl.legacy.migrate.draft import Candidate, Draft
from pressmet_xl.legacy.migrate.old import Calculator, Old
from pressmet_xl.legacy.tables import BudgetTable
from pressmet_xl.xlsx.address import Address, a1, position, quoted


class _Turned(Old):
    """The findings and all recalculation are the real workbook's. `turn` takes a cell of either to the other."""

    def __init__(self, real: Old, across: Across) -> None:
        super().__init__(real.loaded, real.name, across.study)
        self._real, self._sheet, self.turn = real, across.table.sheet.name, across.back

    @cached_property
    def faults(self) -> dict[Address, list[Finding]]:
        found = self._real.faults.items()
        return {self.turn(at): [replace(fault, at=self.turn(at)) for fault in faults] for at, faults in found}

    def calculator(self, asked: Collection[Address], typed: Collection[Address]) -> Calculator:
        real = self._real.calculator(list(map(self.turn, asked)), set(map(self.turn, typed)))
        return lambda values: {
            self.turn(at): result for at, result in real({self.turn(at): x for at, x in values.items()}).items()
        }

    def turned_words(self, text: str) -> str:
        cells = rf"(?<={re.escape(quoted(self._sheet))}!)[A-Z]+\d+"
        return re.sub(cells, lambda cell: a1(*position(cell[0])[::-1]), text)


def candidates(old: Old, known: list[BudgetTable]) -> Iterator[Candidate]:
    """Those outside the budgets that are `known`."""
    for across in find_across(old.study, known):
        turned = _Turned(old, across)
        for found in budget.candidates(turned, across.table, alone=False):
            read, words = partial(_read, turned, found.read), found.description.replace(" rows", " columns", 1)
            yield replace(found, area=across.area, description=words, read=read, column=0)


def _read(turned: _Turned, read: Callable[[str, dict[str, Any]], Draft], kind: str, given: dict[str, Any]) -> Draft:
    try:
        draft = read(kind, given)
    except InputError as error:
        raise InputError(error.message, turned.turned_words(error.where)) from None
    for pair in draft.pairs:
        pair.at, pair.remark = pair.at and turned.turn(pair.at), turned.turned_words(pair.remark)
    cells, mended = (set(map(turned.turn, found)) for found in (draft.cells, draft.mended))
    return replace(draft, notes=list(map(turned.turned_words, draft.notes)), cells=cells, mended=mended, rows=[])
