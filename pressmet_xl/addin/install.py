"""Installing and removing the add-in for the current user. Neither touches the registry or Excel's trust settings."""

import contextlib
import sys
from pathlib import Path

from pressmet_xl.addin.project import workbook_modules
from pressmet_xl.addin.settings import Places, with_interpreter
from pressmet_xl.addin.xlam import build_addin
from pressmet_xl.errors import InputError
from pressmet_xl.files import read_bytes, write_atomically


def install(places: Places) -> None:
    """Put the add-in in Excel's start-up folder, which Excel trusts, and bind it to the running interpreter."""
    _refuse_foreign(places.addin)
    settings = with_interpreter(places.settings, sys.executable)
    write_atomically(places.addin, build_addin(), force=True)  # first, since a running Excel locks it
    write_atomically(places.settings, settings, force=True)


def remove(places: Places) -> list[Path]:
    """Undo `install`, keeping any settings that the user added. Returns the files that changed."""
    _refuse_foreign(places.addin)
    kept = with_interpreter(places.settings, None)
    changed = []
    if places.addin.exists():
        _delete(places.addin)
        changed.append(places.addin)
    if places.settings.exists() and not kept:
        _delete(places.settings)
        with contextlib.suppress(OSError):  # the folder goes only if it is empty
            places.settings.parent.rmdir()
        changed.append(places.settings)
    elif kept and kept != read_bytes(places.settings):
        write_atomically(places.settings, kept, force=True)
        changed.append(places.settings)
    return changed


def _refuse_foreign(addin: Path) -> None:
    if addin.exists() and "PressmetFunctions" not in workbook_modules(addin):
        raise InputError("was not made by pressmet, so it is left alone; move it elsewhere first", str(addin))


def _delete(path: Path) -> None:
    try:
        path.unlink()
    except OSError as error:
        raise InputError(f"cannot be removed ({error.strerror}); close Excel first", str(path)) from None
