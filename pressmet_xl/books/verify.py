"""Verification: a workbook's formulas are ours, and they give what Python gives for its inputs."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from os import PathLike
from pathlib import Path
from typing import Any

from pressmet_xl import __version__
from pressmet_xl.books import compare
from pressmet_xl.books.compare import Problem
from pressmet_xl.books.inputs import job_in
from pressmet_xl.books.kinds import outcome_of
from pressmet_xl.books.plan import layout_of, named, plan_in
from pressmet_xl.engine.embedded import Engine
from pressmet_xl.errors import InputError, suggestion
from pressmet_xl.files import read_bytes
from pressmet_xl.sheets.book import Book
from pressmet_xl.sheets.montecarlo import STALE
from pressmet_xl.sheets.outcome import Result, Snapshot
from pressmet_xl.xlsx.address import Address
from pressmet_xl.xlsx.model import Workbook
from pressmet_xl.xlsx.read import read_workbook
from pressmet_xl.xlsx.values import Value

ENGINES = ("embedded", "libreoffice")
BookSource = str | PathLike[str] | bytes


@dataclass(frozen=True)
class Verification:
    """`results` are Python's, for the workbook's inputs. `edited`: it was built with other inputs."""

    kind: str
    edition: str
    problems: list[Problem]
    results: dict[str, Result] = field(default_factory=dict)
    warnings: list[str] = field(default_factory=list)
    edited: bool = False

    @property
    def ok(self) -> bool:
        return not self.problems

    def json(self) -> dict[str, Any]:
        return {
            "ok": self.ok,
            "kind": self.kind,
            "edition": self.edition,
            "edited": self.edited,
            "problems": [vars(problem) for problem in self.problems],
            "results": {name: result.json() for name, result in self.results.items()},
            "warnings": self.warnings,
        }


@contextmanager
def opened(book: BookSource) -> Iterator[bytes]:
    """The bytes of a workbook; errors raised meanwhile name its file."""
    if isinstance(book, bytes):
        yield book
        return
    data = read_bytes(Path(book))
    try:
        yield data
    except InputError as error:
        raise error.within(book) from None


def verify(book: BookSource, *, engine: str = "embedded") -> Verification:
    """Verify a workbook, given as a path or as bytes. Raises InputError if it, or an input in it, cannot be used."""
    if engine not in ENGINES:
        raise InputError(f"there is no engine {engine!r}; {suggestion(engine, ENGINES)}", "engine")
    with opened(book) as data:
        workbook = read_workbook(data)
        plan = plan_in(workbook)
        layout = layout_of(plan)
        if changed := list(compare.changes(layout, workbook)):
            return Verification(plan.kind, plan.edition, changed)  # what follows from a changed formula would bury it
        fresh = _recalculated(data, workbook, plan.edition, engine)
        job, used = job_in(layout, lambda at: fresh.get(at, workbook.value(at)), workbook.date1904)
        outcome = outcome_of(job)
        edited = named(workbook, "pressmet_inputs") != [job.digest()]
        problems = [
            *compare.disagreements(layout, outcome, used, fresh),
            *compare.stale_values(layout, workbook, outcome, fresh),
        ]
        warnings = outcome.warnings + _stray_warning(layout, workbook)
        if outcome.snapshot and fresh[layout.places["snapshot_changes"].at()]:
            warnings.append(STALE)
        elif outcome.snapshot and named(workbook, "pressmet_version") == [__version__]:
            snapshot = outcome.snapshot()  # the same release and seed give the same trials
            problems += _changed_stamps(layout, workbook, snapshot, used)
            warnings += snapshot.warnings
        return Verification(plan.kind, plan.edition, problems, outcome.results, warnings, edited)


def _recalculated(data: bytes, workbook: Workbook, edition: str, engine: str) -> Mapping[Address, Value]:
    if engine == "embedded":
        return Engine(workbook).values()
    if edition == "udf":
        raise InputError("LibreOffice cannot run the PM_ functions of the udf edition; use the embedded engine")
    from pressmet_xl.engine.libreoffice import recalculated

    return recalculated(data, workbook)


def _stray_warning(layout: Book, workbook: Workbook) -> list[str]:
    cells = [str(at) for at in compare.strays(layout, workbook)]
    listed = ", ".join(cells[:5]) + f" and {len(cells) - 5} more" * (len(cells) > 5)
    return [f"{listed}: outside the input cells, so no result takes this into account"] if cells else []


def _changed_stamps(
    layout: Book, workbook: Workbook, snapshot: Snapshot, used: Mapping[str, list[int]]
) -> Iterator[Problem]:
    for at, value in compare.expected_cells(layout, snapshot.cells, used, "stamp").items():
        if not compare.agree(workbook.value(at), value):
            message = f"is {compare.shown(workbook.value(at))}, but the trials give {compare.shown(value)}"
            yield Problem(at.sheet, at.cell, "changed", message)
