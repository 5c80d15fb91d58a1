"""The exact numbers of trees whose vertices may have only some numbers of children.

Let x mark edges, A(x) count the rooted trees, and z = A - 1 those that are not a lone vertex. With
Z_i = Z(S_i; z(x), z(x^2), ...) for the multisets of i of these, and the other children leaves,

    A = F_0,   where F_s is the sum of x^c (Z_0 + ... + Z_(c+s)) over the allowed numbers c.

The derivative of F_s in z(x) is F_(s-1), which Newton's method needs, and x F_1 counts the trees
whose root has one child more. If every c is a multiple of a period, x stands for that many edges.

These are functions for `calculate`, so their arguments are plain tuples.
"""

import math
from bisect import bisect_left
from collections import deque
from collections.abc import Callable, Iterator
from typing import NamedTuple

from flint import fmpz, fmpz_poly

_Report = Callable[[float], None]
_ZERO, _ONE = fmpz_poly(), fmpz_poly([1])


class Equation(NamedTuple):
    """F_s sums over `listed`. If `lists_missing`, that is taken from the sum over all numbers."""

    terms: int
    listed: list[int]
    lists_missing: bool
    period: int
    lowest_power: int  # of z
    unrooted: bool

    def row_lengths(self, terms: int) -> list[int]:
        """How many terms of each Z_i, from its lowest on, reach the first `terms` of the sums."""
        lengths: list[int] = []
        while (at := bisect_left(self.listed, len(lengths) - self.unrooted)) < len(self.listed):
            length = terms - self.listed[at] // self.period - len(lengths) * self.lowest_power
            if length <= 0:
                break
            lengths.append(length)
        return lengths


_Fields = tuple[int, list[int], bool, int, int, bool]


def trees(fields: _Fields, report: _Report) -> int:
    """The last term. Free trees are by Otter's formula, and their last edge has no power of x."""
    equation = Equation(*fields)
    rooted, wider = _solve(equation, report)
    last = equation.terms - 1
    if not equation.unrooted:
        return int(rooted[last])
    pairs = sum(rooted[j] * rooted[last - j] for j in range(last + 1))
    return int(wider[last] - (pairs - (0 if last % 2 else rooted[last // 2])) // 2)


def forests(request: tuple[int, _Fields], report: _Report) -> int:
    """The multisets of the equation's trees that have n vertices in all."""
    n, equation = request[0], Equation(*request[1])
    by_vertices = _solve(equation, report)[0].inflate(equation.period).left_shift(1)
    return int(_multisets(by_vertices, n + 1, lambda done: report(equation.terms + done))[n])


def partitions(n: int, _: _Report) -> int:
    return int(fmpz(n).partitions_p())


def products_a_row(lengths: list[int]) -> int:
    """The most products that `_rows` takes for a row: all, or as many as balance its other sums."""
    balanced = math.isqrt(max(lengths, default=0) // 30) + 1
    return balanced if len(lengths) > 4 * balanced else len(lengths)


def _solve(equation: Equation, report: _Report) -> tuple[fmpz_poly, fmpz_poly]:
    """A, and F_1 if it is unrooted. Half of the terms of z(x) give all those of z(x^2), z(x^3)."""
    rooted, wider = _ONE, _ONE
    for known, terms in _doublings(equation.terms):
        slope, value, wider = _sums(equation, rooted, known, terms, report)
        change = _quotient((value - rooted).right_shift(known), 1 - slope, terms - known)
        if equation.unrooted and terms == equation.terms:
            wider += rooted.mul_low(change, terms - known).left_shift(known)
        rooted += change.left_shift(known)
    return rooted, wider


def _sums(
    equation: Equation, rooted: fmpz_poly, known: int, terms: int, report: _Report
) -> list[fmpz_poly]:
    """F_-1, F_0 and F_1, at the `known` terms of A."""
    lengths, period, lowest = equation.row_lengths(terms), equation.period, equation.lowest_power
    listed = {c for c in equation.listed if c // period < terms}
    sums, total = [_ZERO] * 3, _ZERO
    for i, row in enumerate(_rows((rooted - 1).right_shift(lowest), lengths)):
        total += row.left_shift(i * lowest)
        for s in (-1, 0, 1):
            if i - s in listed:
                power = (i - s) // period
                sums[s + 1] += total.truncate(terms - power).left_shift(power)
        report(known + (terms - known) * i // len(lengths))
    for s in (-1, 0, 1):  # The greater c take every row.
        powers = [
            int(k * period in listed and k * period + s >= len(lengths)) for k in range(terms)
        ]
        sums[s + 1] += total.mul_low(fmpz_poly(powers), terms)
    if not equation.lists_missing:
        return sums
    every = _multisets(rooted.left_shift(1), terms + 1, lambda _: report(known))
    unconstrained = every.left_shift(1), every, every.right_shift(1)
    return [whole.truncate(terms) - part for whole, part in zip(unconstrained, sums, strict=True)]


def _rows(w: fmpz_poly, lengths: list[int]) -> Iterator[fmpz_poly]:
    """Z(S_i; w(x), w(x^2), ...) for i = 0, 1, ..., by i Z_i = sum of w(x^k) Z_(i-k) over k >= 1.

    Only the first few k take a product. The others reach few terms w_m x^m of w, and for each m the
    sum of x^(mk) Z_(i-k) over those k follows from that of the row before.
    """
    most = products_a_row(lengths)
    powers = [w.truncate(-(-lengths[0] // k)).inflate(k) for k in range(1, most + 1)]
    recent, older = deque([_ONE], most + 1), dict[int, fmpz_poly]()
    yield from [_ONE][: len(lengths)]
    for i, length in enumerate(lengths[1:], 1):
        pairs = zip(powers, recent, strict=False)
        total = sum((power.mul_low(row, length) for power, row in pairs), _ZERO)
        for m in range(min(-(-length // (most + 1)), len(w)) if i > most else 0):
            start = m * (most + 1)  # older[m] is kept without this power of x.
            older[m] = (older.get(m, _ZERO).left_shift(m) + recent[most]).truncate(length - start)
            total += (older[m] * w[m]).left_shift(start)
        recent.appendleft(total // i)
        yield recent[0]


def _multisets(counts: fmpz_poly, terms: int, report: _Report) -> fmpz_poly:
    """Euler's transform E, by Newton's method on x E' = E S. S_n sums d counts_d over d | n."""
    divisor_sums = [fmpz(0)] * terms
    for d in range(1, min(len(counts), terms)):
        weight = d * counts[d]
        for multiple in range(d, terms, d):
            divisor_sums[multiple] += weight
    logarithmic, result = fmpz_poly(divisor_sums), _ONE
    for known, length in _doublings(terms):
        excess = logarithmic.mul_low(result, length).right_shift(known)
        slopes = _quotient(excess, result, length - known).coeffs()
        change = fmpz_poly([slope // k for k, slope in enumerate(slopes, known)])
        result += result.mul_low(change, length - known).left_shift(known)
        report(length - 1)
    return result


def _quotient(above: fmpz_poly, below: fmpz_poly, terms: int) -> fmpz_poly:
    """Of series, where the one below begins with 1."""
    inverse = _ONE
    for known, length in _doublings(terms):
        excess = below.mul_low(inverse, length).right_shift(known)
        inverse -= inverse.mul_low(excess, length - known).left_shift(known)
    return above.mul_low(inverse, terms)


def _doublings(terms: int) -> list[tuple[int, int]]:
    """The terms that are known before and after each of Newton's steps from 1 to `terms`."""
    half = (terms + 1) // 2
    return [*_doublings(half), (half, terms)] if terms > 1 else []
