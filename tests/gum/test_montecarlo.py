import math

import numpy as np
import pytest
from pytest import approx
from scipy.special import ndtr, stdtr

from pressmet_xl.errors import InputError
from pressmet_xl.gum.model import Model
from pressmet_xl.gum.montecarlo import simulate
from pressmet_xl.gum.quantity import Quantity
from pressmet_xl.gum.summary import shortest_interval, symmetric_interval
from tests.gum.examples import published

IDENTITY, SUM, SQUARE = Model("y = x"), Model("y = a + b + c + d"), Model("y = x^2")
UNIT = Quantity(0, 1)


def assert_follows(samples, cdf):
    """Kolmogorov-Smirnov, at the 0.1 % level."""
    distance = abs(cdf(np.sort(samples)) - (np.arange(len(samples)) + 0.5) / len(samples)).max()
    assert distance < 1.95 / math.sqrt(len(samples))


@pytest.mark.parametrize(
    ("dof", "distribution", "cdf"),
    [
        (math.inf, None, ndtr),
        (math.inf, "t", ndtr),
        (3, "normal", ndtr),
        (1, None, lambda z: stdtr(1, z)),
        (4.5, "t", lambda z: stdtr(4.5, z)),
        (1e15, None, ndtr),
        (3, "rectangular", lambda z: 0.5 + z / 12**0.5),
        (math.inf, "triangular", lambda z: 0.5 + z / 6**0.5 - z * abs(z) / 12),
        (math.inf, "arcsine", lambda z: 0.5 + np.arcsin(np.clip(z / 2**0.5, -1, 1)) / math.pi),
    ],
)
def test_each_distribution(dof, distribution, cdf):
    run = IDENTITY.monte_carlo({"x": Quantity(5, 2, dof, distribution)}, 200_000, seed=1)
    assert_follows((run.samples - 5) / 2, cdf)


@pytest.mark.parametrize(
    ("distribution", "last", "u", "end", "holds"),  # JCGM 101 tables 2 to 4; the second end is 2√3(2 − 0.6^¼)
    [("normal", 1, 2, 3.92, True), ("rectangular", 1, 2, 3.8794, True), ("rectangular", 10, 10.149, 17.0, False)],
)
def test_sums_of_jcgm_101_9_2(distribution, last, u, end, holds):
    inputs = {name: Quantity(0, last if name == "d" else 1, distribution=distribution) for name in "abcd"}
    run = SUM.monte_carlo(inputs, 4 * 10**6, seed=1, probability=0.95)
    assert (run.u, *run.interval) == approx((u, -end, end), rel=2e-3)
    assert run.verdict.holds is holds


def test_mass_of_jcgm_101_9_3():
    model, inputs, example = published("JCGM101_9_3")
    run = model.monte_carlo(inputs, None, seed=1, probability=0.95, digits=1)
    assert (run.value, run.u) == approx((1.234, 0.075), abs=0.001)
    assert run.shortest == approx(example["published"]["mc_shortest95"], abs=0.005)  # the guide's own tolerance
    assert (run.verdict.holds, run.verdict.conclusive, run.verdict.tolerance) == (False, True, 0.005)


def test_trapezoid_of_ea_4_02_s10():
    model, inputs, _ = published("EA402_S10")
    run = model.monte_carlo(inputs, seed=1, probability=0.95)
    assert run.interval[1] / run.u == approx(1.83, abs=0.01)


def test_square_at_zero():
    run = SQUARE.monte_carlo({"x": Quantity(0, 10)}, 10**7, seed=1, probability=0.95)
    assert (run.value, run.u) == approx((100, 141.4), rel=5e-3)
    assert run.interval == approx((0.0982, 502.4), rel=0.03)  # 100·χ² at 1 dof
    assert run.shortest == approx((0, 384.1), rel=5e-3, abs=1e-6)
    assert "does not hold" in str(run.verdict)


def test_the_mean_of_readings_follows_t():
    run = IDENTITY.monte_carlo({"x": Quantity.from_readings([1, 2, 3, 4, 5, 6])}, 10**7, seed=1)
    assert run.u == approx(0.986, abs=0.004)
    assert run.warnings == ()


@pytest.mark.parametrize("r", [-1, -0.5, 0.8, 1])
def test_correlated_normals(r):
    inputs = {"a": Quantity(1, 3), "b": UNIT, "c": Quantity(2, 4), "d": Quantity(5, 0, distribution="rectangular")}
    run = SUM.monte_carlo(inputs, 200_000, seed=1, correlations=iter([("c", "a", r), ("b", "d", 0.5)]))
    assert_follows((run.samples - 8) / math.sqrt(26 + 24 * r), ndtr)


def test_correlated_readings_follow_the_multivariate_t():
    inputs = {"a": Quantity(0, 1, 4), "b": Quantity(0, 1, 4)}
    run = Model("y = a + b").monte_carlo(inputs, 200_000, seed=1, correlations={("a", "b"): 0.5})
    assert_follows(run.samples / 3**0.5, lambda z: stdtr(4, z))


@pytest.mark.parametrize(("name", "dof"), [("a", 3), ("b", 8), ("c", math.inf)])
def test_correlated_inputs_keep_their_own_t(name, dof):
    inputs = {"a": Quantity(0, 1, 3), "b": Quantity(0, 1, 8), "c": UNIT}
    run = simulate(lambda x: x[name], inputs, 100_000, seed=1, correlations={("a", "c"): 0.5, ("b", "c"): 0.5})
    assert_follows(run.samples, lambda z: stdtr(dof, z))
    assert "a, b, c differ in degrees of freedom" in run.warnings[0]


