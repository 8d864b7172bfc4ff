"""The sheets that are typed into, and the rules between their cells. These mirror jobs/crossfloat_inputs.py."""

from dataclasses import replace

from pressmet_xl.jobs import crossfloat as job
from pressmet_xl.jobs.crossfloat_inputs import LARGEST_CORRECTION, LARGEST_DISTORTION, NEED_FLUID
from pressmet_xl.methods.crossfloat_equilibria import SIDES
from pressmet_xl.methods.crossfloat_fit import DISTINCT, FITS
from pressmet_xl.sheets import blocks, faults, mass_set, style
from pressmet_xl.sheets.book import Book, Check
from pressmet_xl.sheets.crossfloat.common import call, first_message, result
from pressmet_xl.sheets.faults import Rule
from pressmet_xl.sheets.page import Page
from pressmet_xl.sheets.specs import Chart, Column, Place, Series, Shown, name_of
from pressmet_xl.xlsx.address import Area

SENSOR_DIFFERENCE = "(({readings_sensor_uut1}-{readings_sensor_rs1})+({readings_sensor_uut2}-{readings_sensor_rs2}))/2"
CALCULATED_AIR = 'AND(mode="gauge",COUNT(site_air_density,{readings_air_density})=0)'
_IN_USE = '{readings_standard_temperature}<>""'
_SENSOR = ",".join(f"{{readings_sensor_{key}}}" for key in job.SENSOR)


def settings(book: Book) -> None:
    subtitle = "What is common to all readings. An uncertainty here does not average down with their number."
    page = Page(book, "Inputs", "Inputs", subtitle, blocks.QUANTITY_WIDTHS, landscape=True)
    top = page.next_row
    blocks.fields(page, [field.path for field in job.SETTINGS])
    book.place("settings", Place(page.plan.name, Area(top, 1, page.next_row - 1, 3)))
    small = {f"{side}.expansion": style.AS_TYPED for side in SIDES} | {"standard.distortion": style.AS_TYPED}
    page.heading("Site, fluid and sensor")
    blocks.quantities(page, job.SURROUNDINGS)
    page.note("Leave the air density blank to have it from the readings. Give a gas's density at 101 325 Pa and 20 °C.")
    page.page_break()
    for heading, entries in (("The standard", job.STANDARD), ("The balance under test", job.TEST)):
        page.heading(heading)
        blocks.quantities(page, entries, small)
    page.note(
        "Expansion is that of piston plus cylinder. A blank circumference is 2√(πA). The height is that of the test "
        "balance's reference level above the standard's. Residual pressures count in absolute mode."
    )


def readings(book: Book) -> dict[str, mass_set.Totals]:
    """Returns the formulas that total each balance's list of pieces."""
    widths = (5, 11, 13, 9, 11, 13, 8, 11, 11, 11, 8.5, 9, 26, 18)
    subtitle = "One row for each equilibrium. A load is a mass, or else a list of pieces such as W, 2-13, 15-17."
    page = Page(book, "Readings", "Readings", subtitle, widths, landscape=True)
    totals = {
        side: mass_set.totals(
            book, f"readings_{side}_pieces", job.MASS_SETS[side], job.READINGS.path, book.shape["ranges"]
        )
        for side in SIDES
    }
    top = page.next_row
    usual = replace(job.READINGS, columns=job.USUAL_COLUMNS)
    between = Shown(
        f'IF({_IN_USE},IFERROR({faults.first_fault(_row_rules(totals))},""),"")', look=style.FAULT, always=True
    )
    blocks.input_table(page, usual, [Column("Check of the row", between)])
    blocks.watch(page, top + 1, len(usual.columns) + 2, "Readings, row ")
    _name_with_headings(page, "usual_readings", top, len(usual.columns))
    _further_readings(book)
    _bookkeeping(book)
    return totals


def _name_with_headings(page: Page, name: str, top: int, columns: int) -> None:
    page.book.place(name, Place(page.plan.name, Area(top, 2, page.next_row - 1, columns + 1)))


