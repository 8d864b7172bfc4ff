import math

import pytest

from pressmet_xl.errors import InputError
from pressmet_xl.gum.rounding import fixed, format_result


@pytest.mark.parametrize(
    ("arguments", "expected"),
    [
        ((0.99627, 0.1, 1), "1.0 ± 0.1"),
        ((12.346, 0.0996), "12.35 ± 0.10"),
        ((1, 0.0995), "1.00 ± 0.10"),
        ((1, 0.0994), "1.000 ± 0.099"),
        ((123, 0), "123"),
        ((-0.0, 0), "0"),
        ((0.1 + 0.2, 0), "0.3"),
        ((10000022.18, 218.4), "10000020 ± 220"),
        ((-3, 996), "0 ± 1000"),
        ((4.903e-5, 9.8e-10), "0.00004903000 ± 0.00000000098"),
    ],
)
def test_statement(arguments, expected):
    assert format_result(*arguments) == expected


@pytest.mark.parametrize(
    ("x", "places", "expected"),
    [(1.005, 2, "1.01"), (-2.5, 0, "-3"), (-1e-9, 3, "0.000"), (999.96, 1, "1000.0"), (1e30, 1, f"1{'0' * 30}.0")],
)
def test_fixed(x, places, expected):
    assert fixed(x, places) == expected


@pytest.mark.parametrize("arguments", [(1, -1), (math.nan, 1), (1, math.inf), (1, 1, 0), (1, 1, 1.5), ("1", 1)])
def test_bad_statements_are_refused(arguments):
    with pytest.raises(InputError):
        format_result(*arguments)
