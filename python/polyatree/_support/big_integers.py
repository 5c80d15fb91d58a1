"""Products and digits of big integers, by FLINT, which is much faster at them than Python."""

import math
from collections.abc import Iterable, Mapping

from flint import fmpz

MAX_DIGITS = 10**8


def check_digits(digits: float) -> None:
    if digits > MAX_DIGITS:
        raise ValueError(
            f"the count has about {digits:.2g} digits and would need {digits / 2.4e6:,.0f} MB,"
            f" but counts are limited to {MAX_DIGITS:.0e} digits"
        )


def product(factors: Iterable[int | fmpz]) -> int:
    """Multiplies in pairs, so that the factors of each product are of like size."""
    level = [fmpz(1), *map(fmpz, factors)]
    while len(level) > 1:
        level = [math.prod(level[index : index + 2]) for index in range(0, len(level), 2)]
    return int(level[0])


def product_of_powers(powers: Iterable[tuple[int, int]]) -> int:
    """The product of base ** exponent."""
    powers = [(base, exponent) for base, exponent in powers if base != 1 and exponent != 0]
    if any(base == 0 for base, _ in powers):
        return 0
    check_digits(sum(exponent * math.log10(base) for base, exponent in powers))
    return product(fmpz(base) ** exponent for base, exponent in powers)


def product_of_factorials(exponents: Mapping[int, int]) -> int:
    """The product of (k!) ** exponents[k]."""
    check_digits(sum(e * math.lgamma(k + 1) for k, e in exponents.items()) / math.log(10))
    return product(fmpz.fac_ui(k) ** exponent for k, exponent in exponents.items())


def decimal(number: int) -> str:
    """Like `str`, which refuses more than 4300 digits and takes quadratic time."""
    return str(fmpz(number))
