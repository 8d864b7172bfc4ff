"""`pressmet propagate`, against derivatives worked by hand."""

import json
import math

import pytest

from pressmet_xl.xlsx.bare import bare_package
from pressmet_xl.xlsx.model import Name
from tests.legacy.making import book_of
from tests.legacy.test_commands import run, written

BALANCE = """
Mass|50
Gravity|9.80665
Area|4.9E-5
Expansion|9E-6
Temperature|23
Distortion|7E-13
Force|=B1*B2
Nominal|=B7/(B3*(1+B4*(B5-20)))
Pressure|=B8/(1+B6*B8)|Pa
"""


def propagated(path, result, *inputs, more=()):
    done = run("propagate", path, "--result", result, *(f"--input={text}" for text in inputs), *more, "--json")
    assert done.exit_code == 0, done.stderr
    return json.loads(done.stdout)


def of_formula(folder, formula, x, u, more=()):
    return propagated(written(folder, f"{x}|={formula}"), "B1", f"A1={u}", more=more)


def test_the_budget_of_a_pressure_balance(tmp_path):
    spreads = [5e-5, 5e-6, 5e-10, 1e-6, 0.1, 1e-13]
    report = propagated(
        written(tmp_path, BALANCE), "'Calc'!B9", *(f"'Calc'!B{n}={u}" for n, u in enumerate(spreads, 1))
    )
    thermal = 1 + 9e-6 * 3
    q = 50 * 9.80665 / (4.9e-5 * thermal)
    outer = 1 / (1 + 7e-13 * q) ** 2
    slopes = [outer * q * c for c in (1 / 50, 1 / 9.80665, -1 / 4.9e-5, -3 / thermal, -9e-6 / thermal, -q)]
    u = math.hypot(*(c * spread for c, spread in zip(slopes, spreads, strict=True)))
    assert [row["sensitivity"] for row in report["budget"]] == pytest.approx(slopes, rel=1e-11)
    expected = {"value": q / (1 + 7e-13 * q), "u": u, "k": 2.0000024, "U": 2.0000024 * u}
    result = report["results"]["result"]
    assert (result.pop("dof"), result.pop("unit")) == (None, "Pa")
    assert result == pytest.approx(expected, rel=1e-7)
    assert (report["warnings"], report["budget"][0]["label"]) == ([], "Mass")


@pytest.mark.parametrize(
    ("formula", "x", "u", "slope"),
    [
        ("1E8+1E-3*A1", 5, 1e-6, 1e-3),
        ("1E8+1E-9*A1", 0, 1e-3, 1e-9),
        ("(1E8+A1)-1E8", 0.25, 1e-6, 1),
        ("1E7*(1+A1*1E7)", 0, 1e-13, 1e14),
        ("10^A1", 1, 0.1, 10 * math.log(10)),
        ("3*A1", 2, 0, 3),
        ("3*A1+1", 0, 0, 3),
        ("SQRT(A1)", 1e-27, 1e-29, 0.5 / math.sqrt(1e-27)),
        ("LN(A1)", 0.01, 0.1, 100),
        ("1/A1", 0.01, 0.1, -1e4),
        ("SIN(A1)", 1000, 0.001, math.cos(1000)),
        ("MAX(A1,0)", 0.03, 0.1, 1),
        ("MAX(A1,0)", -5, 0.1, 0),
        ("IF(A1>5,3*A1,A1)", 4.9, 1e-4, 1),
        ("A1^2", 0, 10, 0),
        ("A1^3", 0, 10, 0),
        ("COS(A1)", 1e-4, 1e-4, -math.sin(1e-4)),
    ],
)
def test_sensitivities(tmp_path, formula, x, u, slope):
    found = of_formula(tmp_path, formula, x, u)["budget"][0]["sensitivity"]
    assert found == pytest.approx(slope, rel=1e-9, abs=0)


@pytest.mark.parametrize(
    ("formula", "x", "u", "words"),
    [
        ("A1^2", 0, 10, "not linear"),
        ("ABS(A1)", 0, 1, "not linear"),
        ("IF(A1>5,A1+0.2,A1)", 4.8, 0.1, "step"),
        ("INT(A1)", 4.5, 0.01, "steps"),
        ("VLOOKUP(A1,{0,1;5,2},2)*A1", 4, 0.01, "steps"),
        ("SQRT(A1)", 0.1, 0.1, "no result"),
        ("2+3", 1, 0.1, "does not depend on 'Calc'!A1"),
        ("0*A1", 1, 0.1, "does not depend on 'Calc'!A1 near"),
    ],
)
def test_warnings(tmp_path, formula, x, u, words):
    assert words in " ".join(of_formula(tmp_path, formula, x, u)["warnings"])


