"""Drawings, mixing curves and the report."""

import subprocess
import sys
import tempfile
from collections.abc import Iterator
from functools import partial
from pathlib import Path

import polyatree as pt
from harness import Row, at_most, duration, per_vertex, power, seconds


def command(*arguments: str, output: str) -> float:
    """With the start of Python and the imports."""
    with tempfile.TemporaryDirectory() as folder:
        line = [sys.executable, "-m", "polyatree", *arguments, "-o", str(Path(folder, output))]
        return seconds(lambda: subprocess.run(line, check=True, capture_output=True), 1)


def rows() -> Iterator[Row]:
    for image in ("png", "svg"):
        time = command("draw", "1e5", "--seed", "1", output=f"tree.{image}")
        yield at_most(f"`polyatree draw 1e5`, as {image.upper()}", time, 10, " s")

    for layout, n in (("tidy", 10**6), ("radial", 10**6), ("force", 10**5)):
        tree = pt.PolyaTrees(n).sample(rng=1)
        place = partial(pt.plot.positions, tree, layout)  # type: ignore[arg-type]
        yield per_vertex(f"The {layout} layout, n = {power(n)}", place, n, pairs=3)

    family, method = pt.PolyaTrees(10**5), pt.Burnside(20)
    followed, plain = (
        seconds(partial(call, 3, "leaves", method=method, rng=1, threads=1), 3)
        for call in (partial(pt.follow_chains, family), family.sample_statistics)
    )
    yield Row(
        "A Burnside step at n = 10⁵ with `follow_chains`, and without",
        f"{duration(followed / 60e5)} and {duration(plain / 60e5)} a vertex",
    )

    time = command("report", "--seed", "1", "--threads", "2", output="report")
    yield at_most("`polyatree report`, on two threads", time, 60, " s")