@pytest.mark.parametrize("trials", [260_001, None])
def test_a_seed_gives_the_same_trials_on_any_number_of_cores(trials):
    inputs = {"a": Quantity(0, 1, 9), "b": UNIT, "c": UNIT, "d": Quantity(0, 1, distribution="triangular")}
    options = {"correlations": {("b", "c"): 0.3}, "digits": 1}
    first = SUM.monte_carlo(inputs, trials, workers=1, **options)
    for workers in (2, 7):
        again = SUM.monte_carlo(dict(reversed(inputs.items())), trials, first.seed, workers=workers, **options)
        assert np.array_equal(first.samples, again.samples)
    assert len(np.unique(first.samples)) > 0.999 * first.trials
    assert SUM.monte_carlo(inputs, trials, first.seed + 1, **options).u != first.u


def test_adaptive_trials_grow_with_the_digits():
    coarse, fine = (simulate(lambda x: x["x"], {"x": Quantity(0, 2)}, None, 1, digits=n) for n in (2, 3))
    assert coarse.trials == 250_000
    assert 3e6 < fine.trials < 8e6  # an end scatters by 5.5/√M, so twice that is 0.005 at M = 5e6
    assert (fine.u, *fine.interval, fine.warnings) == (*(approx(x, abs=0.01) for x in (2, -4, 4)), ())


def test_an_adaptive_run_that_cannot_settle_says_so():
    run = IDENTITY.monte_carlo({"x": Quantity(0, 1, 1)}, None, seed=1)
    assert run.trials == 10**7
    assert "has no standard deviation" in run.warnings[0]
    assert "not stable" in run.warnings[1]


def test_few_trials_give_no_firm_verdict():
    run = IDENTITY.monte_carlo({"x": Quantity(0, 9)}, 5000, seed=1)
    assert "too few" in run.warnings[0]
    assert "too close to call" in str(run.verdict)
    assert IDENTITY.monte_carlo({"x": UNIT}, seed=1).verdict[:2] == (True, True)


@pytest.mark.parametrize("order", ["drawn", "sorted", "tied"])
@pytest.mark.parametrize(("count", "probability"), [(101, 0.9), (50_001, 0.95), (50_000, 0.9545), (30_000, 0.1)])
def test_intervals_are_the_order_statistics_of_7_7(count, probability, order):
    drawn = np.random.default_rng(1).gamma(3, size=count)
    samples = {"drawn": drawn, "sorted": np.sort(drawn), "tied": drawn.round()}[order]
    y, q = np.sort(samples), int(probability * count + 0.5)
    r = int((count - q + 1) / 2)
    assert symmetric_interval(samples, probability) == (y[r - 1], y[r + q - 1])
    best = (y[q:] - y[:-q]).argmin()
    assert shortest_interval(samples, probability) == (y[best], y[best + q])


def test_histogram_is_the_density():
    histogram = IDENTITY.monte_carlo({"x": UNIT}, seed=1).histogram(40)
    assert histogram.density == approx(np.diff(ndtr(histogram.edges)) / np.diff(histogram.edges), abs=0.005)
    assert histogram.counts.sum() == approx(999_000, abs=2)


def test_nothing_uncertain():
    run = SQUARE.monte_carlo({"x": 0.1}, None)
    assert (run.value, run.u, run.interval, run.verdict.holds) == (0.1**2, 0, (0.1**2, 0.1**2), True)
    assert run.histogram().counts.max() == run.trials


def test_it_runs_where_there_is_no_derivative():
    run = Model("y = abs(x)").monte_carlo({"x": UNIT}, seed=1)
    assert (run.value, run.verdict) == (approx(math.sqrt(2 / math.pi), abs=0.002), None)
    assert "no derivative by x" in run.warnings[0]


def test_trials_outside_the_domain_name_the_symbol():
    inputs = {"z": UNIT, "x": Quantity(1, 0.3)}
    with pytest.raises(InputError, match=r"outside the domain of y: sqrt\(x\) has no finite value at x = -"):
        Model("y = z + sqrt(x)").monte_carlo(inputs, seed=1)
    with pytest.raises(InputError, match=r"outside the model's domain: .* x = -"):
        simulate(lambda draws: np.sqrt(draws["x"]), inputs, seed=1)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"trials": 10}, "trials: must be a whole number from 44"),
        ({"trials": 1e12}, "trials"),
        ({"trials": "many"}, "trials"),
        ({"seed": -1}, "seed"),
        ({"workers": 0}, "workers"),
        ({"probability": 95}, "probability"),
        ({"trials": None, "probability": 0.999999}, "too close to 1"),
        ({"correlations": {("a", "b"): 0.5}}, "b: .* this one is rectangular"),
        ({"inputs": {"a": Quantity([1, 2], 1)}}, "a: Monte Carlo takes one value"),
        ({"inputs": {"a": Quantity(0, 1e200)}}, "too widely"),
        ({"function": lambda x: x["a"][:5]}, "one real number for each trial"),
        ({"budget": IDENTITY.budget({"x": UNIT}, probability=0.9)}, "the budget is for 0.9"),
    ],
)
def test_refusals(options, message):
    usual = {"function": lambda x: x["a"], "inputs": {"a": UNIT, "b": Quantity(0, 1, distribution="rectangular")}}
    with pytest.raises(InputError, match=message):
        simulate(**usual | options)
