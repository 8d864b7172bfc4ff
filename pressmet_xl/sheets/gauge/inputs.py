"""The sheets that are filled in, and the one that turns their entries into pressures at the gauge."""

from pressmet_xl.jobs.gauge import HEAD, OTHER, SCHEMA, STANDARD, TOLERANCE
from pressmet_xl.jobs.gauge_inputs import UNRELATED
from pressmet_xl.methods.gauge_head import AIR_DENSITY, ATMOSPHERE
from pressmet_xl.methods.gauge_series import FLAT, NEAR_ZERO, SERIES
from pressmet_xl.physics.units import PRESSURE_UNITS, convert
from pressmet_xl.sheets import blocks, formulas, style
from pressmet_xl.sheets.blocks import Line
from pressmet_xl.sheets.book import Book, Check, literal
from pressmet_xl.sheets.faults import Rule, first_fault
from pressmet_xl.sheets.gauge.common import NUMBERS, POINTS, UNIT, PointsPage, cycle_mean, each_series, places
from pressmet_xl.sheets.page import Page, unit_cell
from pressmet_xl.sheets.specs import Calc, Column, Place, Shown, Span, name_of

_COLUMNS = ("reference", "reading")


def settings(book: Book) -> None:
    subtitle = "The readings themselves go on the next sheet. Leave blank what does not apply."
    page = Page(book, "Inputs", "Inputs", subtitle, blocks.QUANTITY_WIDTHS, landscape=True)
    page.heading("The gauge")
    blocks.fields(page, ["unit", "range.low", "range.high", "display", "resolution", "zero", "k"])
    page.heading("Its output, if that is a signal")
    blocks.fields(page, ["output.unit", "output.low", "output.high", "degree"])
    page.heading("Its tolerance")
    blocks.fields(page, [*(part.path for part in TOLERANCE), "tolerance.combine", "tolerance.guard_factor"])
    page.page_break()
    page.heading("The standard, from its certificate, and other influences such as temperature")
    blocks.quantities(page, (*STANDARD, OTHER))
    for name in (name_of(entry.path) for entry in (*STANDARD, OTHER)):  # PM_QUOTED_ROWS would refuse a k below 1
        book.udf(formulas.standard_uncertainty(name), f"u_{name}")
    page.heading("The head of fluid")
    blocks.quantities(page, HEAD)
    blocks.fields(page, ["head.fluid", "head.mode", "head.gravity"])
    page.heading("Yadav's method")
    blocks.fields(page, ["yadav.hysteresis_dof", "yadav.model_dof"])


def readings(book: Book) -> None:
    subtitle = "One row for each point, in any order. Readings 1, 3 and 5 rise; 2, 4 and 6 fall."
    page = Page(book, "Readings", "Readings", subtitle, (5, *[11] * 2 * len(NUMBERS), 22), landscape=True)
    rules = [
        *((_gap(name), f"gap among the {name}s") for name in _COLUMNS),
        ("{readings_count}<>series", "unequal series"),
        (f"AND({','.join(f'series<>{n}' for n in SERIES)})", "give 2, 3, 4 or 6 series"),
        ("AND(COUNT({readings_reference})>1,COUNT({readings_reference})<>series)", "1 reference, or 1 each"),
    ]
    blocks.input_table(page, SCHEMA.tables[0], rules=rules)
    for name in _COLUMNS:
        place = book.places[f"readings_{name}"]
        for n in NUMBERS:
            column = place.area._replace(left=place.area.left + n - 1, right=place.area.left + n - 1)
            book.place(f"{name}_{n}", Place(place.sheet, column, True, POINTS))
    few = literal("sheet Readings: too few rows; give at least 2")
    book.checks.append(Check("input", page.plan.name, f'IF(COUNT(nominal)<2,{few},"")'))
    page.gap()
    page.note(
        "Where the standard gave the same pressure for all readings of a point, fill in reference 1 alone. "
        "Include a zero point, with the reference 0, if the gauge has one. On a vacuum gauge, the series that comes "
        "first counts as rising."
    )


