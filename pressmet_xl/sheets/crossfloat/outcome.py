"""Python's value for every result cell of the cross-float workbook."""

import math
from collections.abc import Mapping
from functools import partial
from itertools import combinations

import numpy as np

from pressmet_xl.gum.arrays import Array
from pressmet_xl.gum.budget import linear_budget
from pressmet_xl.gum.montecarlo import simulate
from pressmet_xl.gum.quantity import Quantity
from pressmet_xl.gum.rounding import decimals, fixed
from pressmet_xl.jobs.crossfloat import MASS_SETS, QUANTITIES
from pressmet_xl.jobs.crossfloat_inputs import fall_rates, inputs, mass_set
from pressmet_xl.jobs.job import Job
from pressmet_xl.methods.crossfloat import CORRELATED, RESULTS, Estimate, Results, calculate, trial_changes
from pressmet_xl.methods.crossfloat_equilibria import Inputs
from pressmet_xl.methods.crossfloat_fit import LEAST_FREEDOM, LEAST_SCATTER
from pressmet_xl.sheets import montecarlo
from pressmet_xl.sheets.crossfloat.budget import PARTS, SYMBOLS, UNITS
from pressmet_xl.sheets.crossfloat.doubts import doubts
from pressmet_xl.sheets.crossfloat.influences import GROUPS
from pressmet_xl.sheets.mass_set import add_mass_set
from pressmet_xl.sheets.outcome import ROUNDING, Outcome, Result
from pressmet_xl.sheets.specs import name_of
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
    **{f"{group} influences": [f"by_{name_of(entry.path)}" for entry in entries] for group, entries in GROUPS.items()},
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
    _allow_for_rounding(out, job, given, results)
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
        options = {"correlations": linked, "probability": given.probability, "budget": budget, "workers": None}
        return montecarlo.Run(simulate(trial, quantities, trials, seed, **options), unit, UNITS[name], 1 / scale)

    return {name: run(index, name) for index, name in enumerate(SIMULATED)}


def _allow_for_rounding(out: Outcome, job: Job, given: Inputs, results: Results) -> None:
    """Residuals are small differences of whole areas, and many influences and sensitivities cancel almost to nothing."""
    fit, found = results.fit, results.equilibria
    area = found.area.max()
    noise, judged = ROUNDING * area, max(fit.s, LEAST_SCATTER * area)
    out.allow(noise, "scatter")
    out.allow(ROUNDING * 1e6, "residual")
    out.allow(noise / judged * math.sqrt(len(found.area) / LEAST_FREEDOM), "standardised", "trend")
    out.allow(ROUNDING * max((abs(x) for x in job.column("readings.sensor_rs1") if x), default=0), "sensor_difference")
    out.allow(out.noise["sensor_difference"] * area * 1000, "sensor_trim")
    heights = [abs(x) for row in job.column("fall_rate.position") for x in row if x]
    out.allow(1e3 * ROUNDING * max(heights, default=0), "fall_rates")

    # Gravity, the air and the others that act on both balances are differences of terms as large as these.
    sizes = abs(results.influences).max(axis=1)
    keys, value = list(given.quantities), {key: x.value for key, x in given.quantities.items()}
    sizes[keys.index("site.gravity")] += area / value["site.gravity"]
    sizes[keys.index("site.air_density")] += area * (given.test.volume / given.test.mass).max()
    sizes[keys.index("site.thermometer")] += area * value["test.expansion"]
    per_force = (found.area / found.test_force).max()
    sizes[keys.index("fluid.surface_tension")] += per_force * value["test.circumference"] / 1e3
    sizes[keys.index("fluid.density")] += per_force * abs(value["test.buoyancy_volume"]) * given.compression.max() / 1e5
    for key, size in zip(keys, sizes, strict=True):
        out.allow(ROUNDING * size, f"by_{name_of(key)}")

    gains, uncertainties = abs(fit.weights).sum(axis=1), np.array([x.u for x in given.quantities.values()])
    of_terms = ROUNDING * gains * (sizes @ uncertainties)
    of_u = of_terms + noise * gains
    for name, gain, term, total, estimate in zip(RESULTS, gains, of_terms, of_u, results.estimates, strict=True):
        out.allow(ROUNDING * gain, f"{name}_weight")
        out.allow(ROUNDING * gain * sizes.max(), f"{name}_slopes")
        out.allow(term, f"{name}_terms")
        out.allow(400 * total / (estimate.u or math.inf), f"{name}_shares")
        _allow_in(out, name, total, [estimate])
    _allow_in(out, "curve", float((abs(fit.gradient(results.pressures)) @ of_u).max()), results.areas)
    out.allow(out.noise["curve_expanded"] / found.area.min() * 1e6, "curve_relative")
    out.allow(
        sum(4 * x / estimate.u for x, estimate in zip(of_u, results.estimates, strict=True) if estimate.u),
        *_CORRELATIONS,
    )


def _allow_in(out: Outcome, name: str, noise: float, estimates: list[Estimate]) -> None:
    out.allow(noise, *(f"{name}_{part}" for part in ("value", "u_a", "u_b", "u")))
    out.allow(noise * max(x.k for x in estimates), f"{name}_expanded")
    # The degrees of freedom go with the fourth power of a term of about u / dof^¼.
    finite = [16 * x.dof**1.25 * noise / x.u for x in estimates if math.isfinite(x.dof)]
    out.allow(max(finite, default=0.0), f"{name}_dof")
