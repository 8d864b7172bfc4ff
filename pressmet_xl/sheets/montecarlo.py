"""The Monte Carlo sheet of any kind: a labelled snapshot that marks itself stale when an input changes.

A kind makes three calls, which do nothing unless the job has a [monte_carlo] section:

    jobs/KIND.py     SCHEMA = Schema("KIND", ..., MONTE_CARLO)                  # from jobs/montecarlo.py
    layout.py        montecarlo.sheet(book, {"area": "Effective area"})         # after all inputs, before front.close()
    outcome.py       out.snapshot = montecarlo.snapshot(job, runs)

`runs(trials, seed)` returns a `Run` under each of those keys, and is called only when the snapshot is needed:

    def runs(trials: int | None, seed: int) -> dict[str, Run]:
        found = simulate(function, quantities, trials, seed, probability=probability, budget=first_order)
        return {"area": Run(found, "m²", shown_unit="mm²", scale=1e6)}

The keys name the runs in the JSON report. `budget=` (see `linear_budget`) gives the verdict of JCGM 101 section 8.
"""

from collections.abc import Callable, Collection, Iterator, Mapping
from datetime import date
from typing import Any, NamedTuple

from pressmet_xl.gum.rounding import decimals
from pressmet_xl.gum.simulation import Simulation
from pressmet_xl.jobs.job import Job
from pressmet_xl.jobs.montecarlo import SEED, TRIALS, request
from pressmet_xl.sheets import style
from pressmet_xl.sheets.book import Book, literal
from pressmet_xl.sheets.outcome import Snapshot
from pressmet_xl.sheets.page import Page
from pressmet_xl.sheets.specs import Chart, Fixed, Place, Series, SheetPlan, Shown, Slot, Span, Stamp
from pressmet_xl.xlsx.address import Area, a1, quoted
from pressmet_xl.xlsx.values import serial_number

SHEET = "Monte Carlo"
STALE = "the Monte Carlo snapshot is stale; export the job and build it again"
_RECORD = "_snapshot"
_BINS = 41
_NO_BEARING = ("title", "certificate")
_VALUE, _SPREAD = "0.000000000E+00", "0.000E+00"
_FIGURES = {  # a figure's label and format, and whether the first-order budget has it too
    "value": ("Value", _VALUE, True),
    "u": ("Standard uncertainty", _SPREAD, True),
    "low": ("Symmetric interval, from", _VALUE, True),
    "high": ("Symmetric interval, to", _VALUE, True),
    "shortest_low": ("Shortest interval, from", _VALUE, False),
    "shortest_high": ("Shortest interval, to", _VALUE, False),
}


class Run(NamedTuple):
    """A simulation in `unit`, as the report gives it. The sheet shows it times `scale`, in `shown_unit` if given."""

    simulation: Simulation
    unit: str
    shown_unit: str = ""
    scale: float = 1.0


def sheet(book: Book, results: Mapping[str, str], ignore: Collection[str] = ()) -> None:
    """`results` gives the heading of each run by its key. `ignore` names inputs or sections that no run depends on."""
    if book.fixed(TRIALS.path) is None:
        return
    subtitle = "Propagation of distributions (JCGM 101), made when this workbook was built. It does not recalculate."
    page = Page(book, SHEET, "Monte Carlo snapshot", subtitle, (30, 22, 22, 22))
    current = f'IF(snapshot_changes=0,"OK: the inputs are those of this snapshot",{literal(f"WARNING: {STALE}")})'
    _verdict_line(page, Shown(current, look=style.STATUS._replace(bold=True), always=True))
    page.gap()
    page.row(["Trials asked for", Fixed(book.fixed(TRIALS.path), look=style.NUMBER)])
    page.row(["Seed", Fixed(book.fixed(SEED.path), look=style.NUMBER._replace(number_format=style.WHOLE))])
    record = SheetPlan(_RECORD, [16], hidden=True)
    for number, heading in enumerate(results.values()):
        if number:
            page.page_break()
        _result(page, f"mc_{number}", heading)
        _histogram(page, record, f"mc_{number}", 4 + 2 * number)
    _record_inputs(book, record, (*_NO_BEARING, *ignore))
    book.sheets[_RECORD] = record
    book.warn("Monte Carlo snapshot", "snapshot_changes>0", STALE)
    doubts = ",".join(f'LEFT({{mc_{number}_verdict}},2)<>"OK"' for number in range(len(results)))
    doubt = f"the trials do not confirm the first-order budget; see sheet {SHEET}"
    book.warn("Monte Carlo verdict", f"AND(snapshot_changes=0,OR({doubts}))", doubt)


def _verdict_line(page: Page, content: Shown | Stamp, lines: int = 1) -> None:
    page.plan.verdicts.append(Area(page.next_row, 1, page.next_row, 1))
    page.line(content, lines)


def _result(page: Page, name: str, heading: str) -> None:
    page.heading(heading)
    page.header(["", "Monte Carlo", "First-order budget", "Unit"])
    for key, (label, number_format, both) in _FIGURES.items():
        first_order = Stamp(f"{name}_first_{key}", number_format) if both else None
        unit = Stamp(f"{name}_unit_{key}", look=style.UNIT)
        page.row([label, Stamp(f"{name}_{key}", number_format), first_order, unit])
    page.row(["Coverage probability", Stamp(f"{name}_probability", "0.00%"), Span(None, 2)])
    page.row(["Trials made", Stamp(f"{name}_trials", style.WHOLE), Span(None, 2)])
    page.gap()
    _verdict_line(page, Stamp(f"{name}_verdict", look=style.STATUS), 2)
    page.line(Stamp(f"{name}_remarks", look=style.NOTE), 3)


