"""Installs the wheel, the sdist and the git checkout, each in a clean environment, and runs the main job there."""

import os
import subprocess
import sys
import tempfile
import venv
import zipfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent


def run(*command, cwd):
    subprocess.run(command, cwd=cwd, check=True)


with tempfile.TemporaryDirectory() as name:
    folder = Path(name)
    run(sys.executable, "-m", "build", "--quiet", "--outdir", folder / "dist", cwd=ROOT)
    (wheel,), (sdist,) = (list(folder.glob(f"dist/*.{ending}")) for ending in ("whl", "tar.gz"))
    if "pressmet_xl/py.typed" not in zipfile.ZipFile(wheel).namelist():
        sys.exit("the wheel lacks py.typed")
    for label, source in {"wheel": wheel, "sdist": sdist, "git": f"git+{ROOT.as_uri()}"}.items():
        print(f"Trying the {label}", flush=True)
        home = folder / label
        venv.create(home, with_pip=True)
        programs = home / ("Scripts" if os.name == "nt" else "bin")
        run(programs / "python", "-m", "pip", "install", "--quiet", source, cwd=home)
        run(programs / "pressmet", "reproduce", "--out", "formulas", cwd=home)
        run(programs / "pressmet", "reproduce", "--out", "udf", "--edition", "udf", cwd=home)
        run(programs / "pressmet", "addin", "build", "-o", "pressmet.xlam", cwd=home)