def _gap(name: str) -> str:
    return f"OR({','.join(f'COUNT({{{name}_{n}}})>COUNT({{{name}_{n - 1}}})' for n in NUMBERS[1:])})"


def pressures(book: Book) -> None:
    subtitle = "The references at the gauge's level, and the readings as pressures"
    page = PointsPage(book, "Pressures", "Pressures", subtitle, (12.5,) * 12, landscape=True)
    _scale(page)
    page.heading("Each point")
    _points(page)
    page.page_break()
    page.heading("Each reading: the applied pressure P, and the indicated pressure x, in {unit}")
    applied = "IF(COUNT({readings_reference})>1,{reference_#},{reference_1})-{head}*(1-{is_zero})"
    columns = [
        *each_series("P#", "applied", applied, places(book), plain=True),
        *each_series("x#", "indicated", "line_offset+line_slope*{reading_#}", places(book), plain=True),
    ]
    page.table(columns, POINTS)
    page.repeat_no_header()
    book.region("indicated", "indicated_1", f"indicated_{NUMBERS[-1]}")


def _always(name: str, formula: str, number_format: str = style.GENERAL) -> Shown:
    """A cell that the checks of the inputs rely on."""
    return Shown(formula, number_format, name=name, always=True)


def working(page: Page, label: int) -> None:
    """The small steps of sheet Pressures, for the sheet of working."""
    pascals = ",".join(f"{convert(1.0, unit, 'Pa'):.15G}" for unit in PRESSURE_UNITS)
    units = ",".join(map(literal, PRESSURE_UNITS))
    shown = places(page.book)
    lines = [
        Line("Pascals in the pressure unit", Shown(f"CHOOSE(MATCH(unit,{{{units}}},0),{pascals})", name="pascals")),
        Line("Largest reference", _always("top", "MAX(MAX(nominal),-MIN(nominal))", shown), UNIT),
        Line("Smallest reference", Shown("MIN(nominal_size)", shown, name="nearest"), UNIT),
    ]
    blocks.results(page, lines, label=label)


def _scale(page: Page) -> None:
    def by_output(name: str, pressure: int, nominal: str, function: str) -> Calc:
        formula = f'IF(output_unit="",{pressure},IF(output_low="",{function}(pressure,mean_reading),{nominal}))'
        return Calc(name, formula, "0.00000000E+00", plain=True)

    series = "IF(COUNT(readings_count)>0,ROUNDUP(MEDIAN(readings_count),0),0)"
    zero_row = Shown("IF(SUM(near_zero)>0,MATCH(1,near_zero,0),0)", '0;;"none"', name="zero_row")
    shown = places(page.book)
    lines = [
        Line("Series", _always("series", series)),
        Line("Unit of the readings", _always("reading_unit", 'IF(output_unit="",unit&"",output_unit)')),
        Line("Lower end of the range", _always("low", 'IF(range_low="",MIN(nominal),range_low)', shown), UNIT),
        Line("Upper end of the range", _always("high", 'IF(range_high="",MAX(nominal),range_high)', shown), UNIT),
        Line("Full scale", Shown("MAX(ABS(low),ABS(high))", shown, name="full_scale"), UNIT),
        Line("Row of the zero point", zero_row, "", "The point nearest zero, if within 0.1 % of the largest reference"),
        Line(
            "x = offset + slope × reading: offset",
            by_output("line_offset", 0, "range_low-line_slope*output_low", "INTERCEPT"),
            UNIT,
            "For a signal, the line through the ends of the range, or else the best straight line",
        ),
        Line(
            "Slope",
            by_output("line_slope", 1, "(range_high-range_low)/(output_high-output_low)", "SLOPE"),
            "{unit}/{reading_unit}",
        ),
        Line("Resolution r, as a pressure", Calc("step", "ABS(line_slope)*resolution", shown, plain=True), UNIT),
    ]
    for line in lines:
        page.row([Span(line.label, 3), Span(line.content, 2), unit_cell(line.unit), Span(blocks.hint(line.remark), 6)])


