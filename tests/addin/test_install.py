"""`pressmet addin ...`, on a stand-in for Windows (see conftest.py)."""

import sys

import pytest
from click.testing import CliRunner

from pressmet_xl.addin.xlam import build_addin
from pressmet_xl.cli.main import pressmet


def addin(*arguments):
    return CliRunner().invoke(pressmet, ["addin", *map(str, arguments)], catch_exceptions=False)


def files(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def test_install_writes_two_files_and_remove_takes_back_just_those(windows):
    for other in (windows.places.addin.with_name("PERSONAL.XLSB"), windows.home / ".xlwings" / "xlwings.conf"):
        other.parent.mkdir(parents=True)
        other.write_text("the user's own")
    before = files(windows.home)
    for _ in range(2):
        assert addin("install").exit_code == 0
    assert files(windows.home) == before | {
        windows.home / "Roaming/Microsoft/Excel/XLSTART/pressmet.xlam": build_addin(),
        windows.home / ".pressmet/pressmet.conf": f'"INTERPRETER_WIN","{windows.python}"\r\n'.encode("cp1252"),
    }
    assert addin("remove").exit_code == 0
    assert files(windows.home) == before
    assert not windows.places.settings.parent.exists()
    assert addin("remove").output == "Not installed.\n"


def test_the_users_other_settings_are_kept(windows):
    own = b'"SHOW CONSOLE","True"\r\n'
    windows.places.settings.parent.mkdir()
    windows.places.settings.write_bytes(b'"Interpreter_Win","C:\\old\\python.exe"\r\n' + own)
    addin("install")
    assert windows.places.settings.read_bytes().splitlines(keepends=True)[1:] == [own]
    addin("remove")
    assert windows.places.settings.read_bytes() == own


@pytest.mark.parametrize("command", ["install", "remove"])
def test_a_file_of_that_name_which_is_not_ours_is_left_alone(windows, command):
    windows.places.addin.parent.mkdir(parents=True)
    windows.places.addin.write_bytes(b"someone's work")
    before = files(windows.home)
    result = addin(command)
    assert (result.exit_code, files(windows.home)) == (2, before)
    assert "left alone" in result.output


def test_a_path_that_vba_cannot_spell_is_refused_before_anything_is_written(windows, monkeypatch):
    monkeypatch.setattr(sys, "executable", r"C:\Users\李\python.exe")
    result = addin("install")
    assert result.exit_code == 2 and "code page" in result.output
    assert not windows.places.addin.exists()


def test_install_reports_what_would_keep_the_functions_from_working(windows):
    next(windows.home.rglob("xlwings64*")).unlink()
    result = addin("install")
    assert result.exit_code == 1 and "xlwings64" in result.output


@pytest.mark.skipif(sys.platform == "win32", reason="this is Windows")
@pytest.mark.parametrize("command", ["install", "remove"])
def test_elsewhere_they_point_to_the_formulas_edition(command):
    result = addin(command)
    assert result.exit_code == 2 and "formulas edition" in result.output


@pytest.mark.parametrize(("command", "name"), [("build", "pressmet.xlam"), ("check", "check.xlsm")])
def test_writing_a_file(tmp_path, command, name):
    target = tmp_path / name
    assert [addin(command, "-o", target, *more).exit_code for more in ([], [], ["--force"])] == [0, 2, 0]
    assert addin(command, "-o", tmp_path / "wrong.xlsx").exit_code == 2
    assert list(tmp_path.iterdir()) == [target]
