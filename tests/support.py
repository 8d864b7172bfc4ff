"""Helpers that many test modules share."""

import json
import os
import shutil
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parent.parent
SHARED = ROOT.parent / "shared"

# Under CI the mark never skips, so that a missing LibreOffice fails.
needs_libreoffice = pytest.mark.skipif(
    not (os.environ.get("CI") or shutil.which("soffice") or shutil.which("libreoffice")),
    reason="LibreOffice is not installed",
)


def shared(name):
    """A file of outside reference material; skips the test where that folder is absent."""
    path = SHARED / name
    if not path.exists():
        pytest.skip(f"the outside reference file ../shared/{name} is absent")
    return path


def reference(name):
    return json.loads(shared(f"reference/{name}").read_text(encoding="utf-8"))
