"""The numbers of Pólya trees and forests with each greatest degree, up to a common factor."""

from functools import lru_cache

import numpy as np

from ._constants import rho_and_sigma
from ._positive import FLOOR, floored
from ._tabulated import weights_from_tails
from ._types import Floats

# A vertex with more children than this has a leaf among them and is the only such vertex, except
# with a relative chance near n ρ^40, which is below rounding. Removing that leaf is a bijection.
_LAST_BOUND = 40
# Two or more copies of a good tree are neglected if together they have more vertices than this.
# That is below rounding unless all trees are paths, and such forests are then below the floor.
_REPEATED = 340


def polya_max_children(n: int) -> Floats:
    return _greatest(n - 1, spare_children=0)


def polya_max_degree(n: int) -> Floats:
    """A degree is at most m + 1 if the root has at most m + 1 children, and the others m."""
    return np.append(0.0, _greatest(n - 1, spare_children=1)) if n > 1 else np.ones(1)


def forest_max_children(n: int) -> Floats:
    return _greatest(n, spare_children=2)


def _greatest(size: int, spare_children: int) -> Floats:
    """By the least m for which a forest passes: no vertex has over m children, and it has at most
    m + spare_children trees. Two spare children stand for any number.
    """
    rho = rho_and_sigma()[0]
    below, above = np.zeros(size + 1), np.zeros(size + 1)
    for m in range(size + 1):
        bound = min(m, _LAST_BOUND)
        states = _forests(size, bound)[size - (m - bound)] * rho ** (m - bound)
        passing = bound + spare_children + 1
        below[m] = states[:passing].sum() if m == bound else below[bound]
        above[m] = states[passing:].sum()
    return floored(weights_from_tails(below, above))


@lru_cache(maxsize=_LAST_BOUND + 1)
def _forests(most: int, bound: int) -> Floats:
    """Entry (s, k) is ρ^s times the number of forests on s vertices in state k.

    A tree is good if no vertex has more than `bound` children. The state of a forest of good trees
    is their number, which stops at bound + 2. That of any other forest is bound + 3.

    Marking a vertex gives Euler's recurrence: s f_s is the sum of d t_d f_(s-id) over i and d,
    where i copies of a tree on d vertices join a smaller forest.
    """
    rho = rho_and_sigma()[0]
    many, bad = bound + 2, bound + 3
    states = np.arange(bad + 1)
    joined = np.minimum(np.add.outer(states, states), many)
    joined[bad, :] = joined[:, bad] = bad
    # The forests are stored from the last row up, so that the sum is a product of matrices.
    copies, forests = np.zeros((most + 1, bad + 1)), np.zeros((most + 1, bad + 1))
    forests[most, 0] = 1
    for size in range(1, most + 1):
        smaller = forests[most - size + 1 :]
        good, other = np.add.reduceat(smaller[0], [0, bound + 1]).tolist()
        for i in range(1, most // size + 1):
            weight = size * rho ** ((i - 1) * size + 1)
            if weight < FLOOR:
                break
            copies[i * size, min(i, many)] += weight * good * (weight * good >= FLOOR)
            copies[i * size, bad] += weight * other * (weight * other >= FLOOR)
        near = min(size, _REPEATED)
        pairs = copies[1 : near + 1].T @ smaller[:near]
        pairs[[1, bad]] += copies[near + 1 : size + 1, [1, bad]].T @ smaller[near:]
        forests[most - size] = floored(np.bincount(joined.ravel(), pairs.ravel()) / size)
    return forests[::-1]
