import heapq
import itertools

import networkx as nx
import numpy as np
import pytest

import polyatree as pt
from polyatree import codes
from support.graphs import networkx_graph
from support.groups import cycle_types, cycles, invariant_parents, permutation_of
from support.shapes import EXTREME_SHAPES, assert_linked, relabeled

PERM = [0, 1, 2, 3, 5, 4, 7, 6, 9, 8, 11, 12, 10, 14, 15, 16, 17, 18, 13, 20, 21, 22, 23, 24, 19]
PARENT = [-1, 3, 3, 0, 3, 3, 5, 4, 0, 0, 1, 1, 1, 9, 8, 9, 8, 9, 8, 17, 18, 13, 14, 15, 16]
CODE = [3, 3, 0, 5, 3, 0, 1, 17, 9]


def test_the_worked_example():
    assert codes.to_sigma_prufer(pt.Tree(PARENT), PERM).tolist() == CODE
    assert codes.from_sigma_prufer(CODE, PERM) == pt.Tree(PARENT)


@pytest.mark.parametrize("n", [2, 3, 4, 9, 31, 32, 33, 34, 64, 65, 66, 500])
def test_the_textbook_code_agrees_with_networkx(n, rng):
    for _ in range(20):
        tree = relabeled(pt.PolyaTrees(n).sample(rng=rng), rng)
        code = codes.to_prufer(tree)
        assert code.tolist() == nx.to_prufer_sequence(networkx_graph(tree))
        assert codes.from_prufer(code, root=tree.root) == tree
        assert codes.from_prufer(code) == tree.rerooted(0)
        assert_linked(codes.from_prufer(code))


def described_sequences(perm, root):
    """The σ-Prüfer sequences of the paper; the extended ones if the root is -1."""
    length = {v: len(cycle) for cycle in cycles(perm) for v in cycle} | {root: 1}
    slots = []
    for d, count in pt.counting.cycle_type(perm).items():
        entries = [v for v in length if d % length[v] == 0]
        last = [v for v in entries if length[v] < d or v == root]
        count -= d == 1 and root >= 0
        slots += [entries] * (count - 1) + [last] * (count > 0)
    return set(itertools.product(*slots))


def plain_code(parent, perm, root):
    code, left = [], [cycle for cycle in cycles(perm) if cycle != [root]]
    while left:
        block = [cycle for cycle in left if len(cycle) == min(map(len, left))]
        inner = {parent[v] for cycle in block for v in cycle}
        leaf = min(cycle for cycle in block if cycle[0] not in inner)
        code.append(parent[leaf[0]])
        left.remove(leaf)
    return code


@pytest.mark.parametrize("n", range(1, 8))
def test_tree_codes_are_a_bijection_for_every_cycle_type(n, rng):
    for cycle_type in filter(lambda each: 1 in each, cycle_types(n)):
        perm = permutation_of(cycle_type, rng)
        root = 0 if n % 2 else max(v for v in range(n) if perm[v] == v)
        trees = [pt.Tree(parent) for parent in invariant_parents(perm, root)]
        found = [tuple(codes.to_sigma_prufer(tree, perm).tolist()) for tree in trees]
        assert set(found) == described_sequences(perm, root)
        assert [codes.from_sigma_prufer(code, perm, root=root) for code in found] == trees
        assert pt.counting.invariant_trees(perm) == len(trees)


@pytest.mark.parametrize("n", range(1, 8))
def test_forest_codes_are_a_bijection_for_every_cycle_type(n, rng):
    for cycle_type in cycle_types(n):
        perm = np.array(permutation_of(cycle_type, rng))
        forests = [pt.Forest(parent) for parent in invariant_parents(perm.tolist())]
        found = [codes.to_sigma_prufer(forest, perm) for forest in forests]
        assert {tuple(code.tolist()) for code in found} == described_sequences(perm, -1)
        assert [codes.forest_from_sigma_prufer(code, perm) for code in found] == forests
        assert pt.counting.invariant_forests(perm) == len(forests)


def test_sigma_codes_follow_their_definition(rng):
    for _ in range(20):
        perm = permutation_of([1, *rng.choice([1, 2, 3, 4, 6, 12], 30).tolist()], rng)
        tree = pt.random_invariant_tree(perm, rng=rng)
        forest = pt.random_invariant_forest(perm, rng=rng)
        assert codes.to_sigma_prufer(tree, perm).tolist() == plain_code(tree.parent, perm, 0)
        assert codes.to_sigma_prufer(forest, perm).tolist() == plain_code(forest.parent, perm, -1)