def _further_readings(book: Book) -> None:
    subtitle = "Only where they were taken, on the row of the same number. They replace the values of sheet Inputs."
    widths = (5, 9, 9, 10, 10, 12, 12, 12, 12, 11, 12, 22)
    page = Page(book, "Further readings", "Densities, vacuum and balancing sensor", subtitle, widths, landscape=True)
    columns = [
        result(
            "Test less standard\n(MPa)",
            "sensor_difference",
            f'IF(COUNT({_SENSOR})=4,{SENSOR_DIFFERENCE},"")',
            "0.000E+00",
        ),
        result(
            "Trim on the test balance\n(g)",
            "sensor_trim",
            'IF({sensor_difference}="","",1000*{sensor_difference}*{per_pressure}/{test_per_force}'
            "*{test_true}/({test_apparent}*test_gravity))",
            "0.0000",
        ),
    ]
    rules = [
        (f"NOT({_IN_USE})", "no such reading"),
        (f"MOD(COUNT({_SENSOR}),4)>0", "give all four of the sensor"),
        (
            'AND(mode="gauge",MAX({readings_standard_residual_pressure},{readings_test_residual_pressure})>0)',
            "residual in gauge mode",
        ),
    ]
    top = page.next_row
    blocks.input_table(page, replace(job.READINGS, columns=job.FURTHER_COLUMNS), columns, rules=rules)
    _name_with_headings(page, "further_readings", top, len(job.FURTHER_COLUMNS))
    book.udf(call("sensor"), "sensor_difference", "sensor_trim")
    page.note(
        "The sensor is read on the standard, twice on the test balance, and on the standard again. The difference is "
        "((UUT1 − RS1) + (UUT2 − RS2)) / 2, and the trim is the true mass that would have made it zero."
    )


def mass_sets(book: Book) -> None:
    subtitle = "Only for loads that are given as lists of pieces. The range 2-4 means the pieces named 2, 3 and 4."
    page = Page(book, "Mass sets", "Mass sets", subtitle, mass_set.WIDTHS)
    for side, table in job.MASS_SETS.items():
        page.heading(table.label)
        mass_set.mass_set(page, table, f"{side}_mass_density", f"{side}_masses")
        book.region(f"{side}_set", f"{side}_mass_set_name", f"{side}_mass_set_density")


def fall_rate(book: Book) -> None:
    repeats = sum(book.shape["repeats"][f"fall_rate.{key}"] for key in ("time", "position"))
    subtitle = "The slope of the test piston's height against time, with the balance shut off. No other result uses it."
    page = Page(book, "Fall rate", "Fall rate", subtitle, (5, 11, *[10] * repeats, 11, 24), landscape=True)
    times, positions = "{fall_rate_time}", "{fall_rate_position}"
    paired = f"SUMPRODUCT(--ISNUMBER({times}),--ISNUMBER({positions}))"
    rules = [
        (f"{paired}<MAX(COUNT({times}),COUNT({positions}))", "a position for each time"),
        (f"MAX({times})=MIN({times})", "give two different times"),
    ]
    rate = result("Fall rate\n(mm/min)", "fall_rates", f"-60*SLOPE({positions},{times})", "0.0000")
    blocks.input_table(page, job.FALL_RATE, [rate], rules=rules)
    book.udf("PM_FALL_RATE(fall_rate_time,fall_rate_position)", "fall_rates")
    page.gap()
    series = Series("Fall rate", "fall_rate_pressure", "fall_rates", "points")
    page.charts(Chart("scatter", "Pressure (MPa)", "Fall rate (mm/min)", [series]), rows=15)


def _row_rules(totals: dict[str, mass_set.Totals]) -> list[Rule]:
    rules = []
    for side in SIDES:
        either = f'(COUNT({{readings_{side}_mass}})>0)=({{readings_{side}_pieces}}<>"")'
        residual = f"COUNT({side}_residual_pressure,{{readings_{side}_residual_pressure}})=0"
        rules += [
            (either, f"{side}: mass or pieces"),
            *((fault, f"{side}: {why}") for fault, why in totals[side].rules),
        ]
        rules.append((f'AND(mode="absolute",{residual})', f"{side}: residual missing"))
    air = ",".join(f"{{readings_{key}}}" for key in job.AIR)
    return [
        *rules,
        (f"NOT({CALCULATED_AIR})", ""),
        (f"COUNT({air})<3", "air readings missing"),
        ("AND({readings_humidity}>0,{readings_humidity}<1)", "humidity: 45, not 0.45"),
    ]


