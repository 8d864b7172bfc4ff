"""Charts, and the hidden sheet from which they are drawn.

Excel plots 1, 2, 3, ... for x as soon as one cell of a series is text, as the blank "" of a spare row is. So each
scatter series is drawn from a copy in which a blank row repeats the point before it.
"""

from typing import TYPE_CHECKING, Any

from pressmet_xl.sheets import style
from pressmet_xl.sheets.book import Book
from pressmet_xl.sheets.specs import Chart, Place, Series, SheetPlan, Slot
from pressmet_xl.xlsx.address import Area, a1, quoted

if TYPE_CHECKING:
    from openpyxl.chart._chart import ChartBase

CHART_DATA = "_charts"
_POINT = 12700  # EMU


def add_chart_data(book: Book) -> None:
    charts = [chart for sheet in book.sheets.values() for chart, _ in sheet.charts]
    data = SheetPlan(CHART_DATA, [], hidden=True)
    for chart in charts:
        for series in chart.series:
            if _key(chart, series, "y") not in book.places:
                _copy(book, data, chart, series)
    if data.slots:
        book.sheets[CHART_DATA] = data


def _key(chart: Chart, series: Series, axis: str) -> str:
    return f"{chart.kind} {axis} {series.x} {series.y} {series.scale}"


def _copy(book: Book, data: SheetPlan, chart: Chart, series: Series) -> None:
    count = book.places[series.y].area.height
    scale = "" if series.scale == 1 else f"*{series.scale:.15G}"
    columns = {"y": (f"{{{series.y}}}{scale}", "0")}
    if chart.kind == "scatter":
        top = f"MATCH(MAX({series.y}),{series.y},0)"
        columns = {
            "x": (f"{{{series.x}}}", f"IF(COUNT({series.y})>0,INDEX({series.x},{top}),0)"),
            "y": (f"{{{series.y}}}{scale}", f"MAX({series.y}){scale}"),
        }
    for axis, (source, start) in columns.items():
        data.widths = [*data.widths, 12]
        column = len(data.widths)
        data.slots[1, column] = Slot("working", style.NOTE, formula=start)
        for index in range(count):
            formula = f"IF(ISNUMBER({{{series.y}}}),{source},{a1(index + 1, column) if len(columns) > 1 else 0})"
            data.slots[index + 2, column] = Slot("working", style.NOTE, formula=formula, index=index)
        book.place(_key(chart, series, axis), Place(CHART_DATA, Area(2, column, count + 1, column)))


def drawn(book: Book, chart: Chart, area: Area) -> "ChartBase":
    """The chart as openpyxl writes it, filling `area`."""
    from openpyxl.chart import BarChart, ScatterChart
    from openpyxl.chart.shapes import GraphicalProperties
    from openpyxl.drawing.line import LineProperties
    from openpyxl.drawing.spreadsheet_drawing import AnchorMarker, TwoCellAnchor

    drawing: Any
    if chart.kind == "scatter":
        drawing = ScatterChart(scatterStyle="lineMarker")
        drawing.x_axis.number_format = chart.x_format
    else:
        drawing = BarChart(
            barDir="bar" if chart.kind == "bars" else "col", gapWidth=5 if chart.kind == "histogram" else 50
        )
        if chart.kind == "stacked":
            drawing.grouping, drawing.overlap = "stacked", 100
        if chart.kind == "bars":
            drawing.x_axis.scaling.orientation, drawing.y_axis.crosses = "maxMin", "max"
    if chart.kind != "bars":
        drawing.x_axis.axPos = "b"
    drawing.varyColors = drawing.roundedCorners = False
    drawing.series = [_series(book, chart, series, number) for number, series in enumerate(chart.series)]
    drawing.y_axis.number_format = chart.y_format
    drawing.y_axis.scaling.min, drawing.y_axis.scaling.max = chart.y_range
    for axis, title in ((drawing.x_axis, chart.x_title), (drawing.y_axis, chart.y_title)):
        axis.delete, axis.tickLblPos, axis.majorTickMark = (
            False,
            "nextTo" if chart.kind == "bars" and axis is drawing.y_axis else "low",
            "out",
        )
        axis.graphicalProperties = GraphicalProperties(ln=LineProperties(solidFill=style.GREY))
        axis.txPr = _lettering()
        if axis.majorGridlines:
            axis.majorGridlines.spPr = GraphicalProperties(ln=LineProperties(solidFill="E3E6EA"))
        if title:
            axis.title = title
            axis.title.overlay = False
            paragraph = axis.title.tx.rich.p[0]
            paragraph.pPr = _lettering().p[0].pPr
            paragraph.r[0].rPr = paragraph.pPr.defRPr
    if len(chart.series) > 1:
        drawing.legend.position, drawing.legend.overlay, drawing.legend.txPr = "b", False, _lettering()
    else:
        drawing.legend = None
    drawing.graphical_properties = GraphicalProperties(solidFill=style.WHITE, ln=LineProperties(noFill=True))
    corners = AnchorMarker(col=area.left - 1, row=area.top - 1), AnchorMarker(col=area.right, row=area.bottom)
    drawing.anchor = TwoCellAnchor(_from=corners[0], to=corners[1])
    finished: ChartBase = drawing
    return finished


def _lettering() -> Any:
    from openpyxl.chart.text import RichText
    from openpyxl.drawing.text import CharacterProperties, Paragraph, ParagraphProperties

    letters = CharacterProperties(sz=900, b=False, solidFill="404040")
    return RichText(p=[Paragraph(pPr=ParagraphProperties(defRPr=letters), r=[])])


def _series(book: Book, chart: Chart, series: Series, number: int) -> Any:
    from openpyxl.chart.data_source import AxDataSource, NumDataSource, NumRef, StrRef
    from openpyxl.chart.marker import Marker
    from openpyxl.chart.series import Series as Bars
    from openpyxl.chart.series import SeriesLabel, XYSeries
    from openpyxl.chart.shapes import GraphicalProperties
    from openpyxl.drawing.line import LineProperties

    def cells(name: str) -> str:
        return f"{quoted(book.places[name].sheet)}!{book.places[name].area.text('$')}"

    colour = style.SERIES_COLOURS[number % len(style.SERIES_COLOURS)]
    values, label = NumDataSource(NumRef(cells(_key(chart, series, "y")))), SeriesLabel(v=series.label)
    if chart.kind != "scatter":
        categories = AxDataSource(strRef=StrRef(cells(series.x)))
        fill = GraphicalProperties(solidFill=colour)
        return Bars(number, number, label, fill, cat=categories, val=values, invertIfNegative=False)
    line = LineProperties(w=int(1.5 * _POINT), solidFill=colour, prstDash="dash" if series.look == "dashed" else None)
    dot = Marker("circle", 5, GraphicalProperties(solidFill=colour, ln=LineProperties(solidFill=colour)))
    return XYSeries(
        number,
        number,
        label,
        GraphicalProperties(ln=LineProperties(noFill=True) if series.look == "points" else line),
        xVal=AxDataSource(NumRef(cells(_key(chart, series, "x")))),
        yVal=values,
        marker=dot if series.look in ("points", "both") else Marker("none"),
        smooth=False,
    )
