"""Slices, masks and lists of indices."""

import copy
import pickle

import numpy as np
import pytest

import polyatree as pt


@pytest.fixture(params=[pt.PolyaTrees, pt.PolyaForests])
def batch(request):
    return request.param(9).sample_many(10, rng=1)


@pytest.mark.parametrize(
    "index",
    [
        slice(2, 7),
        slice(None, None, -3),
        slice(8, 2),
        [3, -1, 3],
        [],
        range(1, 9, 2),
        np.array([9, 0], np.uint8),
        np.arange(10) % 3 == 0,
        [False] * 10,
    ],
    ids=str,
)
def test_rows_are_chosen_as_numpy_chooses_them(batch, index):
    for source in (batch, batch[:]):
        chosen = source[index]
        for result in (chosen, pickle.loads(pickle.dumps(chosen))):
            assert isinstance(result, type(batch))
            for vector in ("parent", "first_child", "next_sibling"):
                assert np.array_equal(getattr(result, vector), getattr(batch, vector)[index])
        assert [member.parent.tolist() for member in chosen] == chosen.parent.tolist()


@pytest.mark.parametrize(
    ("index", "error", "words"),
    [
        ([0, 10], IndexError, "index 10 is outside a batch of 10"),
        ([-11], IndexError, "index -11 is outside"),
        (np.array([2**64 - 1], np.uint64), IndexError, "is outside"),
        ([True] * 9, IndexError, "the mask has length 9"),
        ([1.0], TypeError, "must be an integer, a slice"),
        ((0, 1), TypeError, "must be an integer, a slice"),
        ([[0]], TypeError, "must be an integer, a slice"),
    ],
)
def test_bad_indices(batch, index, error, words):
    with pytest.raises(error, match=words):
        batch[index]


def test_a_slice_is_still_a_list(batch):
    members, some = list(batch), batch[:3]
    assert isinstance(some, list)
    assert some + batch[3:] == members
    assert some[np.int64(-1)] == members[2]
    some.append(pt.Tree([-1, 0], names="ab"))
    some.reverse()
    assert some[1:] == members[2::-1]
    assert copy.copy(some) == pickle.loads(pickle.dumps(some)) == some
    assert pt.io.dumps(some, "newick").startswith("(b)a;")
    assert pt.stats.table(some, "height")["height"].tolist() == list(map(pt.stats.height, some))
    with pytest.raises(ValueError, match="changed as a list"):
        _ = some.parent


def test_a_slice_copies_no_tree_and_can_be_rebuilt_as_a_list(batch):
    some = batch[2:][::2]
    assert np.shares_memory(some[1].parent, batch.parent[4])
    rebuilt = type(some)(iter(some))  # As dataclasses.asdict does.
    assert rebuilt[:2] == [batch[2], batch[4]]
    assert pt.io.dumps([rebuilt], "parens") == pt.io.dumps(some, "parens")
