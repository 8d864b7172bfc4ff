import math
import pickle

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from pressmet_xl.errors import InputError
from pressmet_xl.gum.expression import text
from pressmet_xl.gum.model import Model
from pressmet_xl.gum.parser import MAX_CHAIN, MAX_NESTING
from pressmet_xl.gum.quantity import Quantity


@pytest.mark.parametrize(
    ("equation", "value"),
    [
        ("y = -x^2", -9),
        ("y = 2^x^2", 512),
        ("y = 2**-x", 0.125),
        ("y = 36/x/2*4", 24),
        ("y = 10 - x - 2", 5),
        ("y = +x - -1.5e1 + .5", 18.5),
        ("y = 2 × x² − x³ ÷ 9·1e−1", 17.7),
        ("y = SQRT(x) * PI() / π / pi", math.sqrt(3) / math.pi),
        ("a = x + 1  # first; still a comment\r\n\n b = (a *\n 2); y = b - a;", 4),
        ("x * 2", 6),
    ],
)
def test_syntax(equation, value):
    assert Model(equation).budget({"x": 3}).value == approx(value)


def test_any_sensible_name_is_a_variable():
    names = ["E", "e", "gamma", "lambda", "R", "u1", "T", "t", "ρ_a", "Δp", "µ", "A₀", "I", "exp", "if", "nan", "_x"]
    model = Model("y = " + " + ".join(f"{index}*{name}" for index, name in enumerate(names)))
    assert model.budget(dict.fromkeys(names, 1)).sensitivities == {name: index for index, name in enumerate(names)}


@pytest.mark.parametrize(
    ("equation", "message"),
    [
        ("__import__('os')", "'__import__' is not a function"),
        ("y = x.real", "column 6: .* found '.'"),
        ("y = x[0]", r"found '\['"),
        ("9**9**9", "no input"),
        ("y = x + 9**9**9", r"9\^\(9\^9\) is undefined or too large"),
        ("y = x + 1/0", "1/0 is undefined"),
        ("y = x * 1e999", "1e999 is outside"),
        ("y = x * 1e-999", "1e-999 is outside"),
        ("y = 2x", "found 'x'"),
        ("y = 1,5 * x", "decimals with a point"),
        ("y = sqr(x)", "did you mean 'sqrt'"),
        ("a = x\ny = a +", "line 2, column 8: .* the end of the line"),
        ("y = (x", r"or '\)'"),
        ("y = x)", r"found '\)'"),
        ("y == x", "found '='"),
        ("y = y + x", "y is used before"),
        ("y = a; a = x", "a is used before"),
        ("a = x; a = 2*x", "a is defined twice"),
        ("a = x; y = x", "a is never used"),
        ("pi = x", "constant"),
        (" # nothing", "empty"),
        (None, "as text"),
        pytest.param("(" * 4000 + "x" + ")" * 4000, "nested more than 32", id="brackets"),
        pytest.param("-" * 4000 + "x", "nested more than 32", id="signs"),
        pytest.param("x^" * 4000 + "x", "nested more than 32", id="powers"),
        pytest.param("x+" * 4000 + "x", "more than 100 operations", id="chain"),
        pytest.param("x" * 10_001, "10000 characters", id="length"),
        pytest.param(
            ";".join(f"a{i + 2} = sin(a{i + 1})*cos(a{i})" for i in range(60)), "too long to write out", id="doubling"
        ),
    ],
)
def test_refusals(equation, message):
    with pytest.raises(InputError, match=message):
        Model(equation)


def test_models_at_the_limits_work():
    nested = Model("sin(" * MAX_NESTING + "x" + ")" * MAX_NESTING)
    assert nested.budget({"x": 0}).sensitivities["x"] == 1
    chain = Model("sqrt(" + "+".join(f"x{i}" for i in range(MAX_CHAIN)) + ")")
    assert chain.budget({name: Quantity(1, 1) for name in chain.inputs}).u == approx(0.5)


def test_log_is_natural_and_says_so():
    budget = Model("y = log(x)").budget({"x": math.e})
    assert budget.value == 1
    assert "write ln or log10" in budget.warnings[0]


def test_a_model_can_go_to_another_process():
    assert pickle.loads(pickle.dumps(Model("p = F/A"))).inputs == ("F", "A")


_ATOMS = st.sampled_from(["x", "z", "0", "1", "2", "2.5", "pi", "1e300"])
_SHAPES = ["{}+{}", "{}-{}", "{}*{}", "{}/{}", "{}^{}", "({})/({})", "({})^-({})", "-{}*ln({})", "abs({})-({})"]
_TEXTS = st.recursive(_ATOMS, lambda part: st.builds(str.format, st.sampled_from(_SHAPES), part, part), max_leaves=12)


@given(_TEXTS)
def test_any_expression_prints_back_and_gives_a_budget_or_a_message(equation):
    try:
        model = Model(f"x + {equation}")
        budget = model.budget({name: Quantity(2, 0.1) for name in model.inputs})
    except InputError as error:
        assert error.where
    else:
        assert Model(text(model.lines[0].expression)).lines == model.lines
        assert math.isfinite(budget.value + budget.u)
