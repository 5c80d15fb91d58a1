"""Every member of a family, in batches and in parts."""

import sys
from itertools import islice

import numpy as np
import pytest

import polyatree as pt
from support.commands import run_python
from support.nauty import nauty, needs_nauty
from support.shapes import shape_keys


def parents(batches, size):
    return np.concatenate([np.empty((0, size), np.int32), *(batch.parent for batch in batches)])


def assert_distinct_members(family, batches):
    """Returns their number."""
    batches = list(batches)
    matrix = parents(batches, family.size)
    for batch in batches:
        relinked = type(batch)(batch.parent)
        assert np.array_equal(batch.first_child, relinked.first_child)
        assert np.array_equal(batch.next_sibling, relinked.next_sibling)
        for member in batch[range(0, len(batch), 1 + len(batch) // 40)]:
            assert member in family
            assert not isinstance(family, pt.FreeTrees) or pt.centre(member)[0] == 0
    is_labeled = isinstance(family, pt.CayleyTrees)
    assert len(np.unique(matrix if is_labeled else shape_keys(matrix), axis=0)) == len(matrix)
    return len(matrix)


@needs_nauty
@pytest.mark.parametrize("bound", [None, 3, 4])
def test_the_free_trees_are_those_of_gentreeg(bound):
    for n in range(1, 19):
        theirs = pt.io.loads(nauty("gentreeg", *[f"-D{bound}"] * bool(bound), n))
        forms = sorted(pt.canonical_form(tree, rooted=False) for tree in theirs)
        # The rooted form is the unrooted one only from the promised root.
        batches = pt.FreeTrees(n, max_degree=bound).batches()
        assert sorted(pt.canonical_form(tree) for batch in batches for tree in batch) == forms


RANKED = [
    pt.PolyaTrees(1),
    pt.PolyaTrees(15),
    pt.PolyaTrees(19, children="0,2-"),
    pt.PolyaTrees(24, children={0, 2, 5}),
    pt.PolyaTrees(251, children={0, 25}),
    pt.PolyaTrees(256, max_children=1),
    pt.PolyaTrees(10, children={0, 2}),
    pt.FreeTrees(38, degrees={1, 3}),
    pt.FreeTrees(24, degrees="1,3-"),
    pt.PolyaForests(14),
    pt.PolyaForests(20, children={0, 2, 3}, max_size=9),
    pt.PolyaForests(36, max_children=1),
    pt.BinaryTrees(18),
    pt.CayleyTrees(1),
    pt.CayleyTrees(7),
]
UNRANKED = [
    pt.PolyaTrees(801, children={0, 100}),
    pt.FreeTrees(1002, degrees={1, 101}),
    pt.FreeTrees(300, max_degree=2),
    pt.PolyaForests(300, max_size=2),
]


@pytest.mark.parametrize("family", RANKED + UNRANKED, ids=repr)
def test_batches_hold_each_member_once(family):
    assert assert_distinct_members(family, family.batches()) == family.count()


@pytest.mark.parametrize("family", [pt.FreeTrees(12), pt.CayleyTrees(5), *UNRANKED], ids=repr)
def test_parts_are_disjoint_complete_and_equal(family):
    whole = parents(family.batches(), family.size)
    assert np.array_equal(whole, [member.parent for member in family])
    for m in (1, 2, 7, len(whole), len(whole) + 3):
        parts = [list(family.batches(5, part=(i, m))) for i in range(m)]
        assert all(0 < len(batch) <= 5 for part in parts for batch in part)
        lengths = [sum(map(len, part)) for part in parts]
        assert max(lengths) - min(lengths) <= 1
        rows = (row.tobytes() for part in parts for batch in part for row in batch.parent)
        assert sorted(rows) == sorted(row.tobytes() for row in whole)


def test_64_parts_of_the_free_trees_of_24_vertices():
    family = pt.FreeTrees(24)
    lengths = [sum(map(len, family.batches(part=(i, 64)))) for i in range(64)]
    assert sum(lengths) == family.count()
    assert max(lengths) - min(lengths) <= 1


@pytest.mark.parametrize(
    "family",
    [pt.FreeTrees(44), pt.FreeTrees(48, max_degree=4), pt.PolyaForests(40), pt.CayleyTrees(17)],
    ids=repr,
)
def test_a_part_of_a_huge_family_costs_only_its_own_members(family):
    """The last ones of a free family have two equal halves, too many to be listed."""
    m = family.count() // 50
    chosen = {*range(0, m, m // 20), *range(m - 1, m - m // 40, -m // 800)}
    batches = [batch for i in chosen for batch in family.batches(part=(i, m))]
    assert 50 * len(chosen) <= assert_distinct_members(family, batches) <= 51 * len(chosen)


@pytest.mark.parametrize("kind", [pt.PolyaTrees, pt.FreeTrees, pt.PolyaForests, pt.CayleyTrees])
@pytest.mark.parametrize("n", [70, 10_000])
def test_families_that_never_end_start_at_once(kind, n):
    family = kind(n)
    batches = [batch for i in range(3) for batch in islice(family.batches(4, part=(i, 3)), 2)]
    assert assert_distinct_members(family, batches) == 24


def test_a_member_of_a_loop_keeps_no_others_alive():
    first, second = islice(pt.FreeTrees(12), 2)
    for tree in (first, second):
        assert tree.first_child.ctypes.data - tree.parent.ctypes.data == 4 * 12


@pytest.mark.parametrize(
    ("arguments", "error", "words"),
    [
        ({"size": 0}, ValueError, "size is 0"),
        ({"part": (3, 3)}, ValueError, "one of 3 parts is 3, but must be between 0 and 2"),
        ({"part": (0, 0)}, ValueError, "the number of parts is 0"),
        ({"part": "0/3"}, TypeError, "must be a pair"),
    ],
)
def test_bad_requests_are_refused_before_the_first_batch(arguments, error, words):
    with pytest.raises(error, match=words):
        pt.FreeTrees(9).batches(**arguments)


def test_a_batch_that_cannot_fit_is_refused():
    with pytest.raises(MemoryError, match="the batch needs"):
        next(pt.FreeTrees(40).batches(10**14))


@pytest.mark.skipif(sys.platform != "linux", reason="uses signals and getrusage")
def test_memory_stays_flat_and_ctrl_c_ends_the_stepping():
    output = run_python("""
        import collections, itertools, os, resource, signal, threading
        import polyatree as pt
        peak = lambda: resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
        batches = pt.FreeTrees(40).batches()
        next(batches)
        before = peak()
        collections.deque(itertools.islice(batches, 3000), maxlen=0)
        print(peak() - before < 30_000)
        signal.signal(signal.SIGINT, signal.default_int_handler)
        threading.Timer(0.1, os.kill, (os.getpid(), signal.SIGINT)).start()
        try:
            next(pt.FreeTrees(100).batches(part=(10**17, 10**18)))
        except KeyboardInterrupt:
            print("stopped")
    """)
    assert output.split() == ["True", "stopped"]


@pytest.mark.parametrize("family", [pt.FreeTrees(30), pt.PolyaForests(300)], ids=repr)
def test_sample_batches_are_the_pieces_of_sample_many(family):
    rng, twin = np.random.default_rng(1), np.random.default_rng(1)
    batches, whole = family.sample_batches(25, 10, rng=rng), family.sample_many(25, rng=twin)
    assert rng.random() == twin.random()
    batches = list(batches)
    assert list(map(len, batches)) == [10, 10, 5]
    assert np.array_equal(parents(batches, family.size), whole.parent)
    assert list(family.sample_batches(0)) == []


def test_sample_batches_checks_its_method_at_once():
    with pytest.raises(ValueError, match="only the exact method"):
        pt.FreeTrees(9).sample_batches(5, method="burnside")
