import math
import tomllib

import numpy as np
import pytest
from numpy.testing import assert_allclose
from pytest import approx

from pressmet_xl.errors import InputError
from pressmet_xl.gum.budget import linear_budget
from pressmet_xl.gum.expression import text
from pressmet_xl.gum.model import Model
from pressmet_xl.gum.quantity import Quantity
from tests.gum.examples import published
from tests.support import reference, shared


@pytest.mark.parametrize("key", ["GUM_H1", "JCGM101_9_3", "EA402_S2", "EA402_S10", "M3003_K8_deadweight"])
def test_published_budgets(key):
    model, inputs, example = published(key)
    budget, expected = model.budget(inputs), example["recomputed"]
    assert (budget.value, budget.u, budget.dof) == approx(
        (expected["y"], expected["u"], expected["dof"] or math.inf), rel=1e-10
    )
    assert sum(budget.shares.values()) == approx(1)
    assert bool(budget.warnings) == ("u_second_order" in example["published"])


@pytest.mark.parametrize(("key", "second_order"), [("GUM_H1", "33.8"), ("JCGM101_9_3", "0.075")])
def test_the_warning_gives_the_second_order_u_of_the_guides(key, second_order):
    model, inputs, _ = published(key)  # GUM H.1.7 prints 34 nm; JCGM 101 table 6, 0.0750 mg
    assert float(model.budget(inputs).warnings[0].split("about ")[1].split(";")[0]) == approx(float(second_order), 0.01)


@pytest.mark.parametrize("name", ["R", "X", "Z"])
def test_correlated_readings_of_gum_h2(name):
    example = reference("gum_examples.json")["GUM_H2"]
    model = Model(example["model"][name])
    readings = {"V": example["V_volt"], "I": np.array(example["I_mA"]) / 1000, "phi": example["phi_rad"]}
    r = {(a, b): np.corrcoef(readings[a], readings[b])[0, 1] for a in model.inputs for b in model.inputs if a < b}
    budget = model.budget({key: Quantity.from_readings(readings[key]) for key in model.inputs}, r)
    assert (budget.value, budget.u, budget.dof) == approx((*example["recomputed"][name], 4), rel=1e-10)
    assert sum(budget.shares.values()) == approx(1)


def test_the_sample_job():
    job = tomllib.loads(shared("jobs/budget.toml").read_text(encoding="utf-8"))
    job["inputs"]["lam"]["standard"] = 8e-14  # 10 %
    inputs = {
        name: Quantity(row["value"], row.get("standard") or row["rectangular"] / 3**0.5, row.get("dof", math.inf))
        for name, row in job["inputs"].items()
    }
    budget = Model(job["model"]).budget(inputs)
    assert (budget.value, budget.u) == approx((10000022.180088, 102.851126), abs=1e-6)
    assert budget.dof == approx(22.43846, abs=1e-5)
    assert budget.warnings == ()


def test_exact_inputs():
    model = Model("y = 3*x + z")
    budget = model.budget({"x": Quantity(1), "z": Quantity(2, 0.5, 4)})
    assert (budget.sensitivities["x"], budget.u, budget.dof) == (3, 0.5, 4)
    budget = model.budget({"x": Quantity(1, 0, 3), "z": 2})
    assert (budget.u, budget.dof, budget.U, budget.shares, budget.warnings) == (0, math.inf, 0, {"x": 0, "z": 0}, ())


@pytest.mark.parametrize("equation", ["y = x^n", "y = (-2)^n + x^2 - 4"])
def test_an_exact_input_needs_no_derivative(equation):
    budget = Model(equation).budget({"x": Quantity(-3, 0.01), "n": 2})
    assert (budget.value, budget.u, budget.contributions["n"], budget.warnings) == (9, 0.06, 0, ())
    assert math.isnan(budget.sensitivities["n"])


@pytest.mark.parametrize(
    ("equation", "x", "message"),
    [
        ("y = x^2", Quantity(0, 10), "in x take u from 0 to about 141"),
        ("y = x^3", Quantity(0, 1), "in x take u from 0"),
        ("y = x^2", Quantity([50, 0, 1], 1), "at 2 of 3 points, first at point 2"),
        ("y = ln(x)", Quantity(1, 2), "within one standard uncertainty of x"),
    ],
)
def test_a_curved_model_warns(equation, x, message):
    (warning,) = Model(equation).budget({"x": x}).warnings
    assert "not linear here" in warning
    assert message in warning


def test_correlated_terms_that_cancel_do_not_look_curved():
    budget = Model("y = a/b").budget({"a": Quantity(3, 0.03), "b": Quantity(7, 0.07)}, {("a", "b"): 1})
    assert (budget.u, budget.warnings) == (approx(0, abs=1e-9), ())


@pytest.mark.parametrize("factor", ["1e-200", "1e200"])
def test_a_straight_model_is_straight_at_any_scale(factor):
    assert Model(f"y = {factor}*x").budget({"x": Quantity(1, 1)}).warnings == ()


def test_one_input_used_twice_is_one_input():
    budget = Model("y = x + x").budget({"x": Quantity(1, 1, 4)})
    assert (budget.u, budget.dof) == (2, 4)


def test_welch_satterthwaite_does_not_pass_silently():
    model, r = Model("y = a + b"), [("a", "b", 1)]
    budget = model.budget(dict.fromkeys("ab", Quantity(1, 1, 4)), r)
    assert (budget.u, budget.dof) == (2, 4)
    assert "Welch-Satterthwaite does not apply" in budget.warnings[0]
    assert model.budget(dict.fromkeys("ab", Quantity(1, 1)), r).warnings == ()


