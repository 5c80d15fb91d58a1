"""Each statistic against its definition."""

import csv
import itertools
import math
from collections import Counter

import dendropy
import networkx as nx
import numpy as np
import pytest
from dendropy.calculate import treemeasure
from scipy.stats import entropy

import polyatree as pt
from polyatree._families.family import KINDS
from support import laws, shapes

ARRAYS = ("depths", "profile", "subtree_sizes", "degree_counts")
ROUNDED = (
    "log_automorphisms",
    "log_tree_factorial",
    "b1",
    "b2",
    "j1",
    "s_shape",
    "stairs2",
    "leaf_depth_variance",
)
FLOATS = (
    *ROUNDED,
    "mean_distance",
    "cophenetic",
    "wiener",
    "corrected_colless",
    "quadratic_colless",
)
BINARY = {
    "colless",
    "corrected_colless",
    "quadratic_colless",
    "rogers_j",
    "symmetry_nodes",
    "stairs2",
}


def lineages(parent):
    """Each vertex with its ancestors."""

    def upward(v):
        while v >= 0:
            yield v
            v = parent[v]

    return [frozenset(upward(v)) for v in range(len(parent))]


def pair_distances(parent):
    return [len(a ^ b) for a, b in itertools.combinations(lineages(parent), 2) if a & b]


def strahler_by_pruning(parent):
    """How often the leaves, with the unbranched paths above them, can be cut off."""
    left, rounds = set(range(len(parent))), 0
    lines = lineages(parent)
    while left:
        tips = left - {parent[v] for v in left}
        left = {v for v in left if sum(v in lines[tip] for tip in tips) > 1}
        rounds += 1
    return rounds


def independence_by_matching(parent):
    """By König's theorem."""
    graph = nx.Graph((v, up) for v, up in enumerate(parent) if up >= 0)
    return len(parent) - len(nx.max_weight_matching(graph))


def by_definition(tree):
    """Every statistic that applies."""
    parent = tree.parent.tolist()
    vertices = range(len(parent))
    lines, children = lineages(parent), shapes.child_lists(parent)
    roots = [v for v in vertices if parent[v] < 0]
    leaves = [v for v in vertices if not children[v]]
    leaf_pairs = list(itertools.combinations(leaves, 2))
    depths = [len(line) - 1 for line in lines]
    degrees = [len(children[v]) + (parent[v] >= 0) for v in vertices]
    distances = pair_distances(parent) or [0]
    below = shapes.subtree_shapes(parent)
    sizes = [sum(v in line for line in lines) for v in vertices]
    runs = [m for row in [roots, *children] for m in Counter(below[v] for v in row).values()]
    values = {
        "height": max(depths),
        "width": max(Counter(depths).values()),
        "path_length": sum(depths),
        "leaves": len(leaves),
        "max_degree": max(degrees),
        "max_children": max(map(len, children)),
        "diameter": max(distances),
        "log_automorphisms": math.log(math.prod(map(math.factorial, runs))),
        "sackin": sum(depths[v] for v in leaves),
        "cherries": sum(parent[a] == parent[b] >= 0 for a, b in leaf_pairs),
        "cophenetic": sum(max(len(lines[a] & lines[b]) - 1, 0) for a, b in leaf_pairs),
        "components": len(roots),
        "strahler": strahler_by_pruning(parent),
        "independence_number": independence_by_matching(parent),
        "protected": sum(bool(row) and not set(row) & set(leaves) for row in children),
        "orbits": len(
            {tuple(below[u] for u in sorted(line, key=depths.__getitem__)) for line in lines}
        ),
        "log_tree_factorial": math.log(math.prod(sizes)),
        "depths": depths,
        "profile": np.bincount(depths).tolist(),
        "subtree_sizes": sizes,
        "degree_counts": np.bincount(degrees).tolist(),
    }
    if isinstance(tree, pt.Tree):
        values["root_degree"] = degrees[tree.root]
        values["wiener"] = sum(distances)
        values["mean_distance"] = sum(distances) / len(distances)
        tips = [sum(v in lines[leaf] for leaf in leaves) for v in vertices]
        inner = [v for v in vertices if children[v]]
        height = [max(depths[u] for u in vertices if v in lines[u]) - depths[v] for v in vertices]
        reached = [math.prod(1 / len(children[v]) for v in lines[leaf] - {leaf}) for leaf in leaves]
        balance = {
            v: entropy([tips[u] for u in children[v]], base=max(len(children[v]), 2)) for v in inner
        }
        values |= {
            "b1": math.fsum(1 / height[v] for v in inner if v != tree.root),
            "b2": float(entropy(reached, base=2)),
            "s_shape": math.fsum(math.log2(tips[v] - 1) for v in inner if tips[v] > 1),
            "j1": math.fsum(tips[v] * balance[v] for v in inner)
            / (sum(tips[v] for v in inner) or 1),
            "leaf_depth_variance": float(np.var([depths[v] for v in leaves])),
        }
        if all(len(row) in (0, 2) for row in children):
            sides = [sorted(tips[u] for u in children[v]) for v in inner]
            values["colless"] = sum(a - b for b, a in sides)
            values["corrected_colless"] = values["colless"] / (math.comb(len(leaves) - 1, 2) or 1)
            values["quadratic_colless"] = sum((a - b) ** 2 for b, a in sides)
            values["rogers_j"] = sum(a != b for b, a in sides)
            values["symmetry_nodes"] = sum(len({below[u] for u in children[v]}) - 1 for v in inner)
            values["stairs2"] = math.fsum(b / a for b, a in sides) / (len(sides) or 1)
    return values


