"""Reading and writing."""

import io
from collections.abc import Iterator
from functools import partial

import numpy as np

import polyatree as pt
from harness import (
    Row,
    at_most,
    in_new_process,
    per_vertex,
    power,
)

STREAM = """
import itertools, os, tempfile
folder = tempfile.TemporaryDirectory()
path, tree = os.path.join(folder.name, "trees.nwk"), pt.PolyaTrees(1000).sample(rng=1)
def stream(count):
    pt.io.write(itertools.repeat(tree, count), path)
    for _ in pt.io.iter_read(path): pass
stream(1000)
"""


def both_ways(
    trees: pt.Tree | pt.Batch[pt.Tree], format: str, what: str, most: float | None = None
) -> Iterator[Row]:
    vertices = trees.parent.size
    pairs = 9 if most else 3
    file = io.BytesIO()
    pt.io.write(trees, file, format)
    for verb, call in (
        ("Writing", lambda: pt.io.write(trees, io.BytesIO(), format)),
        ("Reading", partial(pt.io.loads, file.getvalue(), format)),
    ):
        yield per_vertex(f"{verb} `{format}` of {what}", call, vertices, most, pairs)


def rows() -> Iterator[Row]:
    n = 10**6
    tree = pt.PolyaTrees(n).sample(rng=1)
    yield from both_ways(tree, "newick", f"a Pólya tree, n = {power(n)}", most=15)
    yield from both_ways(pt.Tree(np.arange(-1, 10**7 - 1)), "newick", "a path, n = 10⁷")
    yield from both_ways(pt.PolyaTrees(20).sample_many(10**5, rng=1), "newick", "10⁵ trees, n = 20")
    for format in ("parents", "npy", "edges", "levels", "parens", "sparse6"):
        yield from both_ways(tree, format, f"a Pólya tree, n = {power(n)}")
    growth = in_new_process(STREAM, "stream(50_000)").peak_bytes / 1e6
    yield at_most("More memory to stream 50,000 trees than 1000, n = 1000", growth, 1, " MB")
