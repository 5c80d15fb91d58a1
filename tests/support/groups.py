"""Automorphisms, invariant trees and the Burnside kernel, by brute force or from cycle indices."""

import itertools
from collections import Counter, defaultdict
from fractions import Fraction
from functools import cache
from math import factorial, prod

from sympy.utilities.iterables import partitions

from .shapes import child_lists, subtree_shapes


def cycles(perm):
    """Each from its least vertex, by rising least vertex."""
    seen, found = set(), []
    for least in range(len(perm)):
        if least not in seen:
            found.append([least])
            while perm[found[-1][-1]] != least:
                found[-1].append(int(perm[found[-1][-1]]))
            seen.update(found[-1])
    return found


def cycle_types(n):
    """As {length: how many}."""
    return [dict(each) for each in partitions(n)]


def class_size(cycle_type):
    n = sum(length * count for length, count in cycle_type.items())
    return factorial(n) // prod(d**count * factorial(count) for d, count in cycle_type.items())


def permutation_of(lengths, rng=None):
    """With cycles of these lengths, on shuffled points if `rng` is given. Point 0 stays first."""
    if isinstance(lengths, dict):
        lengths = sorted(Counter(lengths).elements())
    n = sum(lengths)
    points = list(range(n)) if rng is None else [0, *(1 + rng.permutation(n - 1)).tolist()]
    perm = [None] * n
    for end, length in zip(itertools.accumulate(lengths), lengths, strict=True):
        cycle = points[end - length : end]
        for v, image in zip(cycle, cycle[1:] + cycle[:1], strict=True):
            perm[v] = image
    return perm


def preserves(perm, parent):
    return all(parent[perm[v]] == (perm[up] if up >= 0 else -1) for v, up in enumerate(parent))


def is_acyclic(parent):
    for v in range(len(parent)):
        for _ in parent:
            v = v if v < 0 else parent[v]
        if v >= 0:
            return False
    return True


def invariant_parents(perm, root=None):
    """Every tree with this root that `perm` preserves, or without a root every such forest."""
    orbits = cycles(perm)
    length = {v: len(cycle) for cycle in orbits for v in cycle}

    def choices(cycle):
        points = [v for v in length if len(cycle) % length[v] == 0 and v not in cycle]
        return [-1, *points] if root is None else [-1] if cycle == [root] else points

    found = []
    for tops in itertools.product(*map(choices, orbits)):
        parent = [None] * len(perm)
        for cycle, up in zip(orbits, tops, strict=True):
            for v in cycle:
                parent[v], up = up, perm[up] if up >= 0 else -1
        if is_acyclic(parent):
            found.append(tuple(parent))
    return found


def automorphisms(parent):
    children, shapes = child_lists(parent), subtree_shapes(parent)

    def maps(v, image):
        for targets in itertools.permutations(children[image]):
            pairs = list(zip(children[v], targets, strict=True))
            if all(shapes[a] == shapes[b] for a, b in pairs):
                for parts in itertools.product(*(list(maps(a, b)) for a, b in pairs)):
                    yield [(v, image), *itertools.chain(*parts)]

    root = list(parent).index(-1)
    return [tuple(image for _, image in sorted(pairs)) for pairs in maps(root, root)]


def _product(first, second):
    result = defaultdict(Fraction)
    for (a, p), (b, q) in itertools.product(first.items(), second.items()):
        result[tuple(sorted(a + b))] += p * q
    return result


@cache
def cycle_index(shape, leaves_only):
    """The law of the cycle lengths of a uniform automorphism, from the wreath product."""
    index = {() if shape and leaves_only else (1,): Fraction(1)}
    for child, copies in Counter(shape).items():
        wreath = defaultdict(Fraction)
        for cycle_type in cycle_types(copies):
            term = {(): Fraction(class_size(cycle_type), factorial(copies))}
            for length in Counter(cycle_type).elements():
                inner = cycle_index(child, leaves_only).items()
                term = _product(term, {tuple(length * d for d in key): p for key, p in inner})
            for lengths, chance in term.items():
                wreath[lengths] += chance
        index = _product(index, wreath)
    return dict(index)


def kernel_row(shape, shapes, leaves_only=False):
    """The law of the next shape in the Burnside process on `shapes`."""
    row = defaultdict(Fraction)
    for lengths, chance in cycle_index(shape, leaves_only).items():
        weights = {other: cycle_index(other, leaves_only).get(lengths, 0) for other in shapes}
        total = sum(weights.values())
        for other, weight in weights.items():
            row[other] += chance * weight / total
    return dict(row)
