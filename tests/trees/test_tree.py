import copy
import gc
import pickle

import numpy as np
import pytest

import polyatree as pt
from support.shapes import EXTREME_SHAPES, assert_linked, child_lists, relabeled, shape_of

VECTORS = ("parent", "first_child", "next_sibling")


@pytest.mark.parametrize("n", [1, 2, 3, 10, 300])
def test_links_follow_from_parents(n, rng):
    tree = relabeled(pt.PolyaTrees(n).sample(rng=rng), rng)
    assert_linked(tree)
    assert len(tree) == n
    assert tree.parent[tree.root] == -1
    assert [tree.children(v).tolist() for v in range(n)] == child_lists(tree.parent.tolist())


@pytest.mark.parametrize("make", EXTREME_SHAPES)
def test_deep_and_wide_trees_in_any_order(make, rng):
    assert_linked(relabeled(make(200_000), rng))


@pytest.mark.parametrize(
    "parent",
    [
        (-1, 0, 1),
        range(-1, 2),
        np.array([-1, 0, 1], dtype=np.int8),
        np.array([-1, 0, 1], dtype=">i8"),
        np.array([-1, 9, 0, 9, 1], dtype=np.int32)[::2],
        np.array([-1, 0, 1], dtype=object),
    ],
)
def test_any_integer_sequence(parent):
    assert pt.Tree(parent) == pt.Tree([-1, 0, 1])


@pytest.mark.parametrize(
    ("parent", "error", "words"),
    [
        ([], ValueError, "length of parent is 0"),
        ([-1, 2, 1], ValueError, r"parent\[1\] is 2, which puts vertex 1 on a cycle"),
        ([-1, 1], ValueError, "cycle"),
        ([1, 0], ValueError, "no entry is -1"),
        ([-1, 0, -1], ValueError, r"parent\[0\] and parent\[2\] are both -1"),
        ([-1, 0, 0, 7, 1], ValueError, r"parent\[3\] is 7, but the tree has 5 vertices"),
        ([-1, -2], ValueError, r"parent\[1\] is -2"),
        ([-1, 2**32], ValueError, r"parent\[1\] is 4294967296"),
        ([-1, 2**70], ValueError, r"parent\[1\] is 1180591620717411303424"),
        (np.array([2**32 - 1, 0], dtype=np.uint32), ValueError, "4294967295"),
        ([-1, 0, 2.5], TypeError, r"parent\[2\] is 2.5"),
        ([-1, None], TypeError, "None"),
        ([True, False], TypeError, "True"),
        ("-1 0", TypeError, "sequence of integers"),
        (5, TypeError, "sequence of integers"),
        ([[-1, 0]], ValueError, "one-dimensional"),
    ],
)
def test_bad_parents(parent, error, words):
    with pytest.raises(error, match=words):
        pt.Tree(parent)


@pytest.mark.parametrize("n", [200, 201])
@pytest.mark.parametrize("form", [list, tuple, np.array])
def test_short_and_long_sequences_are_read_alike(n, form):
    parent = list(range(-1, n - 1))
    assert pt.Tree(form(parent)).parent.tolist() == parent
    for bad in (-2, 2**31, 2**32):
        with pytest.raises(ValueError, match=rf"parent\[{n - 1}\] is {bad}"):
            pt.Tree(form([*parent[:-1], bad]))


@pytest.mark.parametrize("method", ["children", "rerooted"])
@pytest.mark.parametrize("v", [-1, 2, 0.5, 2**32])
def test_bad_vertices(method, v):
    with pytest.raises(ValueError, match=f"is {v}"):
        getattr(pt.Tree([-1, 0]), method)(v)


