"""A package with nothing but cells and names: no styles, no macros, no links and no stored values."""

from itertools import groupby
from operator import itemgetter

from pressmet_xl.xlsx.address import column_letters
from pressmet_xl.xlsx.model import Cell, Sheet, Workbook
from pressmet_xl.xlsx.package import pack
from pressmet_xl.xlsx.store import typed_text

_MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"
_OFFICE = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
_PACKAGE = "http://schemas.openxmlformats.org/package/2006"
_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml"


def bare_package(book: Workbook) -> bytes:
    numbers = {name: number for number, name in enumerate(book.sheets, 1)}
    sheets = "".join(f'<sheet name="{_xml(name)}" sheetId="{n}" r:id="rId{n}"/>' for name, n in numbers.items())
    names = "".join(
        f'<definedName name="{_xml(name.name)}"'
        + (f' localSheetId="{numbers[name.sheet] - 1}"' if name.sheet else "")
        + f">{_xml(name.formula)}</definedName>"
        for name in book.names
        if name.sheet is None or name.sheet in numbers
    )
    parts = {
        "[Content_Types].xml": f'<Types xmlns="{_PACKAGE}/content-types">'
        '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>'
        f'<Default Extension="xml" ContentType="{_TYPE}.worksheet+xml"/>'
        f'<Override PartName="/xl/workbook.xml" ContentType="{_TYPE}.sheet.main+xml"/></Types>',
        "_rels/.rels": _links("officeDocument", ["xl/workbook.xml"]),
        "xl/_rels/workbook.xml.rels": _links("worksheet", [f"worksheets/sheet{n}.xml" for n in numbers.values()]),
        "xl/workbook.xml": f'<workbook xmlns="{_MAIN}" xmlns:r="{_OFFICE}">'
        f'<workbookPr date1904="{int(book.date1904)}"/><sheets>{sheets}</sheets>'
        f"{f'<definedNames>{names}</definedNames>' if names else ''}</workbook>",
    }
    for name, number in numbers.items():
        parts[f"xl/worksheets/sheet{number}.xml"] = _sheet(book.sheets[name])
    return pack({name: part.encode() for name, part in parts.items()}, compress=False)


def _xml(text: str) -> str:
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;").replace('"', "&quot;")


def _links(kind: str, targets: list[str]) -> str:
    links = (f'<Relationship Id="rId{n}" Type="{_OFFICE}/{kind}" Target="{to}"/>' for n, to in enumerate(targets, 1))
    return f'<Relationships xmlns="{_PACKAGE}/relationships">{"".join(links)}</Relationships>'


def _sheet(sheet: Sheet) -> str:
    """Numbers and plain formulas are nearly all of a large sheet, so they are written without a call."""
    pieces, cells = [], sheet.cells
    for row, places in groupby(sorted(cells), key=itemgetter(0)):
        number = str(row)
        pieces.append(f'<row r="{number}">')
        for at in places:
            cell, letters = cells[at], column_letters(at[1])
            formula = cell.formula
            if formula is None and type(cell.value) is float:
                pieces.append(f'<c r="{letters}{number}"><v>{cell.value!r}</v></c>')
            elif formula is None or cell.array or "&" in formula or "<" in formula or ">" in formula:
                pieces.append(_cell(letters + number, cell))
            else:
                pieces.append(f'<c r="{letters}{number}"><f>{formula}</f></c>')
        pieces.append("</row>")
    return f'<worksheet xmlns="{_MAIN}"><sheetData>{"".join(pieces)}</sheetData></worksheet>'


def _cell(address: str, cell: Cell) -> str:
    if cell.formula is not None:
        array = f' t="array" ref="{cell.array.text()}"' if cell.array else ""
        return f'<c r="{address}"><f{array}>{_xml(cell.formula)}</f></c>'
    if cell.value is None:
        return ""
    kind, text = typed_text(cell.value)
    if kind == "str":
        return f'<c r="{address}" t="inlineStr"><is><t xml:space="preserve">{_xml(text)}</t></is></c>'
    return f'<c r="{address}" t="{kind}"><v>{text}</v></c>'
