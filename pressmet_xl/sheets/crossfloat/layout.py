"""The order of the sheets, the certificate's results page, and the doubts."""

import math
from typing import Any

from pressmet_xl.jobs.crossfloat import READINGS
from pressmet_xl.jobs.job import Job
from pressmet_xl.methods.crossfloat import ENOUGH_READINGS, POINTS, RESULTS
from pressmet_xl.methods.crossfloat_equilibria import SIDES
from pressmet_xl.methods.mass_set import DASHES, MAX_RANGES
from pressmet_xl.physics.air import VALID_PRESSURE, VALID_TEMPERATURE
from pressmet_xl.sheets import blocks, formulas, montecarlo, style
from pressmet_xl.sheets.blocks import Line
from pressmet_xl.sheets.book import Book, Check
from pressmet_xl.sheets.crossfloat import areas, budget, fit, influences, inputs
from pressmet_xl.sheets.crossfloat.common import SOURCE, first_message
from pressmet_xl.sheets.crossfloat.doubts import DOUBTS, GRAVITY_ON_EARTH, HEAVIEST_GAS, LIGHTEST_LIQUID, OFF_NOMINAL
from pressmet_xl.sheets.crossfloat.outcome import FINEST, STATED
from pressmet_xl.sheets.crossfloat.trials import SIMULATED
from pressmet_xl.sheets.front import Front
from pressmet_xl.sheets.page import Page
from pressmet_xl.sheets.specs import Calc, Column, Fixed, Shown
from pressmet_xl.udfs.crossfloat_tables import FLAG

_MANY_READINGS = 300  # a longer table has room for only as many ranges in a list as its job uses


def shape(job: Job) -> dict[str, Any]:
    """Decimal places for about nine digits, from the rough size of the job's figures; and room for lists of pieces."""
    area = job.optional("standard.area.value") or 10.0
    loads = [mass for mass in job.values["readings.standard_mass"] if mass]
    force = 10 * (max(loads, default=0) or sum(job.values["standard.mass_set.mass"]) or 50)
    sizes = {"area": job.optional("test.nominal_area") or area, "force": force, "pressure": force / area}
    places = {name: min(max(8 - math.floor(math.log10(size)), 1), 10) for name, size in sizes.items()}
    lists = [text for side in SIDES for text in job.values[f"readings.{side}_pieces"] if text]
    used = max((sum(map(text.count, DASHES)) for text in lists), default=0)
    return {"places": places, "ranges": used if READINGS.length(job) > _MANY_READINGS else MAX_RANGES}


def layout(book: Book) -> None:
    front = Front(book, "Calibration of a pressure balance by cross-float", SOURCE, (28, 22, 22, 18, 12))
    _results(front)
    inputs.settings(book)
    totals = inputs.readings(book)
    inputs.mass_sets(book)
    inputs.fall_rate(book)
    areas.loads(book, totals)
    areas.forces(book)
    areas.areas(book)
    fit.fit(book)
    budget.budget(book)
    budget.combined(book)
    budget.over_the_range(book)
    fit.weights(book)
    influences.influences(book)
    _working(book)
    inputs.rules(book)
    _doubts(book)
    montecarlo.sheet(book, SIMULATED, ignore=("fall_rate",))
    front.close()


