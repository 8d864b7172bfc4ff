"""Error values, reported where they start."""

from collections.abc import Iterator

from pressmet_xl.legacy.findings import Finding, Severity, named
from pressmet_xl.legacy.study import Study
from pressmet_xl.xlsx.address import Address
from pressmet_xl.xlsx.values import CellError

_CAUSES = {
    "#DIV/0!": "it divides by zero or by an empty cell",
    "#REF!": "a cell that it used has been deleted",
    "#NAME?": "it uses a name that is not defined",
    "#VALUE!": "it has text or a range where one number should be",
    "#NUM!": "a number is outside what its function accepts",
    "#N/A": "a value that it looks for is missing",
}
_CATCHING = frozenset({"IFERROR", "IFNA", "ISERROR", "ISERR", "ISNA", "ISNUMBER"})


def check(study: Study) -> Iterator[Finding]:
    errors = {
        at: cell.value
        for name, sheet in study.current.sheets.items()
        for place, cell in sheet.cells.items()
        if type(cell.value) is CellError and (at := Address(name, *place)) not in study.unchecked
    }
    among = study.indexed(errors)
    passed_on = {at: source for at in errors if (source := study.first_read(at, among))}
    spreading = set(passed_on.values())
    caught = _read_by(study, _CATCHING) if errors else set()
    examined = _read_by(study, frozenset({"ERROR.TYPE"})) & errors.keys() if errors else set()
    wanted = examined | {read for cell in study.graph.precedents(examined) for read in study.reads(cell)}
    for at, error in errors.items():
        if at in wanted:
            yield Finding(
                at, "error-value", "note", f"shows {error}: a formula asks which error it is, and so expects one"
            )
        elif at in passed_on:
            yield Finding(at, "error-value", "note", f"shows {error} because {named(passed_on[at], at)} is an error")
        else:
            severity, why = _judged(study, at, error, at in spreading, at in caught)
            yield Finding(at, "error-value", severity, f"shows {error}: {why}")
    yield from _masked(study, errors)


def _judged(study: Study, at: Address, error: CellError, spreads: bool, caught: bool) -> tuple[Severity, str]:
    head = study.head(at)
    formula = study.formula(head)
    if error.code == "#N/A" and (formula is None or "NA" in formula.functions or head != at):
        if formula is None and spreads:
            return "error", "it was typed or pasted here, and the cells that use it have no result"
        return "note", "it seems to mark a missing value on purpose, as for a chart"
    if formula is None:
        return "error", "an error was stored here in the place of a value"
    if error.code not in ("#REF!", "#NAME?") and formula.reads:
        if _waits_for_input(study, head):
            return "note", "its inputs have not been filled in"
        if caught and not spreads:
            return "note", "the formulas that use it allow for that"
    cause = error.reason if any(name.startswith("PM_") for name in formula.functions) else ""
    return "error", f"{cause or _CAUSES.get(error.code, 'its formula fails')}, so it has no result"


def _waits_for_input(study: Study, at: Address) -> bool:
    """Whether it is a row of a form that nobody has filled in. Anchored cells are settings, not the row's inputs."""
    formula = study.formula(at)
    references = [r for r in formula.reads if not all(r.anchored)] or list(formula.reads) if formula else []
    for reference in references:
        for read in study.filled(reference.sheet or at.sheet, reference.area(at.row, at.column)):
            value = study.current.value(read)
            idle = value == 0 and study.formula(read) and not any(map(study.current.value, study.reads(read)))
            if value != "" and not idle:
                return False
    return True


def _read_by(study: Study, functions: frozenset[str]) -> set[Address]:
    areas = {
        area
        for name, cells in study.formulas.items()
        for place, formula in cells.items()
        if formula.functions & functions
        for area in formula.areas(Address(name, *place))
    }
    return set(study.filled_in(areas))


def _masked(study: Study, errors: dict[Address, CellError]) -> Iterator[Finding]:
    for name, cells in study.formulas.items():
        broken = {formula for formula in set(cells.values()) if any(n.text == "#REF!" for n in formula.tree.walk())}
        for place, formula in cells.items() if broken else ():
            if formula in broken and (at := Address(name, *place)) not in errors and at not in study.unchecked:
                message = "refers to a deleted cell (#REF!) but shows no error, so it may hide a missing term"
                yield Finding(at, "error-value", "warning", message)
