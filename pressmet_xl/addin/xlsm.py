"""Turns a finished .xlsx package into a self-contained macro-enabled workbook."""

import re

from lxml import etree

from pressmet_xl.addin.project import PART, sheet_code_name, vba_project
from pressmet_xl.xlsx.package import Package, pack

MAIN_PART = "xl/workbook.xml"
_TYPES_PART = "[Content_Types].xml"
_LINKS_PART = "xl/_rels/workbook.xml.rels"
_LINK_ID = "{http://schemas.openxmlformats.org/officeDocument/2006/relationships}id"
_LINK_TYPE = "http://schemas.microsoft.com/office/2006/relationships/vbaProject"
_PLAIN_TYPE = b"application/vnd.openxmlformats-officedocument.spreadsheetml.sheet.main+xml"
_MACRO_TYPE = b"application/vnd.ms-excel.sheet.macroEnabled.main+xml"


def with_macros(xlsx: bytes) -> bytes:
    """The .xlsm of a package written by openpyxl: the same sheets and cells, with the PM_* wrappers inside.

    It names no interpreter. That comes from the settings of whoever opens it, which `addin install` writes.
    """
    package = Package(xlsx)
    if _PLAIN_TYPE not in package.part(_TYPES_PART):
        raise ValueError("macros can be added to a plain .xlsx only")
    links = package.relationships(MAIN_PART)
    sheets = [links[sheet.get(_LINK_ID, "")] for sheet in package.xml(MAIN_PART).iterfind("{*}sheets/{*}sheet")]
    for number, (kind, part) in enumerate(sheets, 1):
        if kind != "worksheet":
            raise ValueError(f"macros can be added to worksheets only, not to a {kind}")
        set_code_name(package, part, "sheetPr", sheet_code_name(number))
    set_code_name(package, MAIN_PART, "workbookPr", "ThisWorkbook")
    package.parts[PART] = vba_project(len(sheets))
    package.parts[_TYPES_PART] = package.part(_TYPES_PART).replace(_PLAIN_TYPE, _MACRO_TYPE)
    _append(package, _TYPES_PART, "Override", PartName=f"/{PART}", ContentType="application/vnd.ms-office.vbaProject")
    _append(package, _LINKS_PART, "Relationship", Id="rIdVba", Type=_LINK_TYPE, Target="vbaProject.bin")
    return pack(package.parts)


def set_code_name(package: Package, part: str, tag: str, name: str) -> None:
    """Ties a part to its VBA module. The text is edited in place, since parsing a large sheet is slow."""
    old, new = rf'<{tag}\b(?:([^>]*?) codeName="[^"]*")?', rf'<{tag}\1 codeName="{name}"'
    package.parts[part], found = re.subn(old.encode(), new.encode(), package.part(part), count=1)
    if not found:
        raise ValueError(f"{part} has no {tag}, which openpyxl always writes")


def _append(package: Package, part: str, tag: str, **attributes: str) -> None:
    root = package.xml(part)
    etree.SubElement(root, f"{{{etree.QName(root).namespace}}}{tag}", attributes)
    package.parts[part] = etree.tostring(root, encoding="UTF-8", xml_declaration=True, standalone=True)