def _histogram(page: Page, record: SheetPlan, name: str, left: int) -> None:
    for column, part in enumerate((f"{name}_centres", f"{name}_shares"), left):
        record.slots |= {(row + 1, column): Slot("stamp", style.NOTE, name=part, index=row) for row in range(_BINS)}
        page.book.place(part, Place(_RECORD, Area(1, column, _BINS, column), column=True))
    page.line(Stamp(f"{name}_caption", look=style.HEADING))
    series = Series("Trials", f"{name}_centres", f"{name}_shares", scale=100)
    page.charts(Chart("histogram", "Difference from the mean", "Share of the trials (%)", [series]), rows=18)


def _record_inputs(book: Book, record: SheetPlan, ignore: Collection[str]) -> None:
    """Each input cell's content as built, and beside it 1 if the cell now holds something else."""
    row = 0
    for path, place in book.inputs.items():
        if book.schema.cells[path].fixed or any(f"{path}.".startswith(f"{key}.") for key in ignore):
            continue
        for top, left in place.area.positions():
            row += 1
            name = _recorded(path, top - place.area.top, left - place.area.left)
            changed = f"IF(IFERROR(EXACT({quoted(place.sheet)}!{a1(top, left)},{a1(row, 1)}),FALSE),0,1)"
            record.slots[row, 1] = Slot("stamp", style.NOTE, name=name)
            record.slots[row, 2] = Slot("shown", style.NOTE, formula=changed)
            book.place(name, Place(_RECORD, Area(row, 1, row, 1)))
    record.slots[1, 3] = Slot("shown", style.NOTE, formula=f"SUM({Area(1, 2, row, 2).text()})")
    book.place("snapshot_changes", Place(_RECORD, Area(1, 3, 1, 3)))


def _recorded(path: str, row: int, column: int) -> str:
    return f"as built {path} {row} {column}"


def snapshot(job: Job, runs: Callable[[int | None, int], Mapping[str, Run]]) -> Callable[[], Snapshot] | None:
    """For `Outcome.snapshot`. `runs` returns its results in the order in which `sheet` was given them."""
    asked = request(job)
    if asked is None:
        return None

    def take() -> Snapshot:
        found = runs(*asked)
        cells, warnings = dict(_inputs_as_built(job)), []
        for number, (key, run) in enumerate(found.items()):
            cells |= {f"mc_{number}_{part}": value for part, value in _cells(run).items()}
            doubts = [*run.simulation.warnings, *filter(None, [_doubt(run.simulation)])]
            warnings += [f"Monte Carlo of {key}: {doubt}" for doubt in doubts]
        return Snapshot(cells, {key: report_of(run) for key, run in found.items()}, warnings)

    return take


def _inputs_as_built(job: Job) -> Iterator[tuple[str, Any]]:
    for path, value in job.values.items():
        for row, items in enumerate(value if isinstance(value, list) else [value]):
            for column, item in enumerate(items if isinstance(items, list) else [items]):
                if item is not None:
                    yield _recorded(path, row, column), serial_number(item) if isinstance(item, date) else item


def _doubt(found: Simulation, scale: float = 1.0) -> str:
    """Why the trials do not confirm the first-order budget; "" if they do."""
    verdict = found.verdict
    if verdict is None:
        return "there is no first-order budget to judge"
    return "" if verdict.holds and verdict.conclusive else _verdict_words(found, scale)


def _verdict_words(found: Simulation, scale: float) -> str:
    verdict = found.verdict
    if verdict is None:
        return _doubt(found)
    low, high, tolerance = (scale * gap for gap in (verdict.d_low, verdict.d_high, verdict.tolerance))
    return str(verdict._replace(d_low=low, d_high=high, tolerance=tolerance))


def _cells(run: Run) -> dict[str, Any]:
    found, unit = run.simulation, run.shown_unit or run.unit
    figures = dict(zip(_FIGURES, (found.value, found.u, *found.interval, *found.shortest), strict=True))
    if budget := found.budget:
        first = budget.value, budget.u, budget.value - budget.U, budget.value + budget.U
        figures |= {f"first_{key}": figure for key, figure in zip(_FIGURES, first, strict=False)}
    histogram = found.histogram(_BINS)
    offsets = (histogram.centres - found.value) * run.scale
    places = decimals(abs(offsets[1] - offsets[0]) / 2, 1)
    return {
        **{key: figure * run.scale for key, figure in figures.items()},
        **{f"unit_{key}": unit or None for key in _FIGURES},
        "probability": found.probability,
        "trials": found.trials,
        "verdict": f"{'WARNING' if _doubt(found) else 'OK'}: {_verdict_words(found, run.scale)} (JCGM 101, section 8)",
        "remarks": "; ".join(found.warnings) or None,
        "caption": "Distribution of the trials" + f" ({unit})" * bool(unit),
        "centres": [f"{round(float(offset), places) + 0.0:g}" for offset in offsets],
        "shares": list(histogram.counts / found.trials),
    }


def report_of(run: Run) -> dict[str, Any]:
    """A run as the JSON gives it."""
    found = run.simulation
    return {
        "value": found.value,
        "u": found.u,
        "interval": list(found.interval),
        "shortest": list(found.shortest),
        "probability": found.probability,
        "trials": found.trials,
        "seed": found.seed,
        "unit": run.unit,
        "verdict": found.verdict and found.verdict._asdict(),
    }
