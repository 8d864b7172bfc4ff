import datetime as dt
import math
from typing import Annotated

import numpy as np
import pytest

from pressmet_xl.errors import InputError
from pressmet_xl.udfs import declare
from pressmet_xl.udfs.cells import Cells, aligned
from pressmet_xl.xlsx.values import CellError

Number = Annotated[float, "A number"]


@pytest.fixture
def declared(monkeypatch):
    monkeypatch.setattr(declare, "DECLARED", {})

    def make(function, description="A test."):
        declare.udf(description, returns="anything", example=((), 0))(function)
        return declare.DECLARED[function.__name__]

    return make


@pytest.mark.parametrize(
    ("result", "shown"),
    [
        (np.float32(0.5), 0.5),
        (math.inf, "∞"),
        ((1, None), [[1.0, ""]]),
        ([np.array([1, 2]), ["a"]], [[1.0, 2.0], ["a", ""]]),
        (np.array([[True]]), [[True]]),
        ([], [[""]]),
        ([[1, math.nan]], CellError("#NUM!")),
        (-math.inf, CellError("#NUM!")),
        (InputError("bad"), CellError("#NUM!")),
        (ZeroDivisionError(), CellError("#NUM!")),
        (KeyError("bug"), CellError("#VALUE!")),
    ],
)
def test_what_a_result_shows_as(declared, result, shown):
    def PM_TEST(x: Number):
        if isinstance(result, Exception):
            raise result
        return result

    assert declared(PM_TEST).call(1) == shown


def test_each_kind_of_argument(declared):
    def PM_TEST(day: Number, label: Annotated[str, "Text"], flag: Annotated[bool, "A flag"] = True):
        return [day, label, flag]

    call = declared(PM_TEST).call
    assert call(dt.datetime(2000, 1, 1, 12), 5) == [[36526.5, "5", True]]
    assert call([[0]], "a", False) == [[0, "a", False]]
    assert call(1, "a", "yes") == call(1) == call(1, "a", True, 4) == call([[1], [1, 2]], "a") == CellError("#VALUE!")


def test_what_vba_or_the_wizard_would_refuse_is_refused_at_once(declared):
    def PM_RESERVED(date: Number): ...
    def PM_CASE(u: Number, U: Number): ...
    def PM_NO_HELP(x: float): ...
    def PM_LONG(x: Number): ...
    def pm_lower(x: Number): ...

    for function in (PM_RESERVED, PM_CASE, PM_NO_HELP, pm_lower):
        with pytest.raises(TypeError):
            declared(function)
    with pytest.raises(TypeError, match="Function Wizard"):
        declared(PM_LONG, "x" * 256)


def test_a_column_of_a_table_names_its_cells_within_the_table():
    table = Cells.of("runs", [["a", 1], [None, "x"]])
    assert table.column(0).texts() == ["a", ""]
    with pytest.raises(InputError, match="runs, row 2, column 2"):
        table.column(1).vector()
    with pytest.raises(InputError, match="at least 3 columns"):
        table.column(2)


def test_an_empty_table_spreads_to_blanks():
    assert aligned(Cells.of("x", [None, ""])).spread([], width=2) == [[None, None], [None, None]]
