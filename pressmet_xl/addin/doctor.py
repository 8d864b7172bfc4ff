"""Looks for the faults that xlwings' users report most, and gives the cure for each. It changes nothing."""

import json
import os
import re
import subprocess
import sys
from collections.abc import Iterator
from importlib.metadata import version
from pathlib import Path
from typing import Literal, NamedTuple
from urllib.parse import unquote

from pressmet_xl import __version__
from pressmet_xl.addin import office
from pressmet_xl.addin.project import modules_of, vba_project, workbook_modules, xlwings_version
from pressmet_xl.addin.settings import INTERPRETER, NAME, NOT_WINDOWS, Places, on_windows, read_settings
from pressmet_xl.addin.xlam import build_addin
from pressmet_xl.errors import InputError
from pressmet_xl.udfs.registry import XLWINGS_MODULE, all_udfs
from pressmet_xl.xlsx.read import open_workbook

REINSTALL = "close Excel, and run `pressmet addin install`"
_VENV = (
    r"make a virtual environment (py -m venv C:\pressmet), install pressmet_xl there, and install the add-in from it"
)
_PROBE_SECONDS = 120
# What Excel's Python does at its start, but for serving.
_PROBE = f"""
import json, pressmet_xl, xlwings, {XLWINGS_MODULE}
print(json.dumps([pressmet_xl.__version__, xlwings.__version__, xlwings.has_pywin32]))
"""
_CALLS_PER_WORKBOOK = 2000


class Finding(NamedTuple):
    status: Literal["ok", "note", "warning", "fault"]
    topic: str
    message: str
    cure: str = ""


def diagnose(book: Path | None = None) -> list[Finding]:
    """What is right and wrong with this installation and, if one is named, with a workbook."""
    findings = list(_package())
    if on_windows():
        places = Places.of_user()
        findings += [*_addin(places.addin), *_settings(places.settings), *_excel()]
    else:
        findings.append(Finding("note", "platform", NOT_WINDOWS))
    return [*findings, *(_workbook(book) if book else ())]


def _package() -> Iterator[Finding]:
    yield Finding("ok", "package", f"pressmet_xl {__version__} with {len(all_udfs())} functions, in {sys.executable}")
    try:
        build_addin()
        yield Finding("ok", "xlwings", f"the add-in can be built from xlwings {version('xlwings')}")
    except (InputError, ValueError) as error:
        yield Finding("fault", "xlwings", str(error), "install pressmet_xl again, in a new virtual environment")


def _addin(path: Path) -> Iterator[Finding]:
    modules = workbook_modules(path) if path.is_file() else None
    if modules is None:
        yield Finding("fault", "add-in", f"{path} is missing", REINSTALL)
    elif "PressmetFunctions" not in modules:
        yield Finding("fault", "add-in", f"{path} is damaged, or not ours", f"move it elsewhere, {REINSTALL}")
    elif xlwings_version(modules) != version("xlwings"):
        differ = f"it is for xlwings {xlwings_version(modules)}, but {version('xlwings')} is installed"
        yield Finding("fault", "add-in", differ, REINSTALL)
    elif modules != modules_of(vba_project(1, addin=True)):
        yield Finding("fault", "add-in", "it is from another version of pressmet_xl, or was edited", REINSTALL)
    else:
        yield Finding("ok", "add-in", f'{path} is current; it needs no "Import Functions" and no trust in VBA access')


def _settings(path: Path) -> Iterator[Finding]:
    settings = read_settings(path)
    if settings.get("DEBUG UDFS", "false").lower() not in ("false", "0", "#false#"):
        waiting = "DEBUG UDFS is on, so workbooks wait for a debugger in place of starting Python"
        yield Finding("fault", "settings", waiting, f"delete that line from {path}")
    if settings.get("ADD_WORKBOOK_TO_PYTHONPATH", "").lower() == "true":
        searched = "a workbook's folder is searched for Python modules, which fails on OneDrive and SharePoint"
        yield Finding("warning", "settings", searched, f"delete the line ADD_WORKBOOK_TO_PYTHONPATH from {path}")
    if settings.get("PYTHONPATH"):
        shadow = "PYTHONPATH is set, and modules there come before the installed ones"
        yield Finding("warning", "settings", shadow, f"delete that line from {path}")
    if settings.get(INTERPRETER):
        yield from _interpreter(Path(os.path.expandvars(settings[INTERPRETER])))
    else:
        yield Finding("fault", "interpreter", f"none is bound in {path}", REINSTALL)


def _interpreter(python: Path) -> Iterator[Finding]:
    if not python.is_file():
        yield Finding("fault", "interpreter", f"{python} does not exist", f"{REINSTALL}, which also quotes spaces")
        return
    if "windowsapps" in str(python).lower():
        yield Finding("fault", "interpreter", "Excel cannot load a DLL from the Microsoft Store's Python", _VENV)
    if re.search("[%^&]", str(python)):
        yield Finding("warning", "interpreter", f"cmd.exe, which starts it, may misread %, ^ or & in {python}", _VENV)
    dlls = [f"xlwings{bits}-{version('xlwings')}.dll" for bits in office.bitness()]
    missing = [dll for dll in dlls if not any((folder / dll).is_file() for folder in python.parents[:2])]
    if missing:
        yield Finding("fault", "DLL", f"{missing[0]} is neither beside {python} nor one folder up", _VENV)
    else:
        yield Finding("ok", "DLL", f"found {' and '.join(dlls)}")
    yield _started(python)


