"""What the Windows registry says about Excel. It is only read."""

import importlib
import os
from collections.abc import Iterator
from pathlib import Path

_USER, _MACHINE = "HKEY_CURRENT_USER", "HKEY_LOCAL_MACHINE"
_VERSIONS = ("16.0", "15.0", "14.0")
_BLOCKS = {
    ("VBAWarnings", 3): "only signed macros may run, so an .xlsm must be in a trusted folder",
    ("VBAWarnings", 4): "macros are disabled without notice, so an .xlsm must be in a trusted folder",
    ("DisableAllAddins", 1): "all add-ins are disabled",
    ("RequireAddinSig", 1): "add-ins must be signed, and this one is not",
}


def _value(hive: str, key: str, name: str = "") -> object:
    winreg = importlib.import_module("winreg")
    try:
        with winreg.OpenKey(getattr(winreg, hive), key, 0, winreg.KEY_READ | winreg.KEY_WOW64_64KEY) as opened:
            return winreg.QueryValueEx(opened, name)[0]
    except OSError:
        return None


def program() -> str | None:
    """The path of EXCEL.EXE."""
    key = r"Software\Microsoft\Windows\CurrentVersion\App Paths\excel.exe"
    found = _value(_USER, key) or _value(_MACHINE, key)
    return str(found) if found else None


def from_store() -> bool:
    path = program()
    if path:
        return "windowsapps" in path.lower()
    return any(Path(os.environ.get("LOCALAPPDATA", ""), "Packages").glob("Microsoft.Office.Desktop_*"))


def bitness() -> list[int]:
    """Whether Excel needs the 32-bit or the 64-bit DLL; both where that cannot be told."""
    platform = _value(_MACHINE, r"Software\Microsoft\Office\ClickToRun\Configuration", "Platform")
    return {"x64": [64], "x86": [32]}.get(str(platform), [64, 32])


def runs_as_administrator() -> bool:
    path, key = program(), r"Software\Microsoft\Windows NT\CurrentVersion\AppCompatFlags\Layers"
    return path is not None and any("RUNASADMIN" in str(_value(hive, key, path)) for hive in (_USER, _MACHINE))


def macro_blocks() -> Iterator[str]:
    """The Trust Center's settings, the user's own or a policy, that stop the add-in or an .xlsm."""
    keys = [rf"Software\{tree}Microsoft\Office\{v}\Excel\Security" for tree in ("Policies\\", "") for v in _VERSIONS]
    for (name, blocking), reason in _BLOCKS.items():
        settings = (_value(_USER, key, name) for key in keys)
        if next((setting for setting in settings if setting is not None), None) == blocking:
            yield reason
