"""The exact sampler of Pólya trees, with all three vectors built."""

from collections.abc import Iterator
from functools import partial

import numpy as np

import polyatree as pt
from harness import Row, per_vertex, power, seconds


def fill_three_arrays(n: int) -> object:
    return [np.full(n, 1, dtype=np.int32) for _ in range(3)]


def draw(n: int, threads: int) -> pt.Tree:
    return pt.PolyaTrees(n).sample(threads=threads, progress=False)


def rows() -> Iterator[Row]:
    for n, repeats in ((10**7, 9), (10**8, 3)):
        time = seconds(partial(fill_three_arrays, n), repeats)
        yield per_vertex(f"the floor: fill three new int32 arrays of {power(n)}", time, n)
        for threads, words, most in ((1, "one thread", 2), (2, "two threads", 1.25)):
            time = seconds(partial(draw, n, threads), repeats)
            yield per_vertex(f"one tree, n = {power(n)}, {words}", time, n, most)

    names = ["height", "width", "leaves", "max_degree"]
    survey = partial(pt.PolyaTrees(1000).sample_statistics, threads=1, progress=False)
    time = seconds(partial(survey, 10**5, names), 3)
    yield per_vertex("height, width, leaves and max_degree of 10⁵ trees, n = 1000", time, 1e8, 2)
    for n, target in ((20, 8), (1000, None)):
        time = seconds(partial(pt.PolyaTrees(n).sample_many, 10**7 // n, threads=1))
        yield per_vertex(f"`sample_many`, n = {n}", time, 10**7, target)