def test_a_product_of_two_zeros_is_not_linear(tmp_path):
    assert "not linear" in " ".join(propagated(written(tmp_path, "0|0|=A1*B1"), "C1", "A1=1", "B1=1")["warnings"])


def test_rounding_does_not_hide_an_uncertainty(tmp_path):
    report = of_formula(tmp_path, "ROUND(A1*3,1)", 1.234, 0.001)
    assert [report["results"]["result"][key] for key in ("value", "u")] == pytest.approx([3.7, 0.003], rel=1e-12)
    assert "rounds" in report["warnings"][0]


def test_an_input_that_is_a_formula_still_passes_on_other_inputs(tmp_path):
    report = propagated(written(tmp_path, "1|=A1*3|=B1*2"), "C1", "A1=0.1", "B1=0.4")
    assert report["results"]["result"]["u"] == pytest.approx(2 * math.hypot(0.3, 0.4), rel=1e-12)
    assert "holds a formula" in report["warnings"][0]


@pytest.mark.parametrize(
    ("quote", "u", "dof"),
    [
        ("3 %", 3, None),
        ("20ppm", 0.002, None),
        ("0,5", 0.5, None),
        ("C1", 0.25, None),
        ("0.3 rectangular", 0.3 / math.sqrt(3), None),
        ("0.2 k=2, dof=9", 0.1, 9),
    ],
)
def test_ways_to_quote(tmp_path, quote, u, dof):
    result = propagated(written(tmp_path, "-100|=A1|=1/4"), "B1", f"A1={quote}")["results"]["result"]
    assert (result["u"], result["dof"]) == pytest.approx((u, dof))


def test_names_other_sheets_and_correlation(tmp_path):
    book = book_of("=first+INDIRECT(\"'It''s = 2'!B1\")", **{"It's = 2": "1|2"})
    book.names += [Name("first", "'It''s = 2'!$A$1"), Name("answer", "Calc!$A$1")]
    (tmp_path / "named.xlsx").write_bytes(bare_package(book))
    more = ("--correlation", "first", "'It''s = 2'!B1", 1)
    report = propagated(tmp_path / "named.xlsx", "answer", "first=3", "'It''s = 2'!$B$1=4", more=more)
    assert report["results"]["result"]["u"] == pytest.approx(7)


def test_monte_carlo_finds_what_first_order_misses(tmp_path):
    report = of_formula(tmp_path, "A1^2", 0, 10, ("--trials", 10_000, "--seed", 1))
    assert report["results"]["result"]["u"] == 0
    assert report["monte_carlo"]["result"]["u"] == pytest.approx(100 * math.sqrt(2), rel=0.06)
    assert report["monte_carlo"]["result"]["verdict"]["holds"] is False


def test_what_a_person_sees(tmp_path):
    done = run("propagate", written(tmp_path, BALANCE), "--result", "B9", "--input", "B3=10 ppm")
    assert "result = (10006450 ± 200) Pa, k = 2.00" in done.stdout
    assert "Area" in done.stdout


@pytest.mark.parametrize(
    ("result", "given", "words"),
    [
        ("Clac!B1", "A1=1", "did you mean 'Calc'"),
        ("B1:B2", "A1=1", "not one cell"),
        ("B1", "A1", "has no uncertainty"),
        ("B1", "A1=-1", "negative"),
        ("B1", "A1=1,234", "ambiguous"),
        ("B1", "A1=1 bar", "write CELL=U"),
        ("B1", "A1=1 k=2 triangular", "either"),
        ("B1", "A9=1", "holds nothing"),
        ("B1", "C1=1", "retype it as a number"),
        ("B1", "G1=1 %", "absolute"),
        ("A1", "G1=1", "typed number"),
        ("D1", "A1=1", "MACRO"),
        ("E1", "A1=1", "#DIV/0!"),
        ("F1", "A1=1", "RAND"),
        ("H1", "G1=1", "no slope"),
    ],
)
def test_refusals(tmp_path, result, given, words):
    path = written(tmp_path, "2|=A1*3|'1.5|=IFERROR(Macro(A1),0)|=A1/0|=A1+RAND()|0|=SQRT(G1)")
    done = run("propagate", path, "--result", result, "--input", given)
    assert done.exit_code == 2
    assert words in done.stderr
