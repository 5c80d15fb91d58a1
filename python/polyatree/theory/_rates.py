"""The mean and variance, per vertex, of statistics that add up over a large Pólya tree.

Weigh each tree by exp(t X). The radius of convergence becomes ρ exp(-m t - v t^2/2 - ...), where m
and v are the mean and variance of X per vertex. Let a(z) and c(z) be the first two derivatives of
T(z exp(-m t)) in t, at t = 0. Differentiating Pólya's equation gives

    a(z) = T(z) (a(z) + a(z^2) + a(z^3) + ... - m) + (a source that depends on X)
    c(z) = T(z) (c(z) + 2 c(z^2) + 3 c(z^3) + ...) + (another)

These are solved at z = ρ^2, ρ^3, .... At z = ρ, where T is 1, the unknown cancels, and what is
left of the two equations gives m and v.
"""

from functools import cache

import numpy as np
from scipy.special import gammaln, lambertw

from .._support.arguments import whole_number
from ._constants import rho_and_sigma
from ._types import Floats

# Arrays are indexed by the power i of z = ρ^i, and end where ρ^i no longer counts.
_POWERS = np.arange(128)
# From here on, to double precision, each child more makes a vertex ρ times as frequent, and the
# number of such vertices is Poisson.
_GEOMETRIC = 56


def degree_fractions(max_degree: int) -> Floats:
    """The limiting fraction of the vertices of a Pólya tree that have each degree.

    The array is indexed by degree, from 0 to `max_degree`, which is at most 10**6. A degree counts
    the parent, so entry 1 is the fraction of leaves. Free trees and forests have the same limits.

    Examples
    --------
    >>> pt.theory.degree_fractions(3).round(6)
    array([0.      , 0.438156, 0.294   , 0.159114])
    """
    max_degree = whole_number(max_degree, "max_degree", 0, 10**6)
    return np.array([0.0, *(children_rates(children)[0] for children in range(max_degree))])


def children_rates(children: int) -> tuple[float, float]:
    """Of the number of vertices that have so many children."""
    if children <= _GEOMETRIC:
        return _children_rates(children)
    mean = _children_rates(_GEOMETRIC)[0] * rho_and_sigma()[0] ** (children - _GEOMETRIC)
    return mean, mean


def tail_constant() -> float:
    """The c for which a fraction c ρ^m of the vertices has more than m children, for large m."""
    rho = rho_and_sigma()[0]
    return children_rates(_GEOMETRIC + 1)[0] / (1 - rho) / rho**_GEOMETRIC


@cache
def _children_rates(k: int) -> tuple[float, float]:
    """The equation gains (e^t - 1) z Z_k, whose derivative in T(z^j) is z Z_(k-j) / j."""
    roots = _root_series()
    mean, a = _first_order(roots[k])
    one_fewer = roots[k - 1, 1] if k else 0.0
    a[1] = roots[k, 1] - one_fewer  # Keeps the equation singular as t moves.
    drift = (roots[:k][::-1].T * _at_multiples(a)[:, 1 : k + 1]).sum(axis=1) - mean * roots[k]
    return mean, _second_order((a - roots[k]) ** 2 / _tree_values() + roots[k] + 2 * drift)


@cache
def log_automorphism_rates() -> tuple[float, float]:
    """As in Olsson and Wagner: j equal siblings weigh j!^t.

    The 1/j of Pólya's equation becomes the coefficient of u^j in the logarithm of the sum of
    j!^t u^j, whose first two derivatives in t are `first` and `second`.
    """
    tree = _tree_values()
    first = np.log(np.maximum(_POWERS, 1))
    second = np.diff(gammaln(_POWERS + 1) ** 2, prepend=0) - np.convolve(first, first)[_POWERS]
    mean, a = _first_order(tree * (_at_multiples(tree) @ first))
    cross = 2 * _at_multiples(a) @ (_POWERS * first) + _at_multiples(tree) @ second
    return mean, _second_order(a**2 / tree + tree * cross)


def _first_order(source: Floats) -> tuple[float, Floats]:
    ones = np.ones(len(_POWERS))
    marked, total = _descend(source, ones)
    sized, variance = _descend(_tree_values(), ones)
    mean = total / variance
    return mean, marked - mean * sized


def _second_order(source: Floats) -> float:
    return _descend(source, _POWERS.astype(float))[1] / rho_and_sigma()[1] ** 2


def _descend(source: Floats, weights: Floats) -> tuple[Floats, float]:
    """Solves f(z) = source(z) + T(z) (f(z) + the sum of weights_j f(z^j) over j > 1) below ρ.

    Also returns the right side at ρ, without f(ρ).
    """
    tree, f = _tree_values(), np.zeros(len(_POWERS))

    def right_side(i: int) -> float:
        higher = f[2 * i :: i]
        return float(source[i] + tree[i] * (higher @ weights[2 : 2 + len(higher)]))

    for i in _POWERS[:1:-1]:
        f[i] = right_side(i) / (1 - tree[i])
    return f, right_side(1)


def _at_multiples(values: Floats) -> Floats:
    """Entry (i, j) is the value at ρ^(ij)."""
    powers = np.outer(_POWERS, _POWERS)
    return np.where(powers < len(values), values.take(powers, mode="clip"), 0.0)


@cache
def _tree_values() -> Floats:
    """T(ρ^i). Entry 0 is not used."""
    rho, tree = rho_and_sigma()[0], np.ones(len(_POWERS))
    for i in _POWERS[:1:-1]:
        higher = tree[2 * i :: i]
        tree[i] = -lambertw(-(rho**i) * np.exp(higher @ (1 / _POWERS[2 : 2 + len(higher)]))).real
    return tree


@cache
def _root_series() -> Floats:
    """Entry (k, i) is z Z_k at z = ρ^i: the series of the trees whose root has k children."""
    trees = _at_multiples(_tree_values()).T
    roots = np.zeros((_GEOMETRIC + 1, len(_POWERS)))
    roots[0] = rho_and_sigma()[0] ** _POWERS
    for k in range(1, _GEOMETRIC + 1):
        roots[k] = (trees[1 : k + 1] * roots[:k][::-1]).sum(axis=0) / k
    return roots
