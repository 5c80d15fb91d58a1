"""Where a tree's statistics fall among those of uniform trees."""

from collections.abc import Iterable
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
    """Where a value falls in a sample. The last two are fractions of it, and include ties.

    The value counts as one more of the sample, so neither is 0, and each is a valid P value.
    """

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
            (int(np.count_nonzero(column <= float(value + slack))) + 1) / (self.trees + 1),
            (int(np.count_nonzero(column >= float(value - slack))) + 1) / (self.trees + 1),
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
        self._kind, self._method, self._seed, self._running = kind, method, seed, running
        self._count = None if count is None else whole_number(count, "--count", 2)
        self._usual = lru_cache(maxsize=8)(self._usual_sample)

    def of(self, tree: Tree | Forest) -> Sample:
        return self._usual(len(tree))

    def sample(self, family: Family[Any], names: Iterable[str], method: Method = "exact") -> Sample:
        drawn = self._count or min(max(10**8 // family.size, 100), 1000)
        columns = family.sample_statistics(
            drawn,
            names,
            method=method,
            rng=self._seed,
            threads=self._running.threads,
            progress=self._running.progress,
        )
        return Sample(family, drawn, columns)

    def _usual_sample(self, size: int) -> Sample:
        family = self._kind.with_vertices(size)
        names = OF_PROFILES if self._method == "profile" else stats.names(family)
        return self.sample(family, names, self._method)
