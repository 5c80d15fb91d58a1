"""Products and digits by FLINT, which is much faster at them than Python.

These are functions for `calculate`, and report the digits that are done.
"""

import itertools
import math
from collections.abc import Callable, Iterable, Iterator, Mapping

from flint import fmpz

_DIGITS_A_BIT = math.log10(2)
_DIGITS_A_REPORT = 10**5
_MOST_PIECES = 16


def _product(factors: Iterable[fmpz], report: Callable[[float], None]) -> int:
    """Multiplies in pairs, so that the factors of each product are of like size."""
    pending: list[fmpz] = []  # Products of ever fewer factors, one for each 1 in the binary count.
    digits = reported = 0.0
    for count, factor in enumerate(factors, 1):
        digits += (factor.bit_length() - 1) * _DIGITS_A_BIT
        for _ in range((count & -count).bit_length() - 1):
            factor *= pending.pop()
        pending.append(factor)
        if digits > reported + _DIGITS_A_REPORT:
            report(reported := digits)
    return int(math.prod(reversed(pending)))


def powers(pairs: Iterable[tuple[int, int]], report: Callable[[float], None]) -> int:
    return _product((fmpz(base) ** exponent for base, exponent in pairs), report)


def factorials(exponents: Mapping[int, int], report: Callable[[float], None]) -> int:
    return _product((fmpz.fac_ui(k) ** exponent for k, exponent in exponents.items()), report)


def progressions(ranges: Iterable[range], report: Callable[[float], None]) -> int:
    terms = itertools.chain.from_iterable(ranges)
    few_terms = iter(lambda: list(itertools.islice(terms, 32)), [])
    return _product((fmpz(math.prod(few)) for few in few_terms), report)


def decimal(number: int, report: Callable[[float], None]) -> str:
    """Halves the digits as FLINT would, but keeps the first few levels so as to report."""
    digits = int(number.bit_length() * _DIGITS_A_BIT) + 1
    if digits < _MOST_PIECES * _DIGITS_A_REPORT:
        return str(fmpz(number))
    width = -(-digits // _MOST_PIECES)
    fives = [fmpz(5) ** width]
    while 2 ** len(fives) < _MOST_PIECES:
        fives.append(fives[-1] ** 2)

    def pieces(value: fmpz, level: int) -> Iterator[str]:
        if level < 0:
            yield str(value).zfill(width)
            return
        shift = width << level  # 10^shift is 5^shift 2^shift, and the second costs no division.
        high, rest = divmod(value >> shift, fives[level])
        low = (rest << shift) + (value & ((fmpz(1) << shift) - 1))
        del value, rest
        yield from pieces(high, level - 1)
        yield from pieces(low, level - 1)

    done = []
    for piece in pieces(fmpz(number), len(fives) - 1):
        done.append(piece)
        report(min(len(done) * width, digits - 1))
    return "".join(done).lstrip("0")
