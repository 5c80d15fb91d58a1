"""Coefficients of generating functions in exact arithmetic, by the plainest recurrences."""

from fractions import Fraction
from functools import cache


@cache
def polya_counts(most):
    """t_0, ..., t_most."""
    t, divisor_sums = [0, 1], [0]
    for n in range(1, most):
        divisor_sums.append(sum(d * t[d] for d in range(1, n + 1) if n % d == 0))
        t.append(sum(divisor_sums[j] * t[n + 1 - j] for j in range(1, n + 1)) // n)
    return t


def bundle_weights(most):
    """a_0, ..., a_most."""
    t = polya_counts(most)
    return [
        sum(Fraction(t[s // i], i) for i in range(2, s + 1) if s % i == 0) for s in range(most + 1)
    ]


@cache
def leaf_totals(most):
    """The total of leaves over all Pólya trees of each size. L = x + T sum L(x^i)."""
    t, total, spread = polya_counts(most), [0, 1], [0]
    for n in range(2, most + 1):
        spread.append(sum(total[d] for d in range(1, n) if (n - 1) % d == 0))
        total.append(sum(spread[j] * t[n - j] for j in range(1, n)))
    return total


def free_leaves(n):
    """The mean number of vertices of degree 1 in a free tree, by Otter's dissymmetry theorem."""
    t, leaves = polya_counts(n), leaf_totals(n)

    def pairs(first):  # Over ordered pairs of trees, less the equal ones.
        return sum(first[j] * t[n - j] for j in range(1, n)) - (0 if n % 2 else first[n // 2])

    return Fraction(leaves[n] + t[n - 1] - pairs(leaves), t[n] - pairs(t) // 2)


def forest_components(n):
    """The mean number of trees in a forest: t_(n+1-jm) forests have j copies of a tree of m."""
    t = polya_counts(n + 1)
    total = sum(t[m] * t[n + 1 - size] for m in range(1, n + 1) for size in range(m, n + 1, m))
    return Fraction(total, t[n + 1])


def binary_cherries(leaves):
    """The mean number of cherries. C = x^2 + U C + C(x^2)."""
    u, total = [0, 1, 1], [0, 0, 1]
    for n in range(3, leaves + 1):
        even = n % 2 == 0
        u.append((sum(u[j] * u[n - j] for j in range(1, n)) + even * u[n // 2]) // 2)
        total.append(sum(total[j] * u[n - j] for j in range(1, n)) + even * total[n // 2])
    return Fraction(total[leaves], u[leaves])
