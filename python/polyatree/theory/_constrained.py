"""The singularity of the rooted trees whose vertices may have only some numbers of children.

Let x mark edges, and z(x) count the trees that are not a lone vertex, so that T = x (1 + z). If i
children of the root are such trees and the others are leaves,

    z = Φ(x, z) = the sum of Z_i G_i over i >= 0,

where Z_i = Z(S_i; z, z(x^2), z(x^3), ...), and G_i sums x^c over the allowed c >= max(i, 1). At ρ,
Φ_z is 1. Since ρ may be very near 1, the unknown is the decay -log x, and a slope is a derivative
in log x.
"""

import math
from bisect import bisect_left
from itertools import accumulate
from operator import itemgetter, mul
from typing import NamedTuple

from flint import arb, arb_poly

from .._support.degrees import ENDLESS, Degrees
from ._precision import working_bits

_MAX_GAP = 200
_MAX_RUNS = 2000
_REACH = 400  # Numbers that are so many times the least fork have no weight.
_SPARE_BITS = 96  # The slope of a run of numbers near 2^31 loses 62.


class _BeyondRadiusError(Exception):
    """z(x^2) does not converge."""


class _Point(NamedTuple):
    """z, and there Φ, its first two derivatives in z, and its slope with z held."""

    z: arb
    value: arb
    first: arb
    second: arb
    slope: arb


def obstacle(children: Degrees) -> str | None:
    """Why `singularity` cannot take this set, if it cannot."""
    if 0 not in children:
        return "no vertex may be a leaf, so there are no trees"
    if children.ranges[-1][1] < 2:
        return "no vertex may branch, so the only trees are paths"
    fork = _least_from(2, children)
    if 1 in children and fork > _MAX_GAP:
        return (
            f"a vertex with more than one child has at least {fork}, and ρ is computed only if that"
            f" is at most {_MAX_GAP}"
        )
    runs = bisect_left(children.ranges, _REACH * fork, key=itemgetter(0))
    if runs > _MAX_RUNS:
        return f"the set has {runs} separate runs that matter, and ρ is computed for {_MAX_RUNS}"
    return None


def singularity(children: Degrees, bits: int) -> tuple[arb, arb, arb]:
    """ρ, b and σ, with all but about 24 of the `bits` correct."""
    with working_bits(bits + _SPARE_BITS):
        decay, point = _solve(children, bits)
        rho = (-decay).exp()
        b = (2 * rho * point.slope / point.second).sqrt()
        return rho, b, (point.slope * point.second).sqrt()


def _least_from(least: int, children: Degrees) -> int:
    return max(least, children.ranges[bisect_left(children.ranges, least, key=itemgetter(1))][0])


