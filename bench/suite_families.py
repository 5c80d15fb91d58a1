"""The other families, at 10⁷ vertices on one thread."""

from collections.abc import Iterator
from functools import partial
from typing import Any

import polyatree as pt
from harness import Row, at_most, in_new_process, per_vertex, seconds

N = 10**7


def time_of(family: pt.Family[Any]) -> float:
    """A free tree takes one of several paths, so this is the mean over the same five seeds."""
    draws = (partial(family.sample, threads=1, rng=seed) for seed in range(5))
    return sum(seconds(draw, 2) for draw in draws) / 5


def rows() -> Iterator[Row]:
    polya = time_of(pt.PolyaTrees(N))
    for family in (pt.FreeTrees(N), pt.PolyaForests(N), pt.BinaryTrees(N // 2)):
        name = f"`{type(family).__name__}`"
        yield at_most(f"{name}, time against `PolyaTrees`", time_of(family) / polya, 3)
        cost = in_new_process("", f"pt.{family!r}.sample(threads=1)")
        yield at_most(f"{name}, peak memory a vertex", cost.peak_bytes / N, 24, " bytes")
    yield per_vertex("`CayleyTrees`", seconds(partial(pt.CayleyTrees(N).sample, threads=1), 3), N)