def _bookkeeping(book: Book) -> None:
    """Rough figures from the inputs alone, for the checks that come before any result."""
    page = Page(book, "_checks", "Working for the checks", "", [16] * 4)
    page.plan.hidden = True

    def always(name: str, formula: str) -> Shown:
        return Shown(f'IFERROR({formula},"")', name=name, always=True)

    def load(side: str) -> Column:
        lists = f"readings_{side}_pieces"
        mass = f'IF({{{lists}}}="",{{readings_{side}_mass}},{mass_set.typed_total(lists, job.MASS_SETS[side])})'
        return Column(side, always(f"{side}_loads", f'IF({_IN_USE},{mass}+N({{readings_{side}_trim}})/1000,"")'))

    residual = 'IF({readings_test_residual_pressure}="",N(test_residual_pressure),{readings_test_residual_pressure})'
    offset = f"ABS({SENSOR_DIFFERENCE})+{residual}/1000000"
    far = f"IF({_IN_USE},IF({offset}>{LARGEST_CORRECTION / 2}*{{standard_loads}}*per_kilogram,1,0),0)"
    columns = [*map(load, SIDES), Column("Far", always("far_off", far))]
    active = Column("Calculate", Shown(f"AND(ready,{_IN_USE})", name="active", always=True))
    page.table([*columns, active], job.READINGS.path)
    between = "SUMPRODUCT(--(standard_loads>least_load+load_step),--(standard_loads<largest_load-load_step))"
    names = ",".join(f'"{fit}"' for fit in FITS)
    for name, formula in {
        "per_kilogram": "site_gravity/standard_area",
        "least_load": "MIN(standard_loads)",
        "largest_load": "MAX(standard_loads)",
        "load_step": f"{DISTINCT}*largest_load",
        "distinct_pressures": f"IF(largest_load-least_load<=load_step,1,IF({between}>0,3,2))",
        "degree": f"MATCH(fit,{{{names}}},0)-1",
        "densest_fluid": "MAX(fluid_density,readings_fluid_density)",
        "first_far_off": "MATCH(1,far_off,0)",
    }.items():
        page.row([name, always(name, formula)])


def rules(book: Book) -> None:
    """Two checks on the first sheet, each of which gives the first reason that holds."""

    def any_given(*paths: str) -> str:
        return f"OR({','.join(f'{name}<>0,N({name}_uncertainty)>0' for name in map(name_of, paths))})"

    fit = [
        ("distinct_pressures<=degree", "the readings are at too few pressures; add others, or choose a lower fit"),
        ("COUNT(standard_loads)<degree+2", "too few readings for this fit; add some, or choose a lower fit"),
    ]
    head = "ABS(test_height_above_standard)*densest_fluid*site_gravity/1000000"
    corrections = [
        (f'AND(fluid_density="",{any_given(*NEED_FLUID)})', "a height or a buoyancy volume needs the fluid's density"),
        (
            f"AND(COUNT(test_nominal_area,test_circumference)=0,{any_given('fluid.surface_tension')})",
            "the surface tension needs the test balance's nominal area",
        ),
        (
            'AND(mode="gauge",MAX(standard_residual_pressure,test_residual_pressure)>0)',
            "a residual pressure counts only in absolute mode",
        ),
        (f"ABS(standard_distortion)*largest_load*per_kilogram>{LARGEST_DISTORTION}", "the distortion is far too large"),
        *(
            (
                f"ABS({side}_buoyancy_volume)/1000000*densest_fluid>{LARGEST_CORRECTION}*MIN({side}_loads)",
                "a buoyancy volume is far too large",
            )
            for side in SIDES
        ),
        (f"{head}>{LARGEST_CORRECTION}*least_load*per_kilogram", "the head is near the least pressure"),
        ("ISNUMBER(first_far_off)", "reading {first_far_off}: its sensor difference or residual pressure is too large"),
    ]
    for label, found in (("Readings enough for the fit", fit), ("Corrections can be made", corrections)):
        book.checks.append(Check("error", label, first_message(found)))