@pytest.mark.parametrize("name", VECTORS)
@pytest.mark.parametrize(
    "make",
    [
        lambda: pt.Tree(np.arange(-1, 9999)),
        lambda: pt.Forest(np.arange(-1, 9999)),
        lambda: pt.PolyaTrees(100).sample_many(100, rng=1),
        lambda: pt.PolyaTrees(100).sample_many(100, rng=1)[7],
    ],
)
def test_views_are_shared_read_only_and_outlive_their_owner(make, name):
    owner = make()
    view = getattr(owner, name)
    expected = view.copy()
    assert view.dtype == np.int32
    assert np.shares_memory(view, getattr(owner, name))
    with pytest.raises(ValueError, match="read-only"):
        view[0] = 5
    with pytest.raises(ValueError, match="WRITEABLE"):
        view.setflags(write=True)
    with pytest.raises(AttributeError):
        setattr(owner, name, expected)
    del owner
    gc.collect()
    pt.CayleyTrees(10000).sample(rng=2)  # Would reuse freed memory.
    assert (view == expected).all()


def test_the_input_is_copied():
    parent = np.array([-1, 0, 1], dtype=np.int32)
    tree = pt.Tree(parent)
    parent[2] = 0
    assert tree.parent.tolist() == [-1, 0, 1]


def test_equality_is_of_labeled_trees():
    tree = pt.Tree([-1, 0, 1])
    assert len({tree, pt.Tree([-1, 0, 1], "abc")}) == 1
    for other in (pt.Tree([-1, 2, 0]), pt.Tree([-1, 0]), pt.Forest([-1, 0, 1]), [-1, 0, 1]):
        assert tree != other


@pytest.mark.parametrize("clone", [copy.deepcopy, lambda each: pickle.loads(pickle.dumps(each))])
def test_pickling(clone):
    for member in (pt.Tree([1, -1], ["a", None]), pt.Forest([-1, -1, 0])):
        assert (clone(member), clone(member).names) == (member, member.names)
    for batch in (pt.CayleyTrees(6).sample_many(4, rng=1), pt.ForestBatch([[1, -1], [-1, -1]])):
        assert list(clone(batch)) == list(batch)


def test_names_must_fit():
    with pytest.raises(ValueError, match="names has length 1, but parent has 2"):
        pt.Tree([-1, 0], ["a"])


def test_rerooting_keeps_edges_and_names(rng):
    def edges(tree):
        return {frozenset(pair) for pair in enumerate(tree.parent.tolist()) if pair[1] >= 0}

    tree = pt.Tree(pt.CayleyTrees(30).sample(rng=rng).parent, map(str, range(30)))
    for v in range(30):
        moved = tree.rerooted(v)
        assert (moved.root, edges(moved), moved.names) == (v, edges(tree), tree.names)
        assert_linked(moved)
        assert moved.rerooted(0) == tree


def test_a_forest_splits_into_its_trees(rng):
    for _ in range(30):
        whole = pt.PolyaTrees(25).sample(rng=rng)
        forest = pt.Forest(relabeled(pt.Forest(whole.parent[1:] - 1), rng).parent, range(24))
        assert_linked(forest)
        assert shape_of(forest.with_root()) == shape_of(whole)
        assert [tree.names[tree.root] for tree in forest.trees()] == forest.roots.tolist()
        parent = {
            tree.names[v]: tree.names[up] if up >= 0 else -1
            for tree in forest.trees()
            for v, up in enumerate(tree.parent)
        }
        assert parent == dict(enumerate(forest.parent))


def test_bad_forests():
    with pytest.raises(ValueError, match="cycle"):
        pt.Forest([-1, 2, 1, -1])
    with pytest.raises(ValueError, match="the forest has 2 vertices"):
        pt.Forest([-1, 2])


def test_a_batch_is_a_sequence():
    batch = pt.PolyaTrees(9).sample_many(5, rng=1)
    assert (len(batch), batch.parent.shape) == (5, (5, 9))
    assert [tree.parent.tolist() for tree in batch] == batch.parent.tolist()
    assert batch[-1] == batch[np.int64(4)]
    assert batch[1:3] == [batch[1], batch[2]]
    with pytest.raises(IndexError, match="index 5"):
        batch[5]
    with pytest.raises(ValueError, match="tree 1 has root 1"):
        pt.TreeBatch([[-1, 0], [1, -1]])
