"""Exact counts under a constraint, against tables, nauty, every shape and a plain recurrence."""

import math
import re
import subprocess
from collections import Counter
from functools import cache

import pytest

import polyatree as pt
from polyatree._families import counts
from polyatree._support.degrees import Degrees
from support.nauty import needs_nauty
from support.shapes import all_shapes, free_shape, parent_of

SETS = "0 0-1 0-2 0-3 0-6 0- 0,2 0,3 0,2- 0,4- 0-1,3 0-1,4- 0,2-3 0,2,4 0,3,6 0,4,6 0,2,5-6,8- 1-3"


def allowed(text):
    return Degrees.given("children", "max_children", None, text)


def count(n, text, **options):
    return counts.constrained_count(n, allowed(text), **options)


@pytest.mark.parametrize(
    ("text", "rooted", "free"),
    [
        (
            "0-3",
            "1 2 4 8 17 39 89 211 507 1238 3057 7639 19241",
            "1 1 2 3 5 9 18 35 75 159 355 802 1858",
        ),
        (
            "0-2",
            "1 2 3 6 11 23 46 98 207 451 983 2179 4850",
            "1 1 2 2 4 6 11 18 37 66 135 265 552",
        ),
        ("0,2", "0 1 0 1 0 2 0 3 0 6 0 11 0", "1 0 1 0 1 0 1 0 2 0 2 0 4"),
        ("0,3", "0 0 1 0 0 1 0 0 2 0 0 4 0", "1 0 0 1 0 0 1 0 0 1 0 0 2"),
        ("0,2-", "0 1 1 2 3 6 10 19 35 67 127", "1 0 1 1 2 2 4 5 10 14 26"),
    ],
)
def test_tables(text, rooted, free):
    for n, (with_root, without) in enumerate(zip(rooted.split(), free.split(), strict=True), 2):
        assert (count(n, text), count(n, text, unrooted=True)) == (int(with_root), int(without))


def test_published_counts():
    assert [count(n, "0-3", unrooted=True) for n in (20, 26)] == [366_319, 93_839_412]
    assert count(26, "0,2", unrooted=True) == 135
    assert count(100, "0-1", forest=True) == 190_569_292


@needs_nauty
@pytest.mark.parametrize("n", [17, 18])
@pytest.mark.parametrize("bound", [2, 3, 4, 7, 12])
def test_gentreeg(n, bound):
    command = ["nauty-gentreeg", "-u", f"-D{bound}", str(n)]
    text = subprocess.run(command, capture_output=True, text=True, check=True).stderr
    assert count(n, f"0-{bound - 1}", unrooted=True) == int(re.search(r"(\d+) trees", text)[1])


@cache
def size(shape):
    return 1 + sum(map(size, shape))


@cache
def numbers_below(shape):
    """The numbers of children of all vertices but the root."""
    return frozenset(map(len, shape)).union(*map(numbers_below, shape))


@cache
def free_shapes(n):
    return {free_shape(parent_of(shape)) for shape in all_shapes(n)}


@pytest.mark.parametrize("text", SETS.split())
def test_every_shape(text):
    members = set(filter(allowed(text).__contains__, range(12)))
    for n in range(1, 11):
        fitting = [shape for shape in all_shapes(n) if numbers_below(shape) <= members]
        assert count(n, text) == sum(len(shape) in members for shape in fitting)
        if n == 1:
            continue
        free = [shape for shape in free_shapes(n) if numbers_below(shape) <= members]
        assert count(n, text, unrooted=True) == sum(len(shape) - 1 in members for shape in free)
        largest = Counter(max(map(size, shape)) for shape in fitting)
        for cap in (1, 2, 3, 4, 7, 99, None):
            expected = sum(forests for most, forests in largest.items() if most <= (cap or n))
            assert count(n - 1, text, forest=True, max_size=cap) == expected


def plain_counts(n, text, cap):
    """Rooted trees, free trees and capped forests. table[d][m] counts forests of d trees."""
    members = [c for c in range(n) if c in allowed(text)]
    table = [[int(d == m == 0) for m in range(n + 1)] for d in range(n + 1)]
    t = [0]
    for m in range(1, n + 1):
        t.append(sum(table[c][m - 1] for c in members))
        for d in range(n, 0, -1) if t[m] else ():
            for copies in range(1, min(d, n // m) + 1):
                ways, source = math.comb(t[m] + copies - 1, copies), table[d - copies]
                for rest in range(d - copies, n + 1 - copies * m):
                    table[d][rest + copies * m] += ways * source[rest]
        if m == cap:
            forests = sum(row[n] for row in table)
    pairs = sum(t[j] * t[n - j] for j in range(1, n)) - (0 if n % 2 else t[n // 2])
    return t[n], sum(table[c + 1][n - 1] for c in members) - pairs // 2, forests


@pytest.mark.parametrize(
    ("n", "text"),
    [
        (100, "0-3"),
        (101, "0-20"),
        (100, "0-40"),
        (100, "0-70"),
        (99, "0,2-"),
        (100, "0-4,6-30,33-"),
        (104, "0,2,31"),
        (121, "0,4,6,40"),
        (122, "0,4,6,40"),
        (121, "0,5"),
        (122, "0,5"),
    ],
)
def test_a_plain_recurrence(n, text):
    found = count(n, text), count(n, text, unrooted=True), count(n, text, forest=True, max_size=60)
    assert found == plain_counts(n, text, 60)


def test_large_sizes_against_the_unconstrained_counts():
    assert count(1000, "0-2000") == count(1000, "0-998") + 1 == pt.PolyaTrees(1000).count()
    assert count(500, "0-497", unrooted=True) + 1 == pt.FreeTrees(500).count()
    assert count(500, "0-", forest=True, max_size=499) == count(501, "0-") - count(500, "0-")
    assert count(999, "0,2") == pt.BinaryTrees(500).count()
    assert count(300_001, "0,1000") == pt.PolyaTrees(300).count()


def test_trivial_counts_have_no_limit():
    n = 2**31 - 2
    assert count(n, "0-1") == count(n, "0-1", unrooted=True) == count(n, f"0,{n - 1}-") == 1
    assert count(n, "0", forest=True) == count(n, "0-", forest=True, max_size=1) == 1
    assert count(n, "0") == count(n, "0,2") == count(n, "1-") == 0


@pytest.mark.parametrize(
    ("n", "text", "options", "message"),
    [
        (30_001, "0-3", {}, "series of 30001 terms, and is limited to 30000"),
        (10**9, "0,2-", {"unrooted": True}, "for 1000000000 vertices .* limited to 30000"),
        (60_003, "0,2", {}, "for 60003 vertices .* 30001 terms"),
        (30_001, "0-", {"forest": True, "max_size": 5}, "limited to 30000"),
        (20_000, "0-500", {}, "times the work"),
    ],
)
def test_limits(n, text, options, message):
    with pytest.raises(ValueError, match=message):
        count(n, text, **options)


def test_a_long_count_runs_in_its_own_process(monkeypatch):
    expected = count(60, "0-3", forest=True)
    monkeypatch.setattr(counts, "_LONG_WORK", 0)
    monkeypatch.setattr(counts.constrained_series, "_solve", None)
    assert count(60, "0-3", forest=True) == expected
