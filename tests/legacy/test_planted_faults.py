"""Planted faults are found at their cells, and their clean twins raise nothing, in all three formats."""

from functools import cache

import pytest

from pressmet_xl.engine.libreoffice import convert
from pressmet_xl.legacy.audit import audit_file
from pressmet_xl.xlsx.address import Address, position
from pressmet_xl.xlsx.read import read_workbook
from tests.legacy.budgets import BUDGETS
from tests.legacy.making import twins
from tests.legacy.sheets import SHEETS
from tests.support import needs_libreoffice

LAYOUTS = BUDGETS | SHEETS
FORMATS = ["never calculated", *(pytest.param(suffix, marks=needs_libreoffice) for suffix in ("xlsx", "xls", "ods"))]


@cache
def saved_as(suffix):
    return convert([twins(LAYOUTS)], ".xlsx", suffix)[0] if suffix else twins(LAYOUTS)


@pytest.fixture(scope="module", params=FORMATS)
def audited(request, tmp_path_factory):
    """The audit of all the twins, whose stored values are LibreOffice's."""
    suffix = request.param.replace("never calculated", "")
    path = tmp_path_factory.mktemp("twins") / f"twins.{suffix or 'xlsx'}"
    path.write_bytes(saved_as(suffix))
    return audit_file(path)


def test_clean_twins_raise_no_error_or_warning(audited):
    alarms = [f for f in audited.findings if f.severity != "note" and (f.at is None or f.at.sheet in LAYOUTS)]
    assert not alarms, "\n".join(f"{f.at}: {f.rule}: {f.message}" for f in alarms)


def test_the_budgets_are_found(audited):
    found = {name: sum(place.startswith(f"'{name}'!") for place in audited.budgets) for name in LAYOUTS}
    assert found == {name: layout.budgets for name, layout in LAYOUTS.items()}


def planted():
    for name, layout in LAYOUTS.items():
        for number, fault in enumerate(layout.faults, 1):
            yield name, fault, Address(f"{name} {number}", *position(layout.moved(fault.cell)))


def test_each_fault_is_found_at_its_cell(audited):
    found = {(f.at, f.rule) for f in audited.findings if f.severity != "note"}
    missed = [f"{at}: {fault}" for _, fault, at in planted() if (at, fault.rule) not in found]
    assert not missed, "\n".join(missed)


@needs_libreoffice
def test_the_right_values_are_those_of_the_clean_twins(tmp_path):
    path = tmp_path / "twins.xlsx"
    path.write_bytes(saved_as("xlsx"))
    book = read_workbook(path.read_bytes())
    offered = {(f.at, f.rule): f.expected for f in audit_file(path).findings}
    for name, fault, at in planted():
        if fault.same:
            assert offered[at, fault.rule] == pytest.approx(book.value(at._replace(sheet=name)), rel=1e-9), at
