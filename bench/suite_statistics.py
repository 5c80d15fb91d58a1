"""Statistics, on one thread."""

from collections.abc import Iterator
from functools import partial

import polyatree as pt
from harness import Row, per_vertex, power, seconds


def sampled(count: int, names: list[str], repeats: int) -> float:
    family = pt.PolyaTrees(1000)
    return seconds(lambda: family.sample_statistics(count, names, rng=1, threads=1), repeats)


def rows() -> Iterator[Row]:
    yield per_vertex("No statistic of 10⁴ Pólya trees, n = 1000", sampled(10**4, [], 5), 10**7)
    everything = pt.stats.names(pt.PolyaTrees(1000))
    yield per_vertex("Every statistic of 10⁴ such trees", sampled(10**4, everything, 3), 10**7)

    n = 10**7
    for kind, family in (("Pólya", pt.PolyaTrees(n)), ("Cayley", pt.CayleyTrees(n))):
        tree = family.sample(rng=1)
        for name in ("height", "cophenetic", "log_automorphisms"):
            time = seconds(partial(getattr(pt.stats, name), tree), 2)
            yield per_vertex(f"`{name}` of a given {kind} tree, n = {power(n)}", time, n)