def assert_as_defined(tree):
    expected = by_definition(tree)
    found = {name: getattr(pt.stats, name)(tree) for name in pt.stats.names(tree)}
    assert {name: type(found[name]) for name in found} == {n: type(expected[n]) for n in found}
    found |= {name: getattr(pt.stats, name)(tree).tolist() for name in ARRAYS}
    for name in expected.keys() & ROUNDED:
        expected[name] = pytest.approx(expected[name], rel=1e-13, abs=1e-15)
    assert found == expected, tree


def without_root(tree):
    return pt.Forest(tree.parent[1:] - 1)


def random_binary(leaves, rng):
    parent, tips = [-1], [0]
    for _ in range(leaves - 1):
        parent += [tips.pop(rng.integers(len(tips)))] * 2
        tips += [len(parent) - 2, len(parent) - 1]
    return pt.Tree(parent)


def test_all_small_trees_and_forests(rng):
    for tree in shapes.all_trees(9):
        for member in [tree, without_root(tree)] if len(tree) > 1 else [tree]:
            assert_as_defined(member)
            assert_as_defined(shapes.relabeled(member, rng))


@pytest.mark.parametrize("family", KINDS)
def test_random_members(family, rng):
    for member in KINDS[family](70).sample_many(5, rng=rng):
        assert_as_defined(member)
        assert_as_defined(shapes.relabeled(member, rng))


def test_distances_match_networkx(rng):
    tree = pt.CayleyTrees(200).sample(rng=rng)
    graph = nx.Graph(list(enumerate(tree.parent.tolist()))[1:])
    assert pt.stats.diameter(tree) == nx.diameter(graph)
    assert pt.stats.mean_distance(tree) == nx.average_shortest_path_length(graph)
    assert pt.stats.degree_counts(tree).tolist() == nx.degree_histogram(graph)


def in_dendropy(tree):
    nodes = [dendropy.Node() for _ in range(len(tree))]
    for node, up in zip(nodes, tree.parent, strict=True):
        if up >= 0:
            nodes[up].add_child(node)
    return dendropy.Tree(seed_node=nodes[tree.root])


def test_balance_indices_match_dendropy(rng):
    for leaves in (1, 2, 3, 10, 60):
        binary = shapes.relabeled(random_binary(leaves, rng), rng)
        assert_as_defined(binary)
        colless = treemeasure.colless_tree_imbalance(in_dendropy(binary), normalize=None)
        assert pt.stats.colless(binary) == colless
        for tree in (binary, pt.PolyaTrees(5 * leaves).sample(rng=rng)):
            assert pt.stats.sackin(tree) == treemeasure.sackin_index(in_dendropy(tree), None)


def test_indices_against_treebalance():
    """The values are those of the R package treebalance 1.2.0."""
    [tree] = pt.io.loads("(((a,b),(c,d)),((e,f),(g,(h,i))));")
    expected = {
        "corrected_colless": 0.107142857143,
        "quadratic_colless": 3,
        "b1": 5.33333333333,
        "b2": 3.125,
        "rogers_j": 3,
        "symmetry_nodes": 3,
        "s_shape": 7.58496250072,
        "stairs2": 0.870833333333,
        "leaf_depth_variance": 0.172839506173,
    }
    assert {name: getattr(pt.stats, name)(tree) for name in expected} == pytest.approx(
        expected, rel=1e-11
    )