def _points(page: Page) -> None:
    book = page.book

    def mean(name: str, column: str, number_format: str) -> Shown:
        cells = f"{{readings_{column}}}"
        formula = f'IF(COUNT({cells})>0,{cycle_mean(cells, f"N({{{column}_2}})")},"")'
        return Shown(formula, number_format, name=name, always=True)

    count = 'IF(COUNT({readings_reading})>0,COUNT({readings_reading}),"")'
    near = f"IF({{nominal_size}}<=MIN(nearest,{NEAR_ZERO}*top),1,0)"
    squeeze = f'IF(head_fluid="gas",MAX({{nominal}}*pascals/{ATMOSPHERE:g}+IF(head_mode="gauge",1,0),0),1)'
    gradient = f'(N(head_density)*{{compression}}-IF(head_mode="gauge",{AIR_DENSITY},0))*head_gravity/pascals'
    u_density = "u_head_density*{compression}*head_gravity*N(head_height)/pascals"
    columns = [
        Column("Readings", Shown(count, name="readings_count", always=True)),
        Column("Mean reading\n({reading_unit})", mean("mean_reading", "reading", places(book, of="reading"))),
        Column("Mean reference\n({unit})", mean("nominal", "reference", places(book))),
        Column("Its size\n({unit})", Shown("ABS({nominal})", places(book), name="nominal_size")),
        Column("Nearest zero", Shown(near, "0;;", style.UNIT, name="near_zero")),
        Column("Zero point", Shown(lambda row: f"IF(zero_row={row + 1},1,0)", "0;;", style.UNIT, name="is_zero")),
        Column("Density over that given", Shown(squeeze, "0.000", name="compression")),
        Column("(ρ − ρa) g\n({unit}/m)", Shown(f"IF(N(head_density)>0,{gradient},0)", style.SCIENTIFIC, name="rate")),
        Column("Head\n({unit})", Calc("head", "{rate}*N(head_height)", places(book, 1))),
        Column("Its u\n({unit})", Calc("u_head", f"SQRT(SUMSQ({{rate}}*u_head_height,{u_density}))", places(book, 1))),
        Column(
            "Pressure p at the gauge ({unit})",
            Calc("pressure", "{nominal}-{head}*(1-{is_zero})", places(book), style.TOTAL, plain=True),
            2,
        ),
    ]
    page.table(columns, POINTS)
    head = "N(head_height),N(head_density),u_head_height,u_head_density,head_gravity,head_fluid,head_mode"
    book.udf(f"PM_GAUGE_HEAD(nominal,unit,{head})", "head", "u_head")
    page.note("The head is taken off every point but the zero point, where the gauge is vented.")


def requirements(book: Book) -> None:
    """The rules of jobs/gauge_inputs.py."""
    outputs, points = "(MAX(mean_reading)-MIN(mean_reading))", "(MAX(nominal)-MIN(nominal))"
    flat = f"{outputs}<={FLAT:G}*MAX(MAX(mean_reading),-MIN(mean_reading))"
    unrelated = f"IF({flat},TRUE,ABS(SLOPE(nominal,mean_reading))*{outputs}<={UNRELATED:G}*{points})"
    ends = "COUNT(output_low,output_high)"
    rules: list[Rule] = [
        (f"{points}<={FLAT:G}*top", "sheet Readings: all points are at one pressure"),
        (
            'AND(OR(N(head_height)<>0,N(head_height_uncertainty)>0),head_density="")',
            "sheet Inputs: a head needs the density of the fluid",
        ),
        ("high<=low", "sheet Inputs: the upper end of the range must be above the lower"),
        (f'AND({ends}>0,output_unit="")', "sheet Inputs: name the output's unit, or leave out its two ends"),
        (
            f"AND({ends}>0,{ends}+COUNT(range_low,range_high)<4)",
            "sheet Inputs: give both ends of the output and of the range",
        ),
        (f"AND({ends}>0,output_low=output_high)", "sheet Inputs: the two ends of the output are the same"),
        (
            f'IF(AND({ends}=0,output_unit<>""),{unrelated},FALSE)',
            "sheet Readings: the output does not follow the pressure",
        ),
    ]
    book.checks.append(Check("error", "Range, output and head", first_fault(rules), rules[-1][1]))
