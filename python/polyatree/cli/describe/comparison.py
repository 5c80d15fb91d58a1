"""Where a tree's statistics fall among those of uniform trees."""

from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np

from ... import stats
from ..._families.family import Family
from ..._families.methods import OF_PROFILES, Method
from ..._support.arguments import whole_number
from ..._trees.tree import Forest, Tree
from ..options.families import FamilyOptions
from ..options.runs import RunOptions


class Rank(NamedTuple):
    """Where a value falls in a sample. The last two are fractions of it, and both include ties."""

    mean: float
    sd: float
    at_most: float
    at_least: float


class Sample(NamedTuple):
    family: Family[Any]
    trees: int
    columns: dict[str, Any]

    def rank(self, name: str, value: float) -> Rank:
        column = self.columns[name]
        # A sum of floats depends on the order of the vertices.
        slack = 1e-12 * abs(value) if isinstance(value, float) else 0
        return Rank(
            float(column.mean()),
            float(column.std(ddof=1)),
            int(np.count_nonzero(column <= float(value + slack))) / self.trees,
            int(np.count_nonzero(column >= float(value - slack))) / self.trees,
        )


class Comparison:
    """Uniform samples of the sizes that are asked for. The latest few are kept."""

    def __init__(
        self,
        kind: FamilyOptions,
        count: int | None,
        method: Method,
        seed: int,
        running: RunOptions,
    ) -> None:
        wanted = None if count is None else whole_number(count, "--count", 2)

        @lru_cache(maxsize=8)
        def sample(size: int) -> Sample:
            family = kind.with_vertices(size)
            drawn = wanted or min(max(10**8 // size, 100), 1000)
            names = OF_PROFILES if method == "profile" else stats.names(family)
            columns = family.sample_statistics(
                drawn,
                names,
                method=method,
                rng=seed,
                threads=running.threads,
                progress=running.progress,
            )
            return Sample(family, drawn, columns)

        self._sample = sample

    def of(self, tree: Tree | Forest) -> Sample:
        return self._sample(len(tree))