def test_exactly_the_described_sequences_decode():
    def decodes(function, code):
        try:
            function(code, perm)
        except ValueError:
            return False
        return True

    perm = [0, 2, 1, 4, 5, 3, 6]
    for function, root in ((codes.from_sigma_prufer, 0), (codes.forest_from_sigma_prufer, -1)):
        candidates = itertools.product(range(-2, 8), repeat=3 - root)
        accepted = {code for code in candidates if decodes(function, code)}
        assert accepted == described_sequences(perm, root)


def decode_with_a_heap(code, labels):
    """Algorithm 1 as the paper has it."""
    children = [code.count(v) for v in range(len(code))]
    leaves = [v for v, count in enumerate(children) if count == 0]
    parent, by_vertex = [None] * len(code), [None] * len(code)
    for up, label in zip(code, labels, strict=True):
        leaf = heapq.heappop(leaves)
        parent[leaf], by_vertex[leaf] = up, label
        if up >= 0:
            children[up] -= 1
            if children[up] == 0:
                heapq.heappush(leaves, up)
    return parent, by_vertex


@pytest.mark.parametrize("m", range(1, 6))
def test_decorated_codes_are_a_bijection(m):
    labels = [("label", step) for step in range(m)]
    forests = set()
    for start in itertools.product(range(-1, m), repeat=m - 1):
        code = [*start, -1]
        forest, by_vertex = codes.from_decorated_prufer(code, labels)
        assert (forest.parent.tolist(), by_vertex.tolist()) == decode_with_a_heap(code, labels)
        back = codes.to_decorated_prufer(forest, by_vertex)
        assert (back[0].tolist(), back[1].tolist()) == (code, labels)
        forests.add(tuple(forest.parent.tolist()))
    assert forests == set(invariant_parents(range(m)))


@pytest.mark.parametrize("make", EXTREME_SHAPES)
def test_extreme_shapes_round_trip(make, rng):
    tree = relabeled(make(200_001), rng)
    assert codes.from_prufer(codes.to_prufer(tree), root=tree.root) == tree
    perm = pt.random_automorphism(tree, rng=rng)
    assert codes.from_sigma_prufer(codes.to_sigma_prufer(tree, perm), perm, root=tree.root) == tree


def changed(index, value):
    return [*CODE[:index], value, *CODE[index + 1 :]]


@pytest.mark.parametrize(
    ("function", "arguments", "words"),
    [
        (codes.to_prufer, [pt.Tree([-1])], "needs at least 2"),
        (codes.from_prufer, [[0, 9]], r"code\[1\] is 9, .* from 0 to 3$"),
        (codes.from_prufer, [[-1]], r"code\[0\] is -1"),
        (codes.from_prufer, [[1, 4]], r"code\[1\] is 4.*looks 1-based"),
        (codes.from_sigma_prufer, [CODE[1:], PERM], "length of code is 8, but must be 9"),
        (codes.from_sigma_prufer, [changed(7, 25), PERM], r"code\[7\] is 25, but perm has 25"),
        (codes.from_sigma_prufer, [changed(3, 10), PERM], r"code\[3\] is 10, .* block of 2-cycles"),
        (codes.from_sigma_prufer, [changed(6, 4), PERM], r"code\[6\] is 4, .* divides 3$"),
        (codes.from_sigma_prufer, [changed(8, 19), PERM], r"code\[8\] .* end on a shorter cycle"),
        (codes.from_sigma_prufer, [changed(2, 1), PERM], r"code\[2\] .* end with the root, 0$"),
        (codes.from_sigma_prufer, [np.add(CODE, 1), PERM], r"code\[0\] is 4.*looks 1-based"),
        (codes.from_sigma_prufer, [CODE, np.add(PERM, 1)], r"perm\[23\] is 25.*looks 1-based"),
        (codes.from_sigma_prufer, [[], [1, 0]], "must fix the root"),
        (codes.forest_from_sigma_prufer, [[2, 0], [0, 1]], r"code\[0\] is 2.*looks 1-based"),
        (codes.to_sigma_prufer, [pt.Tree([-1, 0, 1]), [0, 2, 1]], r"parent\[2\] should be 0"),
        (codes.to_sigma_prufer, [pt.Tree([-1, 0]), [1, 0]], "does not preserve the tree"),
        (codes.to_sigma_prufer, [pt.Forest([-1, 0]), [0]], "length of perm is 1"),
        (codes.from_decorated_prufer, [[-1, 1, 1], "abc"], r"code\[2\] is 1, .* must be -1$"),
        (codes.from_decorated_prufer, [[2, 0], "ab"], "looks 1-based"),
        (codes.from_decorated_prufer, [[-1], "ab"], "length of labels is 2"),
    ],
)
def test_bad_input(function, arguments, words):
    with pytest.raises(ValueError, match=words):
        function(*arguments)
