"""The zip package of a workbook: opened within limits, and packed to the same bytes every time."""

import io
import posixpath
import zipfile
import zlib
from collections.abc import Mapping
from urllib.parse import unquote

from lxml import etree

from pressmet_xl.errors import InputError

MAX_UNPACKED_BYTES = 256 * 2**20
MAX_PARTS = 10_000
Element = etree._Element

_OLE_SIGNATURE = b"\xd0\xcf\x11\xe0"
_DOCTYPES = tuple("<!DOCTYPE".encode(encoding) for encoding in ("utf-8", "utf-16-le", "utf-16-be"))
DAMAGED = "is damaged or cut short; copy it again, or repair it in Excel and save it"


class Package:
    """The parts of a zip package, by name."""

    def __init__(self, data: bytes) -> None:
        if data.startswith(_OLE_SIGNATURE):
            if "EncryptedPackage".encode("utf-16-le") in data:
                raise InputError("is protected by a password; save a copy without one")
            raise InputError("is in the old .xls format; save it as .xlsx")
        if not data.startswith(b"PK"):
            raise InputError("is not a workbook; name an .xlsx or .xlsm file")
        try:
            with zipfile.ZipFile(io.BytesIO(data)) as archive:
                entries = [entry for entry in archive.infolist() if not entry.is_dir()]
                if len(entries) > MAX_PARTS or sum(entry.file_size for entry in entries) > MAX_UNPACKED_BYTES:
                    limits = f"{MAX_UNPACKED_BYTES // 2**20} MB in {MAX_PARTS:,} parts"
                    raise InputError(f"unpacks to more than the limit of {limits}; split the workbook")
                self.parts = {entry.filename: _unpack(archive, entry) for entry in entries}
        except InputError:
            raise
        except (zipfile.BadZipFile, zlib.error, EOFError, OSError, RuntimeError, ValueError):
            raise InputError(DAMAGED) from None
        for name, part in self.parts.items():
            if name.endswith((".xml", ".rels")) and any(doctype in part for doctype in _DOCTYPES):
                raise InputError(f"declares XML entities in {name}, as no spreadsheet does; get a clean copy")

    def part(self, name: str) -> bytes:
        if name not in self.parts:
            raise InputError(DAMAGED)
        return self.parts[name]

    def xml(self, name: str) -> Element:
        try:
            return etree.fromstring(self.part(name), etree.XMLParser(resolve_entities=False))
        except etree.XMLSyntaxError:
            raise InputError(DAMAGED) from None

    def relationships(self, name: str) -> dict[str, tuple[str, str]]:
        """The links of a part (of the package, for ""): id -> (last word of the type, target)."""
        folder, file = posixpath.split(name)
        listing = posixpath.join(folder, "_rels", f"{file}.rels")
        links = {}
        for link in self.xml(listing).iterfind("{*}Relationship") if listing in self.parts else ():
            target = link.get("Target", "")
            if link.get("TargetMode") != "External":
                target = posixpath.normpath(posixpath.join("/", folder, unquote(target))).lstrip("/")
            links[link.get("Id", "")] = (link.get("Type", "").rpartition("/")[2], target)
        return links


def _unpack(archive: zipfile.ZipFile, entry: zipfile.ZipInfo) -> bytes:
    with archive.open(entry) as file:
        return file.read(entry.file_size + 1)  # bounded, whatever the stream really holds


def pack(parts: Mapping[str, bytes], compress: bool = True) -> bytes:
    """A zip of `parts` that records no time and no platform."""
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name, part in parts.items():
            entry = zipfile.ZipInfo(name)
            entry.create_system = 0
            archive.writestr(entry, part, zipfile.ZIP_DEFLATED if compress else zipfile.ZIP_STORED, compresslevel=4)
    return buffer.getvalue()
