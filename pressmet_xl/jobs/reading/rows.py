"""Which rows under a header are data, and which are totals, remarks or the header again."""

import datetime
import re
from collections.abc import Mapping

from pressmet_xl.errors import InputError
from pressmet_xl.jobs.reading.delimited import WIDE_SPACE
from pressmet_xl.jobs.reading.grid import Content, Grid, Measured, as_text
from pressmet_xl.jobs.reading.header import Header
from pressmet_xl.jobs.reading.headings import words
from pressmet_xl.jobs.reading.numbers import parse_number
from pressmet_xl.xlsx.values import CellError

Cells = dict[int, Content]

_TOTALS = re.compile("(?:grand|sub)?totals?|totale[sn]?|totaux|soustotal|sum|summe|gesamt(?:summe)?|somme|suma|σ")
_STATISTICS = re.compile(
    "mean(?:value)?|average|avg|median|mittel(?:wert)?|durchschnitt|moyenne|media|promedio"
    "|st(?:andar)?d?dev(?:iation)?|std|sd|standardabweichung|ecarttype|desviacion(?:tipica|estandar)"
)
_EXTREMES = re.compile("(?:min|max)(?:imum|imo)?|range|count|anzahl")  # these also name calibration points
_STARTS_AS_NUMBER = re.compile(r"[-+−–±(<>~ ]*[.,]?\d")


def data_rows(
    grid: Grid, header: Header, types: Mapping[int, str], notes: list[str], last_row: int | None = None
) -> dict[int, Cells]:
    """The rows of data. `types` gives the type of each column that is read; other rows are named in `notes`."""
    numbers = [row for row in grid.rows if header.bottom < row <= (last_row or row)]
    heading_rows = [grid.rows[row] for row in range(header.row - 1, header.bottom + 1) if row in grid.rows]
    rows: dict[int, Cells] = {}
    previous = ""
    for row in numbers:
        cells = grid.rows[row]
        if cells in heading_rows and not _has_numbers(cells, types):
            if previous == "a remark" and rows:
                raise InputError("a second table starts here; keep one table to a file or sheet", grid.where(row))
            kind = "a repeated heading"
        else:
            kind = _other_than_data(cells, types, previous)
        if kind:
            label = " ".join(map(as_text, cells.values()))
            notes.append(f"{grid.where(row)}: passed over as {kind} ({label[:40]!r})")
        else:
            _check_width(grid, header, row, notes)
            rows[row] = dict(cells)
        previous = kind
    _fill_merged(grid, rows, types)
    _note_unheaded(grid, header, rows, notes)
    _note_bare_total(grid, rows, types, notes)
    if hidden := [str(row) for row in rows if row in grid.hidden_rows]:
        notes.append(f"{grid.where()}: hidden rows were read with the others ({', '.join(hidden[:10])})")
    return rows


def is_numeric(cell: Content) -> bool:
    if isinstance(cell, str):
        return bool(_STARTS_AS_NUMBER.match(cell))
    return isinstance(cell, float | Measured | datetime.date | CellError)


def _has_numbers(cells: Cells, types: Mapping[int, str]) -> bool:
    return all(is_numeric(cell) for index, cell in cells.items() if types.get(index, "text") != "text") and any(
        types.get(index, "text") != "text" for index in cells
    )


def _other_than_data(cells: Cells, types: Mapping[int, str], previous: str) -> str:
    """What a row is if it is not data, else ""."""
    first = next(iter(cells))
    for index, cell in cells.items():
        kind = types.get(index)
        is_label = isinstance(cell, str) and not is_numeric(cell) and (index == first or kind in ("number", "date"))
        if is_label and _is_summary(as_text(cell), kind, previous == "a total"):
            return "a total"
    read = [cell for index, cell in cells.items() if index in types]
    if not read:
        return "a remark"
    label = cells[first]
    if not isinstance(label, str) or is_numeric(label) or len(types) == 1:
        return "a remark" if isinstance(label, str) and label.startswith("# ") else ""
    if types.get(first) == "text":
        return "a remark" if len(cells) == 1 and set(types.values()) != {"text"} else ""
    is_caption = label.endswith(":") or label.startswith("# ")
    only_words = not any(map(is_numeric, read)) and (len(cells) == 1 or len(read) < len(types) / 2)
    return "a remark" if (is_caption and (first in types or len(cells) <= 2)) or only_words else ""


def _is_summary(label: str, column_type: str | None, after_total: bool) -> bool:
    """In a column of names a row may be called Mean and be data; in one of numbers it cannot."""
    name = "".join(words(re.sub(r"\(.*\)", "", label[:60])))
    if _TOTALS.fullmatch(name):
        return True
    if _STATISTICS.fullmatch(name):
        return column_type != "text" or after_total
    return bool(_EXTREMES.fullmatch(name)) and (column_type in ("number", "date") or after_total)


def _check_width(grid: Grid, header: Header, row: int, notes: list[str]) -> None:
    """In a text file, a field too many or too few puts every later value under the wrong heading."""
    if not grid.separator:
        return
    last = header.columns[-1].index
    width, expected = grid.widths[row], max(grid.widths[header.row], last)
    beyond = [cell for index, cell in grid.rows[row].items() if index > last]
    counts = f"has {width} fields under {last} headings"
    if grid.separator in (" ", WIDE_SPACE) and width != expected:
        raise InputError(f"{counts}; separate the columns with tabs or semicolons", grid.where(row))
    if beyond and (width > expected or (grid.separator == "," and any(map(is_numeric, beyond)))):
        cure = "give every column a heading"
        if grid.separator == ",":
            cure += ', and put decimal commas and lists in quotes ("1,5") or save the file with semicolons'
        raise InputError(f"{counts}; {cure}", grid.where(row))
    if width < last:
        notes.append(f"{grid.where(row)}: {counts}; the last columns were taken as empty")


def _fill_merged(grid: Grid, rows: dict[int, Cells], types: Mapping[int, str]) -> None:
    """A cell merged down a column holds for each of its rows."""
    last = max(rows, default=0)
    for area in grid.merged:
        if area.left in types and area.left in rows.get(area.top, ()):
            for row in range(area.top + 1, min(area.bottom, last) + 1):
                if row in rows:
                    rows[row][area.left] = rows[area.top][area.left]


def _note_unheaded(grid: Grid, header: Header, rows: dict[int, Cells], notes: list[str]) -> None:
    seen = {column.index for column in header.columns}
    for row, cells in rows.items():
        for index in sorted(cells.keys() - seen):
            notes.append(f"{grid.where(row, index)}: this column has no heading, and is not used")
            seen.add(index)


def _note_bare_total(grid: Grid, rows: dict[int, Cells], types: Mapping[int, str], notes: list[str]) -> None:
    """A last row that is the sum of the others may be a total without a label; 0, 10, 20, 30 is data, though."""
    if len(rows) < 5:
        return
    *others, last = rows.values()
    indices = [index for index in last if types.get(index) == "number"]
    try:
        for index in indices:
            total = sum(parse_number(as_text(cells[index])) for cells in others if index in cells)
            if not total or abs(parse_number(as_text(last[index])) - total) > 1e-6 * abs(total):
                return
    except InputError:
        return
    if indices:
        notes.append(f"{grid.where(max(rows))}: read as data, but is the sum of the rows above; if so, label it Total")
