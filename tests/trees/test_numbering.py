"""Relabeling, walks, and what stands for a seed."""

import inspect
import random
from collections import Counter
from itertools import permutations

import numpy as np
import pytest

import polyatree as pt
from support.laws import assert_follows, uniform
from support.shapes import EXTREME_SHAPES, assert_linked, child_lists, path, relabeled


@pytest.mark.parametrize("kind", [pt.CayleyTrees, pt.PolyaForests])
def test_walks_are_those_of_a_recursion(kind, rng):
    for n in range(1, 40):
        member = relabeled(kind(n).sample(rng=rng), rng)
        children = child_lists(member.parent.tolist())

        def walk(vertices, children=children):
            return [step for v in vertices for step in [("in", v), *walk(children[v]), ("out", v)]]

        steps = walk(np.flatnonzero(member.parent < 0).tolist())
        assert member.preorder().tolist() == [v for way, v in steps if way == "in"]
        assert member.postorder().tolist() == [v for way, v in steps if way == "out"]


@pytest.mark.parametrize("shape", EXTREME_SHAPES)
def test_any_shape_can_be_walked(shape):
    tree = shape(300_000).relabeled(rng=1)
    assert (tree.relabeled(np.argsort(tree.preorder())).parent < np.arange(len(tree))).all()
    assert tree.postorder()[-1] == tree.root


@pytest.mark.parametrize("kind", [pt.PolyaTrees, pt.PolyaForests])
def test_vertices_take_their_parents_and_names_along(kind, rng):
    member, perm = kind(30).sample(rng=rng), rng.permutation(30)
    moved = type(member)(member.parent, names=range(30)).relabeled(perm)
    assert moved.parent[perm].tolist() == [-1 if up < 0 else perm[up] for up in member.parent]
    assert [moved.names[v] for v in perm] == list(range(30))
    assert_linked(moved)


def test_names_keep_their_spelling():
    [tree] = pt.io.loads("('a',b_c)d;")
    assert pt.io.dumps(tree.relabeled([1, 2, 0]), "newick") == "(b_c,'a')d;\n"


def test_the_permutation_is_uniform(rng):
    tree = path(4)
    seen = Counter(tuple(tree.relabeled(rng=rng).preorder().tolist()) for _ in range(4000))
    assert_follows(seen, uniform(permutations(range(4))))


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ({"perm": [0, 1]}, "the length of perm is 2"),
        ({"perm": [0, 1, 1]}, "perm"),
        ({"perm": [1, 2, 3]}, "looks 1-based"),
        ({"perm": [0, 1, 2], "rng": 1}, "not both"),
    ],
)
def test_bad_permutations(arguments, words):
    with pytest.raises(ValueError, match=words):
        path(3).relabeled(**arguments)


def test_whatever_takes_rng_says_so_to_a_seed():
    owners = (pt, pt.stats, pt.PolyaTrees(3), path(3))
    named = (getattr(owner, name) for owner in owners for name in dir(owner) if name[0] != "_")
    calls = [each for each in named if inspect.isfunction(each) or inspect.ismethod(each)]
    calls = [each for each in calls if "rng" in inspect.signature(each).parameters]
    calls = [each for each in calls if each.__name__ != "seed_key"]
    assert len(calls) >= 14
    for call in calls:
        with pytest.raises(
            TypeError, match=rf"{call.__name__}\(\) has no argument seed; pass rng="
        ):
            call(seed=1)


def test_a_generator_of_the_standard_library_is_explained():
    with pytest.raises(
        TypeError, match=r"rng is a random\.Random.*pass the result of its getrandbits"
    ):
        pt.PolyaTrees(3).sample(rng=random.Random(1))
