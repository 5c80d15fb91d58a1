"""Exact laws of Cayley trees, up to a common factor.

The numbers of children are those of n - 1 balls thrown into n boxes. By Prüfer's code, the degrees
less 1 are those of n - 2 balls.
"""

import numpy as np
from scipy.stats import poisson

from ._positive import floored, product
from ._tabulated import weights_from_tails
from ._types import Floats


def cayley_leaves(n: int) -> Floats:
    """The empty boxes, ball by ball."""
    empty = np.arange(n + 1) / n
    chances = np.zeros(n + 1)
    chances[n] = 1
    for _ in range(n - 1):
        chances = floored(chances * (1 - empty) + np.append((chances * empty)[1:], 0.0))
    return chances


def cayley_max_children(n: int) -> Floats:
    return _fullest_box(n - 1, n)


def cayley_max_degree(n: int) -> Floats:
    return np.append(0.0, _fullest_box(n - 2, n)) if n > 1 else np.ones(1)


def cayley_distances(n: int) -> Floats:
    """A path of k edges between two given vertices lies in (k + 1) n^(n-k-2) trees."""
    k = np.arange(1, n)
    paths = np.cumprod(np.append(1.0, 1 - k[1:] / n))[: n - 1]
    return np.append(0.0, floored((k + 1) * paths)) if n > 1 else np.ones(1)


def _fullest_box(balls: int, boxes: int) -> Floats:
    """The boxes are independent Poisson numbers, given their sum.

    `within` and `beyond` are the laws of the sum of some boxes, where none holds more than m and
    where one does. The number of boxes is built up from its binary digits.
    """
    counts = np.arange(balls + 1)
    box = floored(poisson.pmf(counts, 1))
    below, above = np.zeros((2, np.count_nonzero(box)))
    for m in range(len(below)):
        within, beyond = small, large = box * (counts <= m), box * (counts > m)
        for digit in f"{boxes:b}"[1:]:
            within, beyond = product(within, within), product(beyond, 2 * within + beyond)
            if digit == "1":
                within, beyond = (
                    product(within, small),
                    product(within, large) + product(beyond, box),
                )
        below[m], above[m] = within[balls], beyond[balls]
    return weights_from_tails(below, above)