def _solve(children: Degrees, bits: int) -> tuple[arb, _Point]:
    """Newton's method on the least log(Φ/z) over z, which is convex in log x and 0 at ρ."""
    fork = _least_from(2, children)
    if bits > 64:
        decay = _solve(children, bits // 2 + 16)[0]
    else:  # Paths between rare forks make Φ about x^fork times the series of partitions.
        decay = arb(math.pi / math.sqrt(6 * fork) if 1 in children else 1 / fork)
    while True:
        try:
            point = _descend(children, decay, bits)
        except _BeyondRadiusError:
            decay *= 2
            continue
        residual = (point.value / point.z).log().mid()
        if abs(residual) < 2.0 ** (16 - bits):
            return decay, point
        decay = max((decay + residual * point.value / point.slope).mid(), (decay / 1.5).mid())


def _descend(children: Degrees, decay: arb, bits: int) -> _Point:
    """z and its slope at each power of x, from the highest down. At x, the z of least Φ/z."""
    least = _least_from(1, children)
    last = int((bits * math.log(2) + math.log(least)) / (least * float(decay))) + 1
    values, slopes, rows = [arb(0)] * (last + 1), [arb(0)] * (last + 1), 2
    most = children.ranges[-1][1]
    for i in range(last, 0, -1):
        while True:
            higher = slice(2 * i, (rows + 1) * i, i)
            weights = _weights(children, i * decay, rows, bits)
            point, last_row = _point(values[higher], slopes[higher], *weights, i == 1, bits)
            # The Z_i are log-concave from Z_0 = 1, so once below 1 they keep falling.
            is_enough = last_row < 1 and last_row * weights[0][0] < point.z * 2.0**-bits
            if is_enough or rows == most:
                break
            rows = min(rows + rows // 2, most)
        if i > 1:
            values[i], slopes[i] = point.z, (point.slope / (1 - point.first)).mid()
    return point


def _weights(children: Degrees, decay: arb, rows: int, bits: int) -> tuple[arb_poly, arb_poly]:
    """G_i and their slopes, each as the coefficient of u^(rows - i)."""
    x, rest = (-decay).exp(), -(-decay).expm1()
    start = _least_from(rows, children)
    end = start + (bits * math.log(2) + math.log(start)) / float(decay)
    terms, slopes = [arb(0)] * (rows + 1), [arb(0)] * (rows + 1)
    for first, last in children.ranges:
        if first > end:
            break
        for c in range(max(first, 1), min(last + 1, rows)):
            terms[rows - c] = x**c
            slopes[rows - c] = c * terms[rows - c]
        if last >= rows:  # The run is the difference of two endless ones.
            for sign, c in [(1, max(first, rows)), (-1, last + 1)][: 1 + (last < ENDLESS)]:
                tail = sign * x**c / rest
                terms[0] += tail
                slopes[0] += tail * (c + x / rest)
    return arb_poly(list(accumulate(terms))), arb_poly(list(accumulate(slopes)))


def _point(
    higher: list[arb],
    higher_slopes: list[arb],
    weights: arb_poly,
    weight_slopes: arb_poly,
    is_tangent: bool,
    bits: int,
) -> tuple[_Point, arb]:
    """Given z at x^2, x^3, ..., solves z = Φ, or z Φ_z = Φ if `is_tangent`. Also the last Z_i.

    The sum of Z_i u^i is exp(z u) times that of D_r u^r, where r D_r sums z(x^k) D_(r-k), k >= 2.
    """
    rows = weights.degree()
    moved = [arb(1), arb(0)]
    for r in range(2, rows + 1):
        moved.append(sum(map(mul, higher, moved[-2::-1]), arb(0)) / r)
    sums = arb_poly(moved) * weights
    factorials = list(accumulate(range(1, rows + 1), mul, initial=arb(1)))
    phi = arb_poly([(sums[rows - j] / each).mid() for j, each in enumerate(factorials)])
    z = _tangent_point(phi, bits) if is_tangent else _fixed_point(phi, bits)
    cycles = arb_poly(moved) * arb_poly([z**j / each for j, each in enumerate(factorials)])
    slope = cycles * (weight_slopes + weights * arb_poly([0, 0, *higher_slopes]))
    first = phi.derivative()
    return _Point(z, phi(z), first(z), first.derivative()(z), slope[rows]), cycles[rows].mid()


def _fixed_point(phi: arb_poly, bits: int) -> arb:
    """The least one. Φ is convex, so Newton's method rises to it from 0."""
    z, first = arb(0), phi.derivative()
    while (room := 1 - first(z)) > 0:
        step = ((phi(z) - z) / room).mid()
        z = (z + step).mid()
        if not step > z * 2.0**-bits:
            return z
    raise _BeyondRadiusError


def _tangent_point(phi: arb_poly, bits: int) -> arb:
    """z Φ_z - Φ + Φ(0) has no negative term, so its logarithm is convex in log z."""
    rising = arb_poly([max(j - 1, 0) * term for j, term in enumerate(phi.coeffs())])
    z, first = arb(1), rising.derivative()
    while True:
        step = ((phi[0] / rising(z)).log() * rising(z) / (z * first(z))).mid()
        z = (z * step.exp()).mid()
        if not abs(step) > 2.0**-bits:
            return z
