"""The limits of size and memory within which `series` and `constrained_series` are run."""

import math
from collections.abc import Callable
from typing import NamedTuple

from .._support.calculation import Report, calculate
from .._support.degrees import Degrees
from . import constrained_series
from .constrained_series import Equation

MAX_SIZE = 30_000
# A product of two series of k terms is k^2 of work, since their coefficients have O(k) digits.
_MAX_WORK = 30.0 * MAX_SIZE**2
_LONG_WORK = 5e7


def exact_count(function: Callable[[int, Report], int], n: int, *, extra: int = 0) -> int:
    """Term n + `extra` of a series, for members of size n."""
    if n > MAX_SIZE:
        gigabytes = 2.5e-9 * n**2
        raise ValueError(
            f"an exact count for {n} vertices would need about {gigabytes:,.0f} GB of memory, and"
            f" is limited to {MAX_SIZE}; theory.asymptotic_log_count estimates that of Pólya trees"
        )
    terms = n + extra
    block = 1 << (terms.bit_length() - 1)  # The largest product is of this many terms by all.
    return calculate(
        function,
        terms,
        task=f"an exact count for {n} vertices",
        memory=block * (2.4 * block + 2 * terms),  # Fitted, a little above the peaks.
        is_long=terms >= 4096,
        steps=(terms, "terms"),
    )


def constrained_count(
    n: int,
    children: Degrees,
    *,
    unrooted: bool = False,
    forest: bool = False,
    max_size: int | None = None,
    size: str | None = None,
) -> int:
    """The members of n vertices, each of which has a number of children in `children`.

    An unrooted tree has n >= 2, and its degrees are one more. A tree of a forest has at most
    `max_size` vertices. Messages say `size`, if it is given, in place of the vertices.
    """
    task = f"an exact count for {size or f'{n} vertices'}"
    if 0 not in children:
        return 0
    edges = min(n, max_size or n) - 1 - unrooted
    ranges = [(first, min(last, edges)) for first, last in children.ranges if first <= edges]
    if forest:
        return _forest_count(n, edges, ranges, task)
    if ranges in ([(0, 0)], [(0, 1)]):
        return int(edges == 0 or 1 in children)
    if edges % _period(ranges):
        return 0
    if ranges == [(0, 0), (k := ranges[-1][1], k)]:
        # Without its leaves, this is any tree with at most k children a vertex.
        edges = edges // k - 1 - unrooted
        if edges <= 0:
            return 1
        ranges = [(0, min(k, edges))]
    equation = _equation(edges, ranges, unrooted, task)
    return _run(constrained_series.trees, tuple(equation), _cost(equation), equation.terms, task)


class _Cost(NamedTuple):
    work: float
    memory: float


def _forest_count(n: int, edges: int, ranges: list[tuple[int, int]], task: str) -> int:
    if ranges == [(0, 0)]:
        return 1
    if ranges == [(0, 1)] and edges == n - 1:
        return _run(constrained_series.partitions, n, _Cost(0, 200 * math.sqrt(n)), 1, task)
    _check_size(n, task)
    equation = _equation(edges, ranges, False, task)
    (work, memory), last = _cost(equation), _multiset_cost(n)
    cost = _Cost(work + last.work, max(memory, last.memory))
    return _run(constrained_series.forests, (n, tuple(equation)), cost, equation.terms + n, task)


def _period(ranges: list[tuple[int, int]]) -> int:
    return math.gcd(*(1 if first < last else first for first, last in ranges))


def _equation(edges: int, ranges: list[tuple[int, int]], unrooted: bool, task: str) -> Equation:
    """It lists the numbers that are allowed or those that are missing, whichever is less work."""
    period = _period(ranges)
    terms = edges // period + 1
    _check_size(terms, task)
    allowed = [c for first, last in ranges for c in range(first, last + 1)]
    choices = [Equation(terms, allowed, False, period, allowed[1] // period, unrooted)]
    if period == 1:
        missing = sorted(set(range(edges + 1)).difference(allowed))
        choices.append(choices[0]._replace(listed=missing, lists_missing=True))
    return min(choices, key=_cost)


def _check_size(terms: int, task: str) -> None:
    if terms > MAX_SIZE:
        raise ValueError(
            f"{task} would need a series of {terms} terms, and is limited to {MAX_SIZE}"
        )


def _multiset_cost(terms: int) -> _Cost:
    return _Cost(3.0 * terms**2, 4.0 * terms**2)


def _cost(equation: Equation) -> _Cost:
    """Fitted to measurements. The memory is a little above the peaks."""
    lengths = equation.row_lengths(equation.terms)
    most = constrained_series.products_a_row(lengths)
    work, memory = 2.0 * equation.terms**2, 4.0 * equation.terms**2
    for i, length in enumerate(lengths[2:], 2):
        work += (min(i, most) + (length / most / 30 if i > most else 0)) * length * (length + 100)
    if len(lengths) > 2:
        kept = 2.5 * most + (lengths[most] / most if most < len(lengths) else 0)
        memory += kept * lengths[2] * (lengths[2] / 8 + 50)
    return _Cost(work + equation.lists_missing * _multiset_cost(equation.terms).work, memory)


def _run(function: Callable[..., int], argument: object, cost: _Cost, steps: int, task: str) -> int:
    if cost.work > _MAX_WORK:
        raise ValueError(
            f"{task} with these degrees would need {math.ceil(10 * cost.work / _MAX_WORK) / 10:,}"
            " times the work to which it is limited; fewer vertices or a lower bound need less"
        )
    return calculate(
        function,
        argument,
        task=task,
        memory=cost.memory,
        is_long=cost.work >= _LONG_WORK,
        steps=(steps, "terms"),
    )
