"""Says why each new figure that differs from the old one does, and what became of each fault of the old workbook."""

import math
from collections.abc import Iterator
from typing import Any

from pressmet_xl.jobs.job import Job
from pressmet_xl.legacy.figures import ROUNDING
from pressmet_xl.legacy.findings import Finding, named, shown
from pressmet_xl.legacy.migrate.draft import Draft, Pair, Target
from pressmet_xl.legacy.migrate.old import Old
from pressmet_xl.sheets.outcome import Outcome
from pressmet_xl.xlsx.address import Address

_MOST_LISTED = 10
_OF_NO_EFFECT = ("hidden-row", "hidden-workings")
_RESULTS = ("budget_u", "budget_dof", "budget_k", "budget_expanded")
_UNEXPLAINED = {
    "gauge": "ours takes out each cycle's zero, and weighs rising and falling series alike",
    "budget": "the old sheet does not work it out from these inputs as the GUM does; check it",
}


def _new_value(target: Target, job: Job, outcome: Outcome | None) -> float | str | None:
    cells = outcome.cells if outcome else {}
    value = job.values[target.name] if target.name in job.values else cells.get(target.name)
    for index in (target.row, target.column):
        if isinstance(value, list):
            value = value[index] if index < len(value) else None
    if target.over:
        divisor = _new_value(Target(target.over, target.row), job, outcome)
        return value / divisor if isinstance(value, float) and isinstance(divisor, float) and divisor else None
    return value if value is None or isinstance(value, str) else float(value)


def account(old: Old, draft: Draft, job: Job, outcome: Outcome | None) -> list[str]:
    """The warnings. Each pair that differs is given its reason as a remark."""
    faults = [found[0] for at, found in old.faults.items() if at in draft.cells]
    taken = old.sources(pair.at for pair in draft.pairs if pair.is_input)
    differing: list[Address] = []
    differences, instead = [], dict[Address | None, str]()
    for pair in draft.pairs:
        new = _new_value(pair.target, job, outcome)
        if not (pair.at and isinstance(new, float) and isinstance(pair.old, float)):
            continue
        if not pair.agrees(new):
            pair.remark = (
                _reason(old, pair, pair.at, faults, differing)
                or pair.remark
                or _UNEXPLAINED.get(draft.kind, "check the old formula")
            )
            differing.append(pair.at)
            if any(fault.at == pair.at and fault.message == pair.remark for fault in faults):
                instead[pair.at] = f". The new workbook has {shown(pair.shown(new), pair.old)}"
            else:
                differences.append(f"{_difference(pair, new)}: {pair.remark}")
        elif not pair.agrees(new, rounded=False):
            pair.remark = pair.remark or "the old figure is rounded"
            if pair.target.name in ("budget_u", "budget_expanded") and not old.formula(pair.at):
                differences.append(f"{_difference(pair, new)}: the old figure is typed, perhaps as it was rounded")
    warnings = [f"{f.at}: {f.message}{instead.get(f.at) or _fate(f, draft, taken)}" for f in faults]
    return [*_shortened(warnings), *_shortened(differences), *_not_recalculated(old, draft)]


def differences(draft: Draft, job: Job, outcome: Outcome | None) -> list[dict[str, Any]]:
    """For the JSON report, once `account` has given the reasons. Infinite degrees of freedom are None."""
    found = []
    for pair in draft.pairs:
        new = _new_value(pair.target, job, outcome)
        if pair.at and isinstance(new, float) and not pair.agrees(new):
            figures = {"old": pair.old, "new": pair.shown(new) if math.isfinite(new) else None}
            found.append({"sheet": pair.at.sheet, "cell": pair.at.cell, **figures, "reason": pair.remark})
    return found


def _difference(pair: Pair, new: float) -> str:
    values = f"{shown(pair.old, pair.shown(new))}, and the new workbook {shown(pair.shown(new), pair.old)}"
    return f"{pair.at} ({pair.label}) has {values}"


def _reason(old: Old, pair: Pair, at: Address, faults: list[Finding], differing: list[Address]) -> str:
    """The fault in the cell, in what it rests on or, since a typed figure rests on nothing, in its row or table."""
    faults = [fault for fault in faults if fault.rule not in _OF_NO_EFFECT]
    if own := [fault for fault in faults if fault.at == at]:
        return own[0].message
    sources = old.sources([at])
    before = [f.at for f in faults if f.at and f.rule != "coverage-factor"]
    causes = [cell for cell in before if cell in sources or cell[:2] == at[:2]]
    if not causes and pair.target.name in _RESULTS:
        causes = before
    if causes:
        return f"it follows from the fault in {named(causes[0], at)}"
    if earlier := [cell for cell in differing if cell in sources]:
        return f"it follows from {named(earlier[0], at)}"
    cutting = sorted(old.functions(at) & {"MAX", "MIN", *ROUNDING})
    if not old.formula(at) and not pair.is_input:
        return "the old figure is typed, and does not follow from these inputs"
    return f"the old formula uses {cutting[0]}, and the new figure is neither rounded nor limited" if cutting else ""


def _fate(fault: Finding, draft: Draft, taken: set[Address]) -> str:
    if fault.rule in _OF_NO_EFFECT:
        return ""
    if fault.at in draft.mended:
        return ". The new workbook has this put right"
    if fault.rule == "coverage-factor":
        return ". The new workbook keeps this k; clear its cell to have Student's t"
    if fault.rule == "stale-value":
        return ". The recalculated value was taken"
    if fault.at not in taken:
        return ". The new workbook works this out afresh"
    if fault.rule == "number-as-text" and any(pair.at == fault.at for pair in draft.pairs):
        return ". It was read as a number"
    return ". What follows from it was taken as it stands, so check that input"


def _shortened(warnings: list[str]) -> list[str]:
    more = len(warnings) - 3 * _MOST_LISTED
    return warnings if more <= 0 else [*warnings[:-more], f"and {more} more of the kind, which sheet Migration marks"]


def _not_recalculated(old: Old, draft: Draft) -> Iterator[str]:
    if old.loaded.values_only:
        yield f"{old.loaded.values_only}, so only its values were migrated and checked"
    cells = [str(pair.at) for pair in draft.pairs if pair.at in old.study.unchecked]
    if cells:
        listed = ", ".join(cells[:_MOST_LISTED]) + f" and {len(cells) - _MOST_LISTED} more" * (
            len(cells) > _MOST_LISTED
        )
        yield f"{listed}: cannot be recalculated here, so the stored value was taken"
