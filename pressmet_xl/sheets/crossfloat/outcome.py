"""Python's value for every result cell of the cross-float workbook."""

from collections.abc import Mapping
from functools import partial
from itertools import combinations

from pressmet_xl.gum.arrays import Array
from pressmet_xl.gum.budget import linear_budget
from pressmet_xl.gum.montecarlo import simulate
from pressmet_xl.gum.quantity import Quantity
from pressmet_xl.gum.rounding import decimals, fixed
from pressmet_xl.jobs.crossfloat import MASS_SETS, QUANTITIES
from pressmet_xl.jobs.crossfloat_inputs import fall_rates, inputs, mass_set
from pressmet_xl.jobs.job import Job
from pressmet_xl.methods.crossfloat import CORRELATED, RESULTS, Results, calculate, trial_changes
from pressmet_xl.methods.crossfloat_equilibria import Inputs
from pressmet_xl.sheets import montecarlo
from pressmet_xl.sheets.crossfloat.budget import PARTS, SYMBOLS, UNITS
from pressmet_xl.sheets.crossfloat.doubts import doubts
from pressmet_xl.sheets.crossfloat.rounding import allow_for_rounding
from pressmet_xl.sheets.mass_set import add_mass_set
from pressmet_xl.sheets.outcome import Outcome, Result
from pressmet_xl.udfs.crossfloat_tables import tables

FINEST = 1e-9  # of the area: no result is stated to finer digits than a U of this size has
STATED = {"area": (1.0, "mm²"), "distortion": (1e6, "× 10⁻⁶ /MPa"), "distortion2": (1e9, "× 10⁻⁹ /MPa²")}
SIMULATED = {"area": "Effective area A0", "distortion": "Distortion coefficient λ"}
_SI = {"area": (1e-6, "m²"), "distortion": (1e-6, "1/Pa"), "distortion2": (1e-12, "1/Pa²")}
_CORRELATIONS = [f"{x}_with_{y}" for x, y in combinations(RESULTS, 2)]
_BUDGET = [f"{name}_{part}" for name in RESULTS[:2] for part in ("slopes", "terms", "shares")]
_COLUMNS = {
    "sensor": ["sensor_difference", "sensor_trim"],
    "loads": ["air", "fluid", "standard_true", "standard_volume", "test_true", "test_volume"],
    "forces": ["standard_force", "test_force"],
    "areas": ["generated", "head", "pressure", "areas"],
    "residuals": ["fitted", "residual", "standardised", "flag"],
    "weights": [f"{name}_weight" for name in RESULTS],
    "budget": [*_BUDGET, "distortion2_terms"],
    "range": ["stated_pressure", *(f"curve_{part}" for part in PARTS), "curve_relative"],
}
_CELLS = {
    "scatter": ["readings_count", "fit_dof", "scatter", "outlier_limit", "trend", "trend_limit"],
    "results": [f"{name}_{part}" for name in RESULTS for part in PARTS],
    "correlations": _CORRELATIONS,
}


def outcome(job: Job) -> Outcome:
    given, rates = inputs(job), fall_rates(job)
    results = calculate(given)
    out = Outcome(warnings=list(doubts(job, given, results, rates)))
    out.add_uncertainties(job, QUANTITIES)
    out.cells["fall_rates"] = rates
    for side, table in MASS_SETS.items():
        add_mass_set(out, table, mass_set(job, side))
    found = tables(job, given, results)
    for key, names in _COLUMNS.items():
        out.add_rows(names, found[key])
    for key, names in _CELLS.items():
        out.add(names, (cell for row in found[key] for cell in row))
    _state(out, given, results)
    allow_for_rounding(out, job, given, results)
    for name, estimate in zip(RESULTS[: max(given.degree + 1, 2)], results.estimates, strict=False):
        scale, unit = _SI[name]
        value, u, expanded = (scale * x for x in (estimate.value, estimate.u, estimate.U))
        out.results[name] = Result(value, u, estimate.dof, estimate.k, expanded, unit)
    out.snapshot = montecarlo.snapshot(job, partial(_runs, given, results))
    return out


def _state(out: Outcome, given: Inputs, results: Results) -> None:
    area, top = results.estimates[0].value, results.equilibria.pressure.max()
    for power, (name, estimate) in enumerate(zip(RESULTS, results.estimates, strict=True)):
        scale, unit = STATED[name]
        places = decimals(max(estimate.U, FINEST / top**power if power else FINEST * area) * scale)
        value, expanded = (fixed(x * scale, places) for x in (estimate.value, estimate.U))
        words = f"{SYMBOLS[name]} = ({value} ± {expanded}) {unit}, at k = {fixed(estimate.k, 2)}"
        out.add([f"{name}_places", f"{name}_statement"], [places, words if power <= given.degree else None])
    rows = []
    for point in results.areas:
        places = decimals(max(point.U, FINEST * area))
        rows.append([places, fixed(point.value, places), fixed(point.U, places)])
    out.add_rows(["curve_places", "stated_value", "stated_expanded"], rows)


def _runs(given: Inputs, results: Results, trials: int | None, seed: int) -> dict[str, montecarlo.Run]:
    """Each trial draws the common inputs and reduces all readings again; the scatter adds a t-distributed term."""
    drawn = {key: Quantity(0.0, x.u, x.dof, x.distribution) for key, x in given.quantities.items() if x.u}
    linked = {CORRELATED: given.correlation} if given.correlation and drawn.keys() >= set(CORRELATED) else None

    def run(index: int, name: str) -> montecarlo.Run:
        estimate, (scale, unit) = results.estimates[index], _SI[name]
        quantities = drawn | {"scatter": Quantity(0.0, estimate.u_a, results.fit.dof)}

        def trial(errors: Mapping[str, Array]) -> Array:
            changes = trial_changes(given, results, errors)[:, index] if drawn and index <= given.degree else 0.0
            return scale * (estimate.value + changes + errors["scatter"])

        slopes = dict(zip(given.quantities, results.sensitivities[index], strict=True)) | {"scatter": 1.0}
        slopes = {key: scale * slopes[key] for key in quantities}
        budget = linear_budget(scale * estimate.value, quantities, slopes, linked, given.probability)
        found = simulate(
            trial,
            quantities,
            trials,
            seed,
            correlations=linked,
            probability=given.probability,
            workers=None,
            budget=budget,
        )
        return montecarlo.Run(found, unit, UNITS[name], 1 / scale)

    return {name: run(index, name) for index, name in enumerate(SIMULATED)}