def test_power_of_ten():
    assert Model("y = 10^x").budget({"x": Quantity(1, 0.1)}).u == approx(2.3026, abs=5e-5)


def test_a_small_sensitivity_beside_large_ones():
    budget = Model("y = 1e12*a + 1e-9*b^2").budget({"a": Quantity(1e3, 1), "b": Quantity(3, 1)})
    assert budget.sensitivities["b"] == approx(6e-9, rel=1e-15, abs=0)


@pytest.mark.parametrize(
    ("equation", "derivative"),
    [
        ("y = 3*x + z", "3"),
        ("y = x - x + z", "0"),
        ("y = m*g/(x*(1 + k*p))", "-m*g/(x^2*(1 + k*p))"),
        ("y = pi*x^2/4", "pi*x/2"),
        ("y = x^1.1", "1.1*x^0.1"),
        ("y = sqrt(x^2 + z^2)", "x/sqrt(x^2 + z^2)"),
        ("y = z - x*z*(1 - x)", "x*z - (1 - x)*z"),
        ("F = m*g; A = x*(1 + k); y = F/A", "-F*(1 + k)/A^2"),
    ],
)
def test_derivatives_are_short(equation, derivative):
    assert text(Model(equation).derivatives["x"]) == derivative


def test_every_line_can_be_read():
    assert Model("F = m*g; p = F/A").evaluate({"m": 5, "g": Quantity(10, 1), "A": 2}) == {"F": 50, "p": 25}


def test_arrays_give_what_each_point_gives():
    model, r = Model("y = a*exp(b) + c"), {("a", "b"): -0.4}
    a, u_b = np.array([[0.0], [2.0]]), np.array([0.0, 0.1, 0.2])

    def figures(a, u_b):
        budget = model.budget({"a": Quantity(a, 0.1, 5), "b": Quantity(1, u_b, 9), "c": Quantity(0, 0.1, 3)}, r)
        return [budget.value, budget.u, budget.dof, budget.U, *budget.sensitivities.values(), *budget.shares.values()]

    whole = np.array(figures(a, u_b))
    for i, j in np.ndindex(2, 3):
        assert_allclose(whole[:, i, j], figures(a[i, 0], u_b[j]), rtol=1e-13)


X = Quantity(0, 1)


@pytest.mark.parametrize(
    ("equation", "inputs", "message"),
    [
        ("y = rho*g", {"rh0": 1, "g": 1}, "unknown name 'rho'.*'rh0'"),
        ("y = x", {"x": 1, "z": 1}, "z: the model does not use"),
        ("y = x*pi", {"x": 1, "pi": 1}, "pi: .* constant"),
        ("a = x; y = a", {"x": 1, "a": 1}, "a: the model calculates"),
        ("y = x", {"x": "1"}, "x: '1' is not a number"),
        ("y = x + z", {"x": [1, 2], "z": [1, 2, 3]}, "z: its shape"),
        ("y = 1/(1/x)", {"x": X}, "y is undefined at the estimates: 1/x .* at x = 0"),
        ("y = 1/(x*x)", {"x": 1e200}, r"x\*x has no finite value"),
        ("y = x^0.5", {"x": -1}, "at x = -1"),
        ("a = x - 2; y = ln(a)", {"x": [3, 1]}, r"ln\(a\) has no finite value at a = -1"),
        ("y = abs(x)", {"x": X}, "no derivative by x at x = 0"),
        ("y = z + sqrt(x)", {"z": X, "x": Quantity([1, 0], 1)}, "no derivative by x at x = 0"),
        ("y = sqrt(x^2 + z^2)", {"x": X, "z": X}, "no derivative by x at x = 0, z = 0"),
        ("y = z + 1e300*x", {"z": X, "x": Quantity(1, 1e300)}, "x: its contribution is too large"),
    ],
)
def test_refusals(equation, inputs, message):
    with pytest.raises(InputError, match=message):
        Model(equation).budget(inputs)


@pytest.mark.parametrize(
    ("correlations", "message"),
    [
        ([("a", "b", 0.9), ("a", "c", 0.9), ("b", "c", -0.9)], "no quantities can have"),
        ([("a", "b", 0.1), ("b", "a", 0.2)], "given twice"),
        ({("a", "d"): 0.1}, "'d' is not an input"),
        ({("a", "a"): 0.1}, "itself"),
        ({("a", "b"): 1.1}, "from -1 to 1"),
        ([("a", "b")], "two names and a coefficient"),
    ],
)
def test_bad_correlations_are_refused(correlations, message):
    with pytest.raises(InputError, match=message):
        Model("y = a + b + c").budget(dict.fromkeys("abc", X), correlations)


def test_a_budget_from_sensitivities_alone():
    inputs = {"a": Quantity(0, 1, 4), "b": Quantity(0, 2)}
    budget = linear_budget(7, inputs, {"b": -2, "a": 3})
    assert (budget.value, budget.u, budget.contributions) == (7, 5, {"a": 3, "b": -4})
    assert budget.dof == approx(625 / (81 / 4))
    assert linear_budget(7, inputs, {"a": [3, 4], "b": -2}, {("a", "b"): 1}).u == approx([1, 0])
    with pytest.raises(InputError, match="b: give both"):
        linear_budget(7, inputs, {"a": 3})
