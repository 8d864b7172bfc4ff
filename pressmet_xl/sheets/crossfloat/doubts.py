"""What is doubtful in a cross-float, though it can be calculated."""

from collections.abc import Iterator, Sequence

import numpy as np

from pressmet_xl.jobs.crossfloat_inputs import calculated_air, column
from pressmet_xl.jobs.job import Job
from pressmet_xl.methods.crossfloat import ENOUGH_READINGS, Results
from pressmet_xl.methods.crossfloat_equilibria import Inputs
from pressmet_xl.methods.crossfloat_fit import distinct_pressures
from pressmet_xl.physics.air import VALID_PRESSURE, VALID_TEMPERATURE

OFF_NOMINAL = 0.05
GRAVITY_ON_EARTH = (9.76, 9.84)  # m/s²
HEAVIEST_GAS, LIGHTEST_LIQUID = 10, 500  # kg/m³
DOUBTS = {
    "few": f"there are fewer than {ENOUGH_READINGS} observations; EUROMET 220 asks for ten or more",
    "one pressure": "all readings are at one pressure, so the area holds only there",
    "trend": "the residuals follow the pressure; consider the next higher fit",
    "exact standard": "the standard's area has no uncertainty; give that of its certificate",
    "gravity": "gravity is outside 9.76 to 9.84 m/s², its range on the Earth",
    "nominal": "the area is over 5 % from the nominal one; check the masses and units",
    "medium": "the fluid's density does not suit the medium; give a gas's at 1 atm",
    "air unused": "the air's readings are not used, since its density is typed in",
    "air range": "the air is outside 15 to 27 °C or 600 to 1100 hPa, the range of CIPM-2007",
    "rising": "a fall rate is negative; give the piston's height, which falls",
}


def doubts(job: Job, given: Inputs, results: Results, fall_rates: Sequence[float]) -> Iterator[str]:
    fit, nominal, density = results.fit, job.optional("test.nominal_area"), job.optional("fluid.density.value")
    for row in fit.outliers:
        load = "readings.test_mass" if job.values["readings.test_mass"][row] else "readings.test_pieces"
        yield (
            f"{job.place(load, row)}: reading {row + 1} is "
            f"{fit.residuals[row] / fit.results[0] * 1e6:+.3g} ppm off the fit, far more than the others; "
            "it was kept, so check it, and remove it if it is wrong"
        )
    air = (column(job, "air_temperature"), VALID_TEMPERATURE), (column(job, "air_pressure") * 100, VALID_PRESSURE)
    found = {
        "few": len(fit.residuals) < ENOUGH_READINGS,
        "one pressure": distinct_pressures(given.standard.mass) == 1,
        "trend": fit.needs_next_degree,
        "exact standard": not given.quantities["standard.area"].u,
        "gravity": not GRAVITY_ON_EARTH[0] <= job.number("site.gravity.value") <= GRAVITY_ON_EARTH[1],
        "nominal": nominal and abs(results.equilibria.area.mean() / nominal - 1) > OFF_NOMINAL,
        "medium": density and (density > HEAVIEST_GAS if given.gas else density < LIGHTEST_LIQUID),
        "air unused": not given.absolute
        and job.given("site.air_density.value")
        and (job.given("readings.air_temperature") or job.given("readings.humidity")),
        "air range": calculated_air(job).any() and any(np.any((x < low) | (x > high)) for x, (low, high) in air),
        "rising": min(fall_rates, default=0) < 0,
    }
    yield from (DOUBTS[key] for key, doubtful in found.items() if doubtful)
