"""Uncertainties as certificates and data sheets quote them (GUM 4.3)."""

from pressmet_xl.errors import InputError, suggestion
from pressmet_xl.gum.quantity import DIVISORS

BASES = {"ppm": 1e-6, "%": 1e-2}
"""Ways to quote an uncertainty as a share of the value."""

SIGMA_DIVISORS = {
    "rectangular": DIVISORS["rectangular"],
    "three_sigma": 3.0,
    "two_and_half_sigma": 2.5,
    "two_sigma": 2.0,
}
"""Columns 4 to 7 of an EUROMET 220 sheet."""


def standard_uncertainty(amount: float, quoted: str | None, k: float | None, basis: str | None, value: float) -> float:
    """u from an amount quoted as "standard", "expanded" with k, or a half-width; with a basis, a share of `value`.

    >>> standard_uncertainty(6, "expanded", 2, "%", -100)
    3.0
    """
    divisors = {"standard": 1.0, "expanded": k, **DIVISORS}
    if amount < 0:
        raise InputError(f"an uncertainty cannot be negative, as {amount:g} is")
    if not amount:
        return 0.0
    if quoted not in divisors:
        raise InputError(f"say how the uncertainty is quoted; {suggestion(quoted or '', divisors)}")
    if basis and basis not in BASES:
        raise InputError(f"unknown basis {basis!r}; {suggestion(basis, BASES)}")
    divisor = divisors[quoted or ""]
    if divisor is None or divisor < 1:
        raise InputError("an expanded uncertainty needs its coverage factor; give a k of at least 1")
    return amount * (BASES[basis] * abs(value) if basis else 1.0) / divisor
