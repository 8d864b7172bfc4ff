"""Every function, through xlwings' Windows call path, with values as COM delivers them."""

import io
import re
import sys
from types import SimpleNamespace

import pytest

from pressmet_xl.udfs.cells import Cells
from pressmet_xl.udfs.registry import XLWINGS_MODULE, all_udfs
from pressmet_xl.xlsx.values import CellError
from tests.udfs.com import COM_ERRORS, MISSING, call, call_com, server, to_com

every_udf = pytest.mark.parametrize("udf", all_udfs().values(), ids=all_udfs())
CALCULATING = {name: udf for name, udf in all_udfs().items() if name != "PM_WHY"}
every_calculation = pytest.mark.parametrize("udf", CALCULATING.values(), ids=CALCULATING)


def table(result):
    assert not isinstance(result, CellError), result.reason
    return result if isinstance(result, list) else [[result]]


def with_last_cell(raw, value):
    rows = [list(row) for row in Cells.of("", raw).values]
    rows[-1][-1] = value
    return rows


@every_udf
def test_the_example_comes_out_as_expected_and_as_headless(udf):
    example = udf.example
    result = table(call(udf.name, *example.arguments))
    assert result == table(udf.call(*example.arguments))
    known = [(r, c, value) for r, row in enumerate(example.expected) for c, value in enumerate(row) if value != ""]
    assert known, "the example must expect something"
    for row, column, expected in known:
        near = type(expected) is float and pytest.approx(expected, rel=0, abs=example.tolerance * (abs(expected) or 1))
        assert result[row][column] == (expected if near is False else near), (row, column)


@every_calculation
def test_an_error_cell_in_any_argument_is_passed_on_and_named(udf):
    given = [*udf.example.arguments, *[None] * (len(udf.arguments) - len(udf.example.arguments))]
    for index, argument in enumerate(udf.arguments):
        result = call(udf.name, *given[:index], with_last_cell(given[index], CellError("#N/A")), *given[index + 1 :])
        assert result == CellError("#N/A")
        assert result.reason.startswith(f"{udf.name}: {argument.name}")


@every_calculation
def test_a_blank_optional_argument_is_the_same_as_an_omitted_one(udf):
    values = [to_com(raw) for raw in udf.example.arguments]
    spare = len(udf.arguments) - len(values)
    answers = [call_com(udf.name, *values, *[nothing] * spare) for nothing in (MISSING, None, "", ((None,), ("",)))]
    assert answers == [call_com(udf.name, *values)] * 4


@every_calculation
def test_no_bad_value_ends_in_an_unexpected_failure(udf):
    for index in range(len(udf.example.arguments)):
        for bad in (None, "abc", True, [[1, 2], [3, 4]]):
            given = list(udf.example.arguments)
            given[index] = bad
            result = call(udf.name, *given)
            assert "unexpectedly" not in getattr(result, "reason", ""), (udf.arguments[index].name, bad)


@every_udf
def test_xlwings_sees_the_same_signature_as_our_wrapper(udf):
    server()
    written = io.StringIO()
    module = SimpleNamespace(function=getattr(sys.modules[XLWINGS_MODULE], udf.name))
    sys.modules["xlwings.udfs"].generate_vba_wrapper(XLWINGS_MODULE, module, written, SimpleNamespace(Name="a.xlam"))
    theirs = re.search(rf"Function {udf.name}\((.*)\)", written.getvalue())[1]
    assert theirs == ", ".join("Optional " * each.optional + each.name for each in udf.arguments)


@pytest.mark.parametrize("readings", [((1.0,), (2.0,), (6.0,)), ((1.0, 2.0, 6.0),), (1.0, 2.0, 6.0), (1, 2, 6)])
def test_columns_rows_array_constants_and_integers(readings):
    assert call_com("PM_TYPE_A", readings) == pytest.approx([3, 7**0.5, (7 / 3) ** 0.5, 2])


@pytest.mark.parametrize(("code", "number"), COM_ERRORS.items())
def test_no_error_code_is_taken_for_a_number_or_a_blank(code, number):
    shown = "#VALUE!" if code in ("#SPILL!", "#CALC!") else code
    assert call_com("PM_TYPE_A", ((1.0,), (number,), (3.0,))).startswith(
        f"{shown} PM_TYPE_A: readings, row 2: holds {code}"
    )
    assert call_com("PM_COVERAGE_FACTOR", 4.0, number).startswith(f"{shown} PM_COVERAGE_FACTOR: probability")


def test_an_error_value_yet_to_be_invented_is_an_error():
    assert call_com("PM_TYPE_A", (1.0, 2.0, COM_ERRORS["#CALC!"] + 9)).startswith("#VALUE! ")


def test_a_reason_names_the_cell_by_its_address():
    result = call("PM_POLYFIT", [1, 2, 3], [[1, "x", 3]], 1, origins=["", "Run 2/10/26"])
    assert result.reason.startswith("PM_POLYFIT: y, cell 'Run 2'!AA10: holds text")
