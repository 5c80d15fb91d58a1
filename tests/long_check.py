"""10^8 draws of each sampler against the law of all its shapes. Too slow for every run:

scripts/test tests/long_check.py -rP
"""

from collections import Counter

import numpy as np
import pytest

import polyatree as pt
from polyatree import _probes as probes
from support.groups import invariant_parents, kernel_row
from support.laws import assert_differs, assert_follows, p_value
from support.members import constrained, probed
from support.shapes import all_shapes, parent_of, shape_keys

DRAWS = 10**8
CHUNK = 20_000
TINY_BLOCKS = (0, 2, 4)


def label_keys(parents):
    return parents @ (parents.shape[1] + 1) ** np.arange(parents.shape[1])


def check(draw, members, weights=None, keys_of=shape_keys, draws=DRAWS):
    """No two members share a key, so the keys tell exactly which one was drawn."""
    keys = keys_of(np.array(members))
    order = np.argsort(keys)
    keys = keys[order]
    assert (keys[1:] != keys[:-1]).all()
    counts = np.zeros(len(keys), dtype=int)
    for chunk in range(draws // CHUNK):
        drawn = keys_of(draw(chunk))
        places = np.searchsorted(keys, drawn)
        assert (keys[places] == drawn).all()
        counts[order] += np.bincount(places, minlength=len(keys))
    assert counts.sum() == draws
    seen = {index: count for index, count in enumerate(counts) if count}
    law = dict(enumerate(weights or [1] * len(keys)))
    print(f"{len(law)} members, p = {p_value(seen, law):.3f}")
    assert_follows(seen, law)
    bias = (DRAWS / draws) ** 0.5 / 100
    assert_differs(seen, {index: weight * (1 + index % 2 * bias) for index, weight in law.items()})


def members_of(family):
    members = [member.parent for member in family]
    assert len(members) == family.count()
    return members


def sampled(family, method="exact"):
    return lambda chunk: family.sample_many(CHUNK, method=method, rng=chunk, threads=1).parent


@pytest.mark.parametrize(
    "family",
    [
        pt.PolyaTrees(14),
        pt.PolyaForests(12),
        pt.FreeTrees(16),
        pt.BinaryTrees(16),
        pt.FreeTrees(16, max_degree=4),
        pt.PolyaForests(13, max_size=6),
    ],
    ids=repr,
)
def test_sizes_past_the_lists(family):
    check(sampled(family), members_of(family))


@pytest.mark.parametrize(
    ("probe", "kind", "n"),
    [
        (probes.polya_trees, pt.PolyaTrees, 13),
        (probes.free_trees, pt.FreeTrees, 14),
    ],
    ids=["polya", "free"],
)
def test_the_paths_of_huge_trees(probe, kind, n):
    check(lambda chunk: probe(CHUNK, (chunk, 2, 3), n, TINY_BLOCKS)[0], members_of(kind(n)))


@pytest.mark.parametrize(
    ("kind", "n", "children"),
    [("free", 16, "0-3"), ("rooted", 24, "0,2,7"), ("rooted", 27, "0,2"), ("forest", 17, "0,2-")],
)
def test_the_paths_of_huge_trees_with_a_constraint(kind, n, children):
    """With such small blocks a tree takes 15 µs, so there are fewer. Binary shapes are a case."""

    def draw(chunk):
        return probed(kind, n, children, (0, 3, 2), CHUNK, chunk)[0]

    check(draw, members_of(constrained(kind, n, children)), draws=DRAWS // 10)


@pytest.mark.parametrize(
    "draw",
    [
        sampled(pt.CayleyTrees(7)),
        lambda chunk: probes.cayley_trees(CHUNK, (chunk, 2, 3), 7, (0, 0, 1))[0],
    ],
    ids=["whole", "in piles"],
)
def test_cayley_trees(draw):
    check(draw, list(invariant_parents(range(7), 0)), keys_of=label_keys)


def test_a_burnside_step():
    cherry = ((), ())
    start, shapes = ((), (), cherry, cherry, (cherry,)), all_shapes(13)
    row = kernel_row(tuple(sorted(start)), shapes)
    draw = sampled(pt.PolyaTrees(13), pt.Burnside(1, pt.Tree(parent_of(start))))
    check(draw, list(map(parent_of, shapes)), [float(row[shape]) for shape in shapes])


@pytest.mark.parametrize(("by_renewal", "draws"), [(False, DRAWS // 4), (True, DRAWS // 100)])
def test_profiles(by_renewal, draws):
    n = 12
    law = Counter(tuple(pt.stats.profile(tree).tolist()) for tree in pt.PolyaTrees(n))
    padded = [profile + (0,) * (n - len(profile)) for profile in law]

    def draw(chunk):
        return probes.profiles(CHUNK, (chunk, 2, 3), n, by_renewal, 0.15)

    check(draw, padded, list(law.values()), keys_of=label_keys, draws=draws)