def _started(python: Path) -> Finding:
    """Start the bound interpreter as Excel would, and import what Excel imports."""
    try:
        command = [str(python), "-P", "-X", "utf8", "-c", _PROBE]
        run = subprocess.run(command, capture_output=True, timeout=_PROBE_SECONDS, stdin=subprocess.DEVNULL)
        ours, theirs, has_com = json.loads(run.stdout.splitlines()[-1])
    except (OSError, subprocess.TimeoutExpired) as error:
        return Finding("fault", "interpreter", f"{python} does not start ({error})", _VENV)
    except (IndexError, TypeError, ValueError):
        reason = run.stderr.decode(errors="replace").strip().rpartition("\n")[2]
        cure = f"install pressmet_xl in it; or, from the Python that has it, {REINSTALL}"
        return Finding("fault", "interpreter", f"{python} cannot import the functions ({reason})", cure)
    if (ours, theirs) != (__version__, version("xlwings")):
        other = f"{python} has other versions than this Python: pressmet_xl {ours} and xlwings {theirs}"
        return Finding("fault", "interpreter", other, REINSTALL)
    if not has_com:
        cure = f'run "{python}" -m pip install --force-reinstall pywin32'
        return Finding("fault", "COM server", "pywin32 does not load, so the server cannot start", cure)
    return Finding("ok", "interpreter", f"{python} starts, and imports the functions")


def _excel() -> Iterator[Finding]:
    program = office.program()
    if office.from_store():
        cure = "uninstall the Store's Office, and install it with the installer from your Microsoft account"
        yield Finding("fault", "Excel", "it is from the Microsoft Store, where the COM server cannot start", cure)
    elif program is None:
        yield Finding(
            "warning", "Excel", "it was not found", "install Excel 2010 or later, or use the formulas edition"
        )
    else:
        yield Finding("ok", "Excel", program)
    if office.runs_as_administrator():
        rights = "it is set to run as administrator, which can keep it from reaching the COM server"
        yield Finding("warning", "Excel", rights, "clear that box in EXCEL.EXE's Properties, under Compatibility")
    for reason in office.macro_blocks():
        yield Finding("warning", "macros", reason, "change it in Excel's Trust Center, or ask your administrator")


def _workbook(path: Path) -> Iterator[Finding]:
    _, book = open_workbook(path)
    modules = workbook_modules(path)
    formulas = [cell.formula for sheet in book.sheets.values() for cell in sheet.cells.values() if cell.formula]
    calls = [name.upper() for formula in formulas for name in re.findall(r"(?i)\bPM_\w+(?=\()", formula)]
    rebuild = "run `pressmet export`, and `pressmet build --edition udf` on its job"
    found = []
    for link in book.links:
        if link.lower().endswith(f"{NAME}.xlam") and not _is_installed_addin(link):
            cure = "in Excel choose Data, Edit Links, Change Source, and pick your own pressmet.xlam"
            found.append(Finding("fault", "workbook", f"its formulas link to the add-in at {link}", cure))
    if unknown := sorted(set(calls) - set(all_udfs())):
        found.append(Finding("fault", "workbook", f"{unknown[0]} is unknown", "correct it, or upgrade pressmet_xl"))
    if "PressmetFunctions" in modules and xlwings_version(modules) != version("xlwings"):
        differ = f"its macros are for xlwings {xlwings_version(modules)}, but {version('xlwings')} is installed"
        found.append(Finding("fault", "workbook", differ, rebuild))
    if re.search(r"(?im)^Function PM_", modules.get("xlwings_udfs", "")):
        imported = '"Import Functions" has put in wrappers that return errors as text'
        found.append(Finding("fault", "workbook", imported, "remove the module xlwings_udfs in the VBA editor"))
    if modules and (local := path.with_name(f"{NAME}.conf")).exists():
        found.append(Finding("warning", "workbook", f"{local} overrides your own settings", "delete that file"))
    if modules and Path(f"{path}:Zone.Identifier").exists():
        cure = "if you trust it, tick Unblock in the file's Properties"
        found.append(Finding("warning", "workbook", "it came from the internet, so Excel blocks its macros", cure))
    if len(calls) > _CALLS_PER_WORKBOOK:
        cure = "pass whole ranges to one call, or use the formulas edition"
        found.append(Finding("warning", "workbook", f"{len(calls):,} separate calls to Python will be slow", cure))
    yield from found or [Finding("ok", "workbook", f"{path} has {len(calls)} calls of PM_ functions")]


def _is_installed_addin(link: str) -> bool:
    """Excel stores a link to its start-up folder as the bare name, or as a path with or without the drive."""
    target = unquote(link).removeprefix("file:///").replace("\\", "/").lower()
    return "/" not in target or (on_windows() and Places.of_user().addin.as_posix().lower().endswith(target))
