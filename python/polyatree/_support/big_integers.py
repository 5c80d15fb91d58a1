"""Big integers, within limits of size and memory."""

import math
from collections.abc import Callable, Iterable, Mapping
from typing import Any

from . import arithmetic
from .calculation import Report, calculate

MAX_DIGITS = 10**8


def _product(function: Callable[[Any, Report], int], factors: object, digits: float) -> int:
    if digits > MAX_DIGITS:
        raise ValueError(
            f"the count has about {digits:.2g} digits and would need {digits / 2.4e6:,.0f} MB,"
            f" but counts are limited to {MAX_DIGITS:.0e} digits"
        )
    return calculate(
        function,
        factors,
        task="the count",
        memory=4.5 * digits,
        is_long=digits > 5e6,
        steps=(int(digits) + 1, "digits"),
    )


def product_of_powers(powers: Iterable[tuple[int, int]]) -> int:
    """The product of base ** exponent."""
    powers = [(base, exponent) for base, exponent in powers if base != 1 and exponent != 0]
    if any(base == 0 for base, _ in powers):
        return 0
    digits = sum(exponent * math.log10(base) for base, exponent in powers)
    return _product(arithmetic.powers, powers, digits)


def product_of_factorials(exponents: Mapping[int, int]) -> int:
    """The product of (k!) ** exponents[k]."""
    digits = sum(e * math.lgamma(k + 1) for k, e in exponents.items()) / math.log(10)
    return _product(arithmetic.factorials, exponents, digits)


def product_of_ranges(ranges: list[range]) -> int:
    """The product of all terms, which are positive and rise.

    The m terms a, a + d, ... multiply to d^m Γ(a/d + m) / Γ(a/d).
    """
    log = sum(
        len(r) * math.log(r.step)
        + math.lgamma(r.start / r.step + len(r))
        - math.lgamma(r.start / r.step)
        for r in ranges
    )
    return _product(arithmetic.progressions, ranges, log / math.log(10))


def decimal(number: int) -> str:
    """The digits of a count. `str` refuses more than 4300, and takes quadratic time."""
    digits = int(math.log10(max(number, 1))) + 1
    return calculate(
        arithmetic.decimal,
        number,
        task="printing the count",
        memory=6 * digits,
        is_long=digits > 2e6,
        steps=(digits, "digits printed"),
    )
