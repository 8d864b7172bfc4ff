"""The cells of an old budget, each beside its counterpart in the new one."""

import math
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from pressmet_xl.legacy.figures import Figure, figure
from pressmet_xl.legacy.migrate.budget_rows import INFINITE_DOF, Source
from pressmet_xl.legacy.migrate.draft import Pair, Target
from pressmet_xl.legacy.migrate.old import Old
from pressmet_xl.legacy.tables import BudgetTable
from pressmet_xl.xlsx.address import Address


def results(old: Old, table: BudgetTable, job: Mapping[str, Any], u: float, slack: float) -> Iterator[Pair]:
    """`u` is the old total, and `slack` how far the rounding of the rows may have moved it."""

    def pair(label: str, name: str, at: Address | None, more: float = 0.0) -> Iterator[Pair]:
        if found := figure(old.study, at):
            yield Pair(label, Target(name), at, found.size, slack=2 * found.slack + more)

    summary, k = table.summary, job.get("k", 2.0)
    yield from pair("Budget: combined standard uncertainty", "budget_u", table.total, slack)
    if 0 < (old.number(summary.get("dof")) or 0) < INFINITE_DOF:
        for dof in pair("Budget: effective dof", "budget_dof", summary["dof"]):
            dof.slack = max(dof.slack, float(old.number(dof.at) == round(old.number(dof.at) or 0)))
            yield dof
    if "k" in job:
        at = summary.get("k")
        remark = "" if at else "from the old expanded uncertainty and its label"
        yield Pair("Budget: coverage factor", Target("k"), at, old.number(at), is_input=True, remark=remark)
    else:
        yield from pair("Budget: coverage factor", "budget_k", summary.get("k"))
    total = figure(old.study, table.total) or Figure(u)
    for expanded in pair(
        "Budget: expanded uncertainty", "budget_expanded", summary.get("expanded"), k * (slack + total.slack)
    ):
        found, right = Figure(abs(old.number(expanded.at) or 0.0), expanded.slack), Figure(k * u)
        if not found.fits(right) and found.fits_scaled(right):
            expanded.factor = found.scale_to(right)
            expanded.slack *= min(expanded.factor, 1.0)
            expanded.remark = f"in another unit: the new value is shown times {expanded.factor:g}"
        yield expanded


def rows(sources: Sequence[Source]) -> Iterator[Pair]:
    series = 0
    for number, source in enumerate(sources):
        for index, at in enumerate(source.readings):
            label, target = _label(source, number, f"reading {index + 1}"), Target("readings", index, series)
            yield Pair(label, target, at, source.old.old.number(at), is_input=True)
        series += bool(source.readings)
        yield from _row(source, number)


def _label(source: Source, number: int, what: str) -> str:
    """Names may repeat. With the word "budget" in it, the audit does not take a label for a budget's own heading."""
    return f"Budget {number + 1}, {source.old.name}: {what}"


def _row(source: Source, number: int) -> Iterator[Pair]:
    row, old = source.old, source.old.old

    def given(label: str, key: str, at: Address | None, remark: str = "", factor: float = 1.0) -> Pair:
        target = Target(f"inputs.{key}", number)
        return Pair(
            _label(source, number, label), target, at, old.number(at), is_input=True, remark=remark, factor=factor
        )

    def worked_out(label: str, name: str, role: str, factor: float) -> Iterator[Pair]:
        if found := figure(old.study, row.at(role), row.table):
            remark = source.remarks.get(role, "")
            pair = Pair(_label(source, number, label), Target(name, number), row.at(role), found.size, remark=remark)
            pair.factor, pair.slack, pair.unsigned = factor, 2 * found.slack, True
            pair.is_input = bool(remark)
            if factor != 1:
                pair.remark = remark or f"the new value is shown times {factor:.6g}"
            yield pair

    if not source.readings:
        is_quoted = source.at is not None and source.at == row.at("quoted")
        if source.value is not None:
            yield given("value", "value", row.at("estimate"))
        if source.at:
            amount = given("quoted figure", "uncertainty", source.at)
            amount.old = abs(old.number(source.at) or 0.0)
            yield amount
        if at := row.at("distribution"):
            shape = given("quoted as", "quoted", at)
            shape.old = row.table.text(row.row, "distribution")
            yield shape
        yield from _divisor(source, given("divisor", "divisor", row.at("divisor") if is_quoted else None), number)
        if math.isfinite(source.dof):
            yield given("dof", "dof", row.at("dof"), "at least 1" * (row.table.dof(row.row) < 1))
    if source.readings or source.at != row.at("standard"):
        yield from worked_out("u", "budget_uncertainties", "standard", source.converts)
    stated = row.at("sensitivity") if row.number("sensitivity") is not None else None
    if source.scale != 1:
        remark = f"has the old formulas' factor {source.scale:.6g} in it"
        slope = given("sensitivity", "sensitivity", stated, remark)
        slope.old = None  # the two are not meant to be the same
        yield slope
    elif stated:
        yield given("sensitivity", "sensitivity", stated)
    if source.weight:
        yield from worked_out("contribution", "budget_contributions", "contribution", 1 / source.weight)


def _divisor(source: Source, pair: Pair, number: int) -> Iterator[Pair]:
    """A divisor that is the distribution's own has no cell in the new workbook, but shows in its effect."""
    stated = source.old.number("divisor")
    if source.types_divisor:
        if stated is None or (not source.old.is_faulty and not math.isclose(stated, source.divisor, rel_tol=1e-9)):
            pair.old, pair.remark = None, source.remarks.get("divisor", "from the row's words and figures")
        yield pair
    elif isinstance(pair.old, float) and source.amount:
        pair.target = Target("inputs.uncertainty", number, over="budget_uncertainties")
        yield pair
