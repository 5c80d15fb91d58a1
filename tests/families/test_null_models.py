"""Phylogenies and Yule trees."""

import itertools
import math
import pickle
from collections import Counter

import hypothesis
import numpy as np
import pytest

import polyatree as pt
from support.laws import assert_differs, assert_follows, assert_mean, uniform

MODELS = [pt.Phylogenies, pt.YuleTrees]


def clades(tree):
    """The leaves below each inner vertex, by its number."""
    below = {v: frozenset([v]) for v in range(len(tree))}
    for v in tree.postorder().tolist():
        below[v] = frozenset().union(*(below[u] for u in tree.children(v))) or below[v]
    return tuple(below[v] for v in range(len(tree) // 2 + 1, len(tree)))


def histories(lineages):
    """Every way to join them two at a time, as the clades from the oldest on."""
    if len(lineages) == 1:
        yield ()
    for a, b in itertools.combinations(lineages, 2):
        for older in histories(lineages - {a, b} | {a | b}):
            yield (*older, a | b)


@pytest.mark.parametrize("leaves", range(1, 7))
@pytest.mark.parametrize(("kind", "key"), [(pt.Phylogenies, frozenset), (pt.YuleTrees, tuple)])
def test_the_members_are_those_of_the_definition(kind, key, leaves):
    family = kind(leaves)
    expected = set(map(key, histories({frozenset([leaf]) for leaf in range(leaves)})))
    members = list(family)
    assert Counter(key(clades(tree)) for tree in members) == uniform(expected)
    assert len(members) == family.count()
    assert all(tree in family and tree.root == leaves % len(tree) for tree in members)
    parts = [tree for i in range(3) for batch in family.batches(7, part=(i, 3)) for tree in batch]
    assert parts == members


@pytest.mark.parametrize("leaves", range(1, 7))
@pytest.mark.parametrize("kind", MODELS)
def test_chi_square_over_all_members(kind, leaves):
    family = kind(leaves)
    seen = Counter(map(bytes, family.sample_many(300_000, rng=1).parent))
    assert_follows(seen, uniform(bytes(tree.parent) for tree in family))
    if leaves > 3:
        assert_differs(
            seen, {bytes(tree.parent): 1.1 ** pt.stats.cherries(tree) for tree in family}
        )


def test_the_means_at_a_thousand_leaves():
    n = 1000
    ratio = math.prod(2 * k / (2 * k - 1) for k in range(1, n))
    means = {
        pt.Phylogenies: (n * (ratio - 1), n * (n - 1) / (2 * (2 * n - 3))),
        pt.YuleTrees: (2 * n * sum(1 / k for k in range(2, n + 1)), n / 3),
    }
    for kind, (sackin, cherries) in means.items():
        table = kind(n).sample_statistics(20_000, ["sackin", "cherries"], rng=1)
        assert_mean(table["sackin"], sackin)
        assert_mean(table["cherries"], cherries)


@pytest.mark.parametrize("kind", MODELS)
def test_large_members(kind):
    family = kind(50_000)
    batch = family.sample_many(3, rng=1)
    assert all(tree in family and tree == pt.Tree(tree.parent) for tree in batch)
    assert next(iter(family)) in family
    for copy in (pickle.loads(pickle.dumps(batch)), batch[[0, 1, 2]], batch[:]):
        assert [(tree, tree.root) for tree in copy] == [(tree, 50_000) for tree in batch]
    assert pickle.loads(pickle.dumps(family)) == family != pt.BinaryTrees(50_000)


def test_membership_and_mistakes():
    assert pt.Tree([-1, 0, 0]) not in pt.Phylogenies(2)
    late_root = pt.Tree([3, 3, 4, 4, -1])
    assert (late_root in pt.Phylogenies(3), late_root in pt.YuleTrees(3)) == (True, False)
    for kind in MODELS:
        with pytest.raises(ValueError, match="only the exact method"):
            kind(5).sample(method="burnside")
        with pytest.raises(ValueError, match="there is no limit law"):
            pt.theory.limit_law(kind(5), "height")


@pytest.mark.parametrize("kind", MODELS)
def test_strategies_give_every_member_as_the_family_does(kind):
    seen = set()

    @hypothesis.settings(max_examples=2000, database=None, derandomize=True, deadline=None)
    @hypothesis.given(pt.strategies.trees(kind, 1, 4))
    def collect(tree):
        seen.add(tree)

    collect()
    assert seen == {tree for leaves in range(1, 5) for tree in kind(leaves)}


@pytest.mark.parametrize("kind", MODELS)
def test_a_campaign(kind, tmp_path):
    assert pt.campaign.run(kind(20), 30, "colless", tmp_path, seed=1).family == kind(20)
    expected = kind(20).sample_statistics(30, "colless", rng=1)["colless"]
    assert np.array_equal(pt.campaign.load(tmp_path)["colless"], expected)
