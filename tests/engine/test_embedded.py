"""What LibreOffice cannot show, because it differs from Excel there; the values are worked by hand."""

import pytest

from pressmet_xl.engine.embedded import Engine
from pressmet_xl.engine.functions import knows
from pressmet_xl.xlsx.address import Address, Area
from pressmet_xl.xlsx.model import ListObject, Name
from pressmet_xl.xlsx.values import CellError
from tests.legacy.making import book_of

DATA = "Piece|Mass|Double\nA|1\nB|2\nC|4\nTotal|7\n=TRUE|=NA()"


def result(formula):
    book = book_of(f"={formula}", Data=DATA)
    book.sheets["Data"].tables.append(ListObject("Set", Area.parse("A1:C5"), ("Piece", "Mass", "Double"), True, True))
    return Engine(book).value(Address("Calc", 1, 1))


@pytest.mark.parametrize(
    ("formula", "value"),
    [
        ('1E-27&""', "1E-27"),
        ('1.23456789012345E-5&""', "1.23456789012345E-05"),
        ("SUM(Data!A6,1)", 1),
        ("AVERAGE(Data!A5:B5,Data!A6)", 7),
        ("SUMSQ(Data!A6,2)", 4),
        ("COUNT(Data!A6:B6)", 0),
        ("SUMPRODUCT(Data!B2:B4>1)", 0),
        ('TRUE>"z"', True),
        ("Data!A6=1", False),
        ('MATCH("1",Data!B2:B4,0)', CellError("#N/A")),
        ("ROW(A1)+COLUMNS($A1:A1)", 2),
        ("SUM(Set[Mass])", 7),
        ("Set[[#Totals],[Mass]]", 7),
        ("COUNTA(Set[[#Headers],[Piece]:[Mass]])", 2),
        ('VLOOKUP("B",Set,2,0)', 2),
        ("SUM(Set[[#All],[Mass]])", 14),
        ("SUM(Data!B2:Data!B4)", 7),
    ],
)
def test_worked_values(formula, value):
    assert result(formula) == value


def test_a_table_row_refers_to_itself():
    book = book_of("Mass|Double\n1|=Set[[#This Row],[Mass]]*2\n3|=Set[[#This Row],[Mass]]*2")
    book.sheets["Calc"].tables.append(ListObject("Set", Area.parse("A1:B3"), ("Mass", "Double"), True, False))
    assert list(Engine(book).values().values()) == [2, 6]


def test_long_runs_of_rewritten_formulas_keep_their_own_rows():
    book = book_of("\n".join(f"{n}|=IF(A{n}>limit,SUM($A$12:A{n}),above)|=IF(A{n}>limit,A{n},0)" for n in range(1, 31)))
    book.names += [Name("limit", "1"), Name("above", "Calc!$A1")]
    values = Engine(book).values()
    assert [values["Calc", n, 2] for n in range(2, 31)] == [
        sum(range(min(n, 12), max(n, 12) + 1)) for n in range(2, 31)
    ]
    assert [values["Calc", n, 3] for n in range(2, 31)] == list(range(2, 31))


def test_set_recalculates_what_depends_on_the_cell():
    engine = Engine(book_of("1E-27|=MATCH(A1,A2:B2,0)\n1E-27|2E-27"))
    assert engine.value(Address("Calc", 1, 2)) == 1
    engine.set(Address("Calc", 1, 1), 2e-27)
    assert engine.value(Address("Calc", 1, 2)) == 2


def test_our_functions_get_an_omitted_argument_as_blank_text():
    engine = Engine(book_of("=[1]!PM_ECHO(1,,3)"), {"PM_ECHO": lambda *arguments: repr(arguments)})
    assert engine.value(Address("Calc", 1, 1)) == "(1.0, '', 3.0)"


def test_knows_only_what_is_shown_to_be_right():
    assert [knows(name) for name in ("STDEV.S", "PM_TYPE_A", "PM_NOTHING", "BESSELJ")] == [True, True, False, False]
