"""The numbers of Pólya trees with each number of leaves, up to a common factor."""

import numpy as np

from ._constants import rho_and_sigma
from ._positive import floored
from ._types import Floats

_BLOCK = 96


def polya_leaves(n: int) -> Floats:
    """Row m of each table is a polynomial in y, which marks leaves, times ρ^m.

    With f_m for the forests on m vertices, m f_m is the sum of s_j f_(m-j), where s_j sums
    d t_d(y^(j/d)) over the divisors d of j. A tree is a root over a forest, or else a leaf.
    """
    rho = rho_and_sigma()[0]
    forests, copies = np.zeros((n, n + 1)), np.zeros((n, n + 1))
    forests[0, 0] = 1
    trees = np.array([0, rho])
    for size in range(1, n):
        for i in range(1, (n - 1) // size + 1):
            terms = size * trees * rho ** ((i - 1) * size)
            copies[i * size, : i * size + 1 : i] += floored(terms)
        total = np.zeros(n + 1)
        for start in range(1, size + 1, _BLOCK):
            end = min(start + _BLOCK, size + 1)
            partners = forests[size - end + 1 : size - start + 1, : size - start + 1][::-1]
            _add_products(total, copies[start:end, :end], partners)
        forests[size] = floored(total / size)
        trees = rho * forests[size, : size + 2]
    return trees


def forest_leaves(n: int) -> Floats:
    return polya_leaves(n + 1)


def _add_products(total: Floats, a: Floats, b: Floats) -> None:
    """Adds the products of the polynomials in matching rows: the antidiagonal sums of a^T b."""
    (skip_a, a), (skip_b, b) = _trimmed(a), _trimmed(b)
    if a.shape[1] > b.shape[1]:
        a, b = b, a
    rows, columns = a.shape[1], b.shape[1]
    # Read with rows that are one entry shorter, the antidiagonals stand upright.
    padded = np.zeros((rows, columns + rows))
    np.matmul(a.T, b, out=padded[:, :columns])
    sums = padded.ravel()[:-rows].reshape(rows, -1).sum(axis=0)
    rest = total[skip_a + skip_b :]
    rest[: len(sums)] += sums[: len(rest)]


def _trimmed(rows: Floats) -> tuple[int, Floats]:
    """Without the columns of zeros at both ends. The range moves steadily from row to row."""
    used = np.flatnonzero(rows[0] + rows[-1])
    return int(used[0]), np.ascontiguousarray(rows[:, used[0] : used[-1] + 1])
