"""The Burnside process."""

from collections.abc import Iterator
from functools import partial

import polyatree as pt
from harness import Row, at_least, at_most, in_new_process, per_vertex, power, seconds


def rows() -> Iterator[Row]:
    for n, count, steps in ((10**3, 100, 50), (10**6, 1, 30), (10**7, 1, 32)):
        # From a uniform tree, so that every step is typical. The start's cost is left in.
        trees = pt.PolyaTrees(n)
        chain = pt.Burnside(steps, trees.sample(rng=1))
        time = seconds(
            partial(trees.sample_many, count, method=chain, threads=1, progress=False), 3
        )
        yield per_vertex(f"one step inside the sampler, n = {power(n)}", time, n * count * steps, 6)

    n = 10**6
    labeled = pt.burnside_step(pt.burnside_step(pt.CayleyTrees(n).sample(rng=1), rng=2), rng=3)
    time = seconds(lambda: pt.burnside_step(labeled))
    yield per_vertex("labeled `burnside_step`, n = 10⁶", time, n, 25)
    time = seconds(lambda: pt.automorphism_partition(labeled))
    yield per_vertex("`automorphism_partition`, n = 10⁶", time, n, 10)

    batch = partial(pt.PolyaTrees(1000).sample_many, 500, method="burnside")
    times = [seconds(partial(batch, threads=threads), 1) for threads in (1, 2) * 5]
    speedup = min(times[0::2]) / min(times[1::2])
    yield at_least("a batch at n = 1000, two threads against one", speedup, 1.8)

    cost = in_new_process("", "pt.PolyaTrees(10**7).sample(method='burnside', threads=1)")
    yield at_most("peak memory a vertex, n = 10⁷", cost.peak_bytes / 10**7, 40, " bytes")
