"""A billion vertices."""

import os
from collections.abc import Iterator
from functools import partial

import numpy as np

from harness import Row, at_most, duration, in_new_process, per_vertex, seconds
from suite_exact import draw, fill_three_arrays


def rows() -> Iterator[Row]:
    n = 10**9
    needed = 14 * n
    if os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE") < 1.2 * needed:
        yield Row("one tree", "skipped: it needs a machine with 17 GB of memory")
        return
    # In a virtual machine, the first use of a page is several times slower than later ones for any
    # program. Touching the memory beforehand keeps that out of both figures.
    np.ones(needed, dtype=np.int8)
    floor = seconds(partial(fill_three_arrays, n), 1)
    yield per_vertex("the floor: fill three new int32 arrays of 10⁹", floor, n)
    cost = in_new_process("", "tree = pt.PolyaTrees(10**9).sample(threads=1, progress=False)")
    time = cost.seconds[0]
    yield per_vertex(f"one tree, one thread, run once: {duration(time)}", time, n)
    ratio = time / n / (seconds(partial(draw, 10**7, 1), 9) / 10**7)
    yield at_most("its time a vertex against that at 10⁷", ratio, 1.5)
    yield at_most("peak memory a vertex", cost.peak_bytes / n, 14, " bytes")
