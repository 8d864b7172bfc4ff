"""Every formula of a workbook, read once however often it has been copied."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from pressmet_xl.engine.functions import POSITIONAL
from pressmet_xl.engine.resolve import Resolver, UnresolvedError
from pressmet_xl.xlsx.address import Address, Area, Position
from pressmet_xl.xlsx.model import Sheet, Workbook
from pressmet_xl.xlsx.read import DATA_TABLE
from pressmet_xl.xlsx.reference import Reference
from pressmet_xl.xlsx.tree import Node, parse

# Whatever is quoted or in square brackets, or else the row of a cell that is not anchored to it.
_MOVING_ROW = re.compile(r""""[^"]*"|'[^']*'|\[[^\]]*\]|(?<![\w.\\])\$?[A-Z]{1,3}([0-9]+)(?![\w.(\[!?\\])""")
_WHOLE_ROWS = re.compile(r"(?<![A-Za-z0-9$])\$?[0-9]+:|[a-z]\$?[0-9]")


@dataclass(frozen=True, eq=False, slots=True)
class Formula:
    """A formula of one sheet. Cells that hold copies of it share this object."""

    written: Node
    tree: Node  # with references in the place of names and tables
    reads: tuple[Reference, ...]  # those whose values it uses
    functions: frozenset[str]
    unresolved: UnresolvedError | None = None

    @property
    def operators(self) -> set[str]:
        return {operator for node in self.tree.walk() for operator in node.operators}

    def areas(self, at: Address) -> Iterator[tuple[str, Area]]:
        """The sheets and areas that its copy in `at` reads."""
        return ((reference.sheet or at.sheet, reference.area(at.row, at.column)) for reference in self.reads)


Formulas = dict[str, dict[Position, Formula]]
"""By sheet and cell. An array formula is listed at its first cell."""


def read_formulas(book: Workbook) -> Formulas:
    resolver = Resolver(book)
    return {name: _of_sheet(sheet, resolver) for name, sheet in book.sheets.items()}


def _of_sheet(sheet: Sheet, resolver: Resolver) -> dict[Position, Formula]:
    """Most formulas are the one above, copied down, and it is far quicker to see that than to parse them."""
    found = {}
    known: dict[Node, Formula] = {}
    above: dict[int, tuple[str, list[int], Formula]] = {}
    for at, cell in sheet.cells.items():
        text = cell.formula
        if text is None:
            continue
        row, column = at
        last = above.get(column)
        if last and last[0].format(*[row + distance for distance in last[1]]) == text:
            found[at] = last[2]
            continue
        written = parse(text, row, column)
        formula = known.get(written)
        if formula is None:
            formula = known[written] = _formula(written, sheet.name, resolver)
        found[at] = formula
        if ":" not in text or not _WHOLE_ROWS.search(text):
            above[column] = (*_copied_down(text, row, formula), formula)
    return found


def _copied_down(text: str, row: int, formula: Formula) -> tuple[str, list[int]]:
    """A format string for the formula's text in other rows, and the distances of the rows that it names."""
    distances = []

    def slot(match: re.Match[str]) -> str:
        if not match[1]:
            return match[0]
        distances.append(int(match[1]) - row)
        return match[0][: -len(match[1])] + "{}"

    template = _MOVING_ROW.sub(slot, text.replace("{", "{{").replace("}", "}}"))
    references = [node.reference for node in formula.written.walk() if node.reference]
    moving = {r.top for r in references if not r.anchored[0]} | {r.bottom for r in references if not r.anchored[2]}
    return (template, distances) if moving == set(distances) else ("", [])


def _formula(written: Node, sheet: str, resolver: Resolver) -> Formula:
    try:
        if written == parse(DATA_TABLE, 1, 1):
            raise UnresolvedError("is a what-if table")
        tree = resolver.resolved(written, sheet)
        reads: list[Reference] = []
        functions: set[str] = set()
        _gather(tree, reads, functions)
    except UnresolvedError as error:
        return Formula(written, written, (), frozenset(), error)
    return Formula(written, tree, tuple(dict.fromkeys(reads)), frozenset(functions))


def _gather(node: Node, reads: list[Reference], functions: set[str]) -> None:
    if node.reference:
        reads.append(node.reference)
    elif node.kind == "call":
        functions.add(node.text)
        if node.text in POSITIONAL and node.children and node.children[0].reference:
            return
    elif node.operators and node.operators[0] in (",", " "):
        raise UnresolvedError("joins or intersects ranges in a way that is not calculated here")
    for child in node.children:
        _gather(child, reads, functions)
