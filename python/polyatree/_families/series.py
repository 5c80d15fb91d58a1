"""The exact numbers of unlabeled trees, from their generating functions.

These are functions for `calculate`, and report the terms that are done.
"""

from collections.abc import Callable

from flint import fmpz, fmpz_poly

_Report = Callable[[float], None]


def _solve(
    most: int, terms: Callable[[int, fmpz], tuple[fmpz, fmpz]], report: _Report
) -> list[fmpz]:
    """The sequence a up to `most`, where (a_n, b_n) = terms(n, sum of a_j b_(n-j) for 0 < j < n).

    The sums are built from products of polynomials: as soon as a block of 2^k terms is known, its
    part in the next 2^k sums is added. That takes O(log n) products' worth of time.
    """
    a, b, sums = [fmpz(0)], [fmpz(0)], [fmpz(0)] * (most + 1)
    for n in range(1, most + 1):
        block = n & -n
        start, end = n - block, min(n + block, most + 1)
        part = fmpz_poly(a[start:]) * fmpz_poly(b[: end - start])
        if start > 0:
            part += fmpz_poly(b[start:]) * fmpz_poly(a[: end - start])
        for index in range(n, end):
            sums[index] += part[index - start]
        a_n, b_n = terms(n, sums[n])
        a.append(a_n)
        b.append(b_n)
        if n % 16 == 0:
            report(n)
    return a


def _polya_counts(most: int, report: _Report) -> list[fmpz]:
    """(n - 1) t_n is the sum of t_j s_(n-j), where s_n sums d t_d over the divisors d of n."""
    divisor_sums = [fmpz(0)] * (most + 1)

    def terms(n: int, total: fmpz) -> tuple[fmpz, fmpz]:
        count = total // (n - 1) if n > 1 else fmpz(1)
        for multiple in range(n, most + 1, n):
            divisor_sums[multiple] += n * count
        return count, divisor_sums[n]

    return _solve(most, terms, report)


def polya_trees(n: int, report: _Report) -> int:
    return int(_polya_counts(n, report)[n])


def free_trees(n: int, report: _Report) -> int:
    """Otter's formula: the rooted trees, less the unordered pairs of distinct ones."""
    t = _polya_counts(n, report)
    pairs = sum(t[j] * t[n - j] for j in range(1, n)) - (0 if n % 2 else t[n // 2])
    return int(t[n] - pairs // 2)