def _results(front: Front) -> None:
    front.heading("Results")
    model = 'CHOOSE(degree+1,"A = A0","A(p) = A0 (1 + λ p)","A(p) = A0 (1 + λ p + λ2 p²)")'
    span = '{stated_pressure[0]}&" to "&' + f"{{stated_pressure[{POINTS - 1}]}}"
    basis = f'{model}&" at "&reference_temperature&" °C, from "&readings_count&" equilibria at "&{span}&" MPa, "&mode'
    front.line(Shown(basis, look=style.LABEL._replace(border="")))
    for power, (name, (scale, unit)) in enumerate(STATED.items()):
        value, expanded = (
            formulas.fixed(f"{name}_{part}*{scale:.0f}", f"{name}_places") for part in ("value", "expanded")
        )
        k = formulas.fixed(f"{name}_k", 2)
        words = f'"{budget.SYMBOLS[name]} = ("&{value}&" ± "&{expanded}&") {unit}, at k = "&{k}'
        front.line(
            Calc(
                f"{name}_statement",
                f'IF(degree<{power},"",{words})',
                style.GENERAL,
                style.STATEMENT._replace(border=""),
                plain=True,
            )
        )
    first, second, third = (
        f'"r({symbols}) = "&{formulas.fixed(name, 3)}'
        for symbols, name in (
            ("A0, λ", "area_with_distortion"),
            ("A0, λ2", "area_with_distortion2"),
            ("λ, λ2", "distortion_with_distortion2"),
        )
    )
    correlations = f'IF(degree=0,"","Correlation: "&{first}&IF(degree=1,"","; "&{second}&"; "&{third}))'
    front.line(Shown(correlations, look=style.LABEL._replace(border="")))

    def stated(name: str) -> Calc:
        return Calc(f"stated_{name}", formulas.fixed(f"{{curve_{name}}}", "{curve_places}"), style.GENERAL, plain=True)

    columns = [
        Column("Pressure (MPa)", Shown("{stated_pressure}")),
        Column("Effective area (mm²)", stated("value")),
        Column("U (mm²)", stated("expanded")),
        Column("U (ppm)", Shown("{curve_relative}", "0.0")),
        Column("k", Shown("{curve_k}", "0.00")),
    ]
    front.table(columns, POINTS)
    front.coverage("", "probability")
    ranges = [
        f'{formulas.fixed(f"MIN({name})", places)}&" to "&{formulas.fixed(f"MAX({name})", places)}'
        for name, places in (("readings_test_temperature", 2), ("air", 3))
    ]
    air = f'IF(mode="gauge","air density "&{ranges[1]}&" kg/m³","loads in a vacuum")'
    measured = f'"Test piston "&{ranges[0]}&" °C; "&{air}&"; g = "&site_gravity&" m/s²"'
    front.labelled("As measured", Shown(measured, look=style.LABEL))


def _working(book: Book) -> None:
    page = Page(book, "_rounding", "Rounding for the first sheet", "", (30, 14, 8))
    page.plan.hidden = True
    lines = [Line("Finest share of the area that is stated", Fixed(FINEST, "finest"))]
    for power, name in enumerate(RESULTS):
        least = f"finest/MAX(pressure)^{power}" if power else "finest*area_value"
        places = formulas.decimals(f"MAX({name}_expanded,{least})*{STATED[name][0]:.0f}")
        lines.append(Line(f"Places of {name}", Calc(f"{name}_places", places, style.WHOLE, plain=True)))
    lines.append(Line("First flag", Shown(f'IFERROR(MATCH("{FLAG}",flag,0),"")', name="first_flagged")))
    blocks.results(page, lines)


def _doubts(book: Book) -> None:
    book.warn("Number of readings", f"readings_count<{ENOUGH_READINGS}", DOUBTS["few"])
    book.warn(
        "Residuals", "ISNUMBER(first_flagged)", "reading {first_flagged} is far off the fit; see sheet Fit for any more"
    )
    (cold, warm), (low, high) = VALID_TEMPERATURE, VALID_PRESSURE
    outside = (
        f"OR(MIN(readings_air_temperature)<{cold:g},MAX(readings_air_temperature)>{warm:g},"
        f"MIN(readings_air_pressure)<{low / 100:g},MAX(readings_air_pressure)>{high / 100:g})"
    )
    unsuited = f'IF(fluid_medium="gas",fluid_density>{HEAVIEST_GAS},fluid_density<{LIGHTEST_LIQUID})'
    air_read = "COUNT(readings_air_temperature,readings_humidity)>0"
    groups = {
        "Choice of fit": {
            "one pressure": "distinct_pressures=1",
            "trend": "AND(COUNT(trend,trend_limit)=2,N(trend)>N(trend_limit))",
        },
        "Plausibility": {
            "exact standard": "u_standard_area=0",
            "gravity": "OR(site_gravity<{},site_gravity>{})".format(*GRAVITY_ON_EARTH),
            "nominal": f"IF(ISNUMBER(test_nominal_area),ABS(mean_area/test_nominal_area-1)>{OFF_NOMINAL},FALSE)",
            "medium": f'AND(fluid_density<>"",{unsuited})',
            "air unused": f'AND(mode="gauge",ISNUMBER(site_air_density),{air_read})',
            "air range": f"AND(COUNT(vapour)>0,{outside})",
            "rising": "MIN(fall_rates)<0",
        },
    }
    for label, doubts in groups.items():
        message = first_message([(doubt, DOUBTS[key]) for key, doubt in doubts.items()])
        book.checks.append(Check("warning", label, message, max((DOUBTS[key] for key in doubts), key=len)))