def test_a_long_caterpillar():
    n = 4_000_000
    tree = pt.Tree(np.append(-1, np.arange(2 * n - 2) // 2 * 2))
    assert pt.stats.quadratic_colless(tree) == (n - 2) * (n - 1) * (2 * n - 3) // 6 > 2**64
    assert (pt.stats.corrected_colless(tree), pt.stats.b2(tree)) == (1, pytest.approx(2, rel=1e-13))
    assert pt.stats.j1(tree) == pytest.approx(n * math.log2(n) / pt.stats.sackin(tree), rel=1e-8)


def test_a_path_of_ten_million():
    n = 10**7
    path = shapes.path(n)
    assert {name: getattr(pt.stats, name)(path) for name in pt.stats.names(path)} == {
        **dict.fromkeys(
            ["width", "leaves", "root_degree", "max_children", "components", "strahler"], 1
        ),
        **dict.fromkeys(["height", "diameter", "sackin"], n - 1),
        **dict.fromkeys(["log_automorphisms", "cherries", "cophenetic"], 0),
        **dict.fromkeys(["b2", "j1", "s_shape", "leaf_depth_variance"], 0),
        "b1": pytest.approx(math.log(n - 1.5) + np.euler_gamma, rel=1e-10),
        "max_degree": 2,
        "orbits": n,
        "independence_number": n // 2,
        "protected": n - 2,
        "wiener": math.comb(n + 1, 3),  # More than 2**64.
        "log_tree_factorial": pytest.approx(math.lgamma(n + 1), rel=1e-14),
        "path_length": math.comb(n, 2),
        "mean_distance": pytest.approx((n + 1) / 3, rel=1e-15),
    }
    assert pt.stats.table(path, "wiener")["wiener"] == float(math.comb(n + 1, 3))
    laws.assert_mean(pt.stats.random_distances(path, 10**5, rng=1), (n + 1) / 3)


def test_cophenetic_is_exact_past_64_bits():
    handle, bristles = 3_000_001, 5_000_003
    broom = pt.Tree(np.minimum(np.arange(-1, handle + bristles), handle))
    assert pt.stats.cophenetic(broom) == handle * math.comb(bristles, 2) > 2**64
    assert pt.stats.cherries(broom) == math.comb(bristles, 2)
    assert pt.stats.log_automorphisms(broom) == pytest.approx(math.lgamma(bristles + 1), rel=1e-12)


@pytest.mark.parametrize("shape", shapes.EXTREME_SHAPES)
def test_large_trees_do_not_depend_on_the_numbering(shape, rng):
    tree = shape(2**18 - 1)
    other = shapes.relabeled(tree, rng)
    for name in [*pt.stats.names(tree), "profile", "degree_counts"]:
        assert np.array_equal(getattr(pt.stats, name)(tree), getattr(pt.stats, name)(other)), name
    depths = pt.stats.depths(other)
    assert (depths == np.where(other.parent < 0, 0, depths[other.parent] + 1)).all()
    assert (np.bincount(depths) == pt.stats.profile(other)).all()
    assert pt.stats.subtree_sizes(other).sum() == depths.sum() + len(tree)


def test_random_distances_follow_their_law(rng):
    for tree in (pt.CayleyTrees(60).sample(rng=rng), shapes.complete_binary(31), shapes.path(6)):
        law = Counter(pair_distances(tree.parent.tolist()))
        drawn = pt.stats.random_distances(tree, 10**5, rng=rng)
        laws.assert_follows(drawn, law)
        laws.assert_differs(drawn, law + Counter({1: len(tree) // 4}))
    assert pt.stats.random_distances(pt.Tree([-1]), 2).tolist() == [0, 0]
    assert pt.stats.random_distances(tree, 0).shape == (0,)
    assert np.array_equal(*(pt.stats.random_distances(tree, 50, rng=4) for _ in range(2)))


def test_the_random_distance_of_a_sample():
    family = pt.PolyaTrees(7)
    law = Counter(d for s in shapes.all_shapes(7) for d in pair_distances(shapes.parent_of(s)))
    drawn = family.sample_statistics(10**5, "random_distance", rng=1)["random_distance"]
    laws.assert_follows(drawn, law)
    others = family.sample_statistics(500, ["diameter", "random_distance"], rng=1, threads=1)
    assert (others["random_distance"] == drawn[:500]).all()
    assert (others["random_distance"] <= others["diameter"]).all()


@pytest.mark.parametrize(("size", "count"), [(1, 2), (2, 2), (9, 100), (300, 20), (150_000, 2)])
@pytest.mark.parametrize("family", KINDS)
def test_a_sample_describes_the_trees_of_sample_many(family, size, count):
    family = KINDS[family](size)
    names = pt.stats.names(family)
    degrees = {f"degree_{k}": k for k in (0, 1, 2, 3, 12, 10**12)}
    members = family.sample_many(count, rng=3)
    table = family.sample_statistics(count, [*degrees, *reversed(names)], rng=3)
    assert list(table) == [*degrees, *reversed(names)]
    for name in names:
        values = [getattr(pt.stats, name)(member) for member in members]
        assert table[name].dtype == (np.float64 if name in FLOATS else np.int64)
        assert table[name].tolist() == np.array(values, table[name].dtype).tolist(), name
        assert (family.sample_statistics(count, name, rng=3)[name] == table[name]).all()
    counts = [dict(enumerate(pt.stats.degree_counts(member))) for member in members]
    for name, k in degrees.items():
        assert table[name].tolist() == [row.get(k, 0) for row in counts]


@pytest.mark.parametrize("family", KINDS)
def test_mean_profile(family):
    family = KINDS[family](200)
    depths = np.concatenate([pt.stats.depths(tree) for tree in family.sample_many(300, rng=2)])
    for threads in (1, 3):
        means = family.mean_profile(300, rng=2, threads=threads)
        assert means.tolist() == (np.bincount(depths) / 300).tolist()


def test_names():
    everything = set(pt.stats.names())
    assert everything == set(pt.stats.__all__) - {
        "names",
        "random_distances",
        "table",
        "batched",
        "StatisticError",
        *ARRAYS,
    }
    assert everything - set(pt.stats.names(pt.PolyaTrees(3))) == BINARY
    with pytest.raises(TypeError, match="of is 'polya'"):
        pt.stats.names("polya")


@pytest.mark.parametrize("family", KINDS)
def test_a_family_refuses_what_does_not_apply_and_lists_the_rest(family):
    family = KINDS[family](5)
    choices = "; the choices are " + ", ".join(pt.stats.names(family))
    for name in set(pt.stats.names()) - set(pt.stats.names(family)):
        with pytest.raises(ValueError, match=f"^{name} .*appl.*{choices}"):
            family.sample_statistics(10**15, name)
    for name in ["", "Height", "depths", *(f"degree_{k}" for k in ("", "-1", "01", "1x", 2**64))]:
        with pytest.raises(ValueError, match=f"no statistic '{name}'{choices}"):
            family.sample_statistics(1, name)


def test_bad_arguments():
    forest, tree = pt.Forest([-1, 0, 0]), pt.Tree([-1, 0, 0, 2])
    for name in ("root_degree", "mean_distance", "colless"):
        with pytest.raises(ValueError, match=f"{name} does not apply to forests; .* height, "):
            getattr(pt.stats, name)(forest)
    with pytest.raises(ValueError, match="random_distances does not apply to forests"):
        pt.stats.random_distances(forest, 1)
    with pytest.raises(ValueError, match="vertex 2 has 1 child; the choices are height, "):
        pt.stats.colless(tree)
    with pytest.raises(ValueError, match="vertex 0 has 3 children"):
        pt.stats.colless(shapes.star(4))
    for name in [*pt.stats.names(), *ARRAYS]:
        with pytest.raises(TypeError, match=r"tree is \[-1, 0\], but must be a Tree"):
            getattr(pt.stats, name)([-1, 0])
    with pytest.raises(ValueError, match="count is -1"):
        pt.stats.random_distances(tree, -1)
    with pytest.raises(MemoryError, match="needs"):
        pt.stats.random_distances(tree, 2**62)


@pytest.mark.parametrize("family", KINDS)
def test_command(family, cli):
    trees = KINDS[family](30)
    names = [*pt.stats.names(trees), "degree_2"]
    done = cli("stats", 30, "--family", family, "--count", 4, "--seed", 5, "-s", ",".join(names))
    rows = list(csv.DictReader(done.out.splitlines()))
    for name, column in trees.sample_statistics(4, names, rng=5).items():
        assert [float(row[name]) for row in rows] == column.tolist()
    assert cli("stats", 30, "--family", family).status == 0


def test_the_command_lists_the_choices(cli):
    refused = cli("stats", 30, "-s", "girth")
    assert (refused.status, refused.out, refused.err.count("\n")) == (2, "", 1)
    for text in (refused.err, cli("stats", "--help").out):
        assert all(name in text for name in [*pt.stats.names(pt.PolyaTrees(30)), "degree_1"])
