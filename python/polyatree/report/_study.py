"""All the sampling and the exact laws behind a report."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable
from functools import partial
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from .. import theory
from .._families import CayleyTrees, PolyaTrees
from .._families.columns import sources_of
from .._families.family import Family
from .._families.methods import OF_PROFILES, Burnside, Method
from .._families.stream import Stream
from .._support.progress import Progress
from .._trees.isomorphism import canonical_form
from .._trees.tree import Tree
from ..theory._types import Law
from . import _paper
from ._plan import Plan
from ._progress import Meter

Table: TypeAlias = dict[str, NDArray[Any]]

STATISTICS = ["height", "width", "path_length", "leaves", "max_degree", "max_children"]
DEGREES = [f"degree_{degree}" for degree in range(1, len(_paper.DEGREE_FRACTIONS) + 1)]
FOLLOWED = ["leaves", "log_automorphisms", "height"]
SAMPLERS: dict[str, Method] = {
    "exact": "exact",
    "default Burnside": "burnside",
    f"{_paper.STEPS} steps from the star": _paper.METHOD,
}
EXACT, DEFAULT_CHAIN, PAPER_CHAIN = SAMPLERS

# Rough seconds for one vertex, which only pace the progress bar.
_DRAW, _STEP, _FOLLOWED_STEP = 1.2e-8, 2.5e-8, 5e-8
_LEVELS = 2e-6  # For a profile, times the square root of its size.


class _Task(NamedTuple):
    title: str
    seconds: float
    trees: int
    results: dict[Any, Any]
    key: object
    run: Callable[[np.random.Generator, Progress], object]


class Study:
    """Every sample has its own stream, which depends on the seed and not on the threads."""

    def __init__(self, plan: Plan, seed: int, threads: int | None) -> None:
        self.plan = plan
        self.polya: dict[int, Table] = {}
        self.large: dict[int, Table] = {}
        self.cayley: dict[int, Table] = {}
        self.burnside: dict[str, Table] = {}
        self.shapes: dict[str, NDArray[Any]] = {}
        self.profiles: dict[Family[Any], NDArray[Any]] = {}
        self.chains: dict[tuple[int, str], Table] = {}
        self.truth: dict[int, Table] = {}
        self.laws: dict[tuple[Family[Any], str], Law] = {}
        self._seed = seed
        self._threads = threads
        self._tasks: list[_Task] = []
        self._plan_samples()
        self._plan_laws()
        self._plan_chains()
        self._plan_large()

    @property
    def seconds(self) -> float:
        return sum(task.seconds for task in self._tasks)

    @property
    def profile_trees(self) -> int:
        return self.plan.polya[self.plan.main_size] // 5

    @property
    def all_polya(self) -> dict[int, Table]:
        """Each has height, width and path length."""
        return self.polya | self.large

    def run(self, meter: Meter) -> None:
        streams = np.random.default_rng(self._seed).spawn(len(self._tasks))
        for task, rng in zip(self._tasks, streams, strict=True):
            with meter.part(task.title, task.seconds, task.trees) as bar:
                task.results[task.key] = task.run(rng, bar)

    def _add(self, *fields: Any) -> None:
        self._tasks.append(_Task(*fields))

    def _sample(
        self,
        results: dict[Any, Table],
        key: object,
        family: Family[Any],
        count: int,
        names: list[str],
        sampler: str = EXACT,
    ) -> None:
        def run(rng: np.random.Generator, bar: Progress) -> Table:
            stream = Stream(family, SAMPLERS[sampler], rng, self._threads, bar)
            return stream.statistics(0, count, sources_of(names))

        each = _DRAW if sampler == EXACT else _STEP * _paper.STEPS
        self._add(f"{family!r}, {sampler}", each * count * family.size, count, results, key, run)

    def _plan_samples(self) -> None:
        plan, n = self.plan, self.plan.main_size
        for size, count in plan.polya.items():
            names = STATISTICS + DEGREES * (size == plan.degree_size)
            self._sample(self.polya, size, PolyaTrees(size), count, names)
        self._sample(self.cayley, n, CayleyTrees(n), plan.polya[n], STATISTICS)
        for name in (DEFAULT_CHAIN, PAPER_CHAIN):
            self._sample(self.burnside, name, PolyaTrees(n), plan.burnside_trees, STATISTICS, name)
        for family in (PolyaTrees(n), CayleyTrees(n)):
            count, run = self.profile_trees, partial(self._profile, family)
            self._add("mean profiles", _DRAW * n * count, count, self.profiles, family, run)
        for name, method in SAMPLERS.items():
            count, run = plan.shape_trees, partial(self._shape_counts, method)
            self._add("small shapes", 5e-6 * count, count, self.shapes, name, run)

    def _plan_laws(self) -> None:
        plan, main = self.plan, PolyaTrees(self.plan.main_size)
        wanted: list[tuple[Family[Any], str]] = [
            *((PolyaTrees(n), "height") for n in plan.polya if n <= plan.greatest_exact_height),
            *((PolyaTrees(n), "max_children") for n in plan.polya if n <= main.size),
            (main, "leaves"),
            *((CayleyTrees(main.size), name) for name in ("height", "leaves", "max_children")),
        ]
        for key in wanted:
            seconds = 0.5 * (key[0].size / 1000) ** 1.5
            title = f"exact law of {key[1]}, {key[0]!r}"
            self._add(title, seconds, 1, self.laws, key, lambda *_, key=key: theory.exact_law(*key))

    def _plan_chains(self) -> None:
        for n, count in self.plan.chains.items():
            self._sample(self.truth, n, PolyaTrees(n), max(10 * count, 100), FOLLOWED)
            default = Burnside.default_steps(n)
            # The star first has to gain fixed vertices, which takes about as long again.
            for method in (
                Burnside(default),
                Burnside(max(2 * default - 10, _paper.STEPS), "star"),
            ):
                seconds = _FOLLOWED_STEP * n * count * (method.steps or 0)
                title = f"chains at n = {n:,}, {method.start} start"
                run = partial(self._follow, n, count, method)
                self._add(title, seconds, count, self.chains, (n, method.start), run)

    def _plan_large(self) -> None:
        for n, count in self.plan.large.items():
            seconds, run = _LEVELS * n**0.5 * count, partial(self._measure_profiles, n, count)
            self._add(f"profiles at n = {n:,}", seconds, count, self.large, n, run)

    def _measure_profiles(
        self, n: int, count: int, rng: np.random.Generator, bar: Progress
    ) -> Table:
        stream = Stream(PolyaTrees(n), "profile", rng, self._threads, bar)
        return stream.statistics(0, count, sources_of(OF_PROFILES))

    def _follow(
        self, n: int, count: int, method: Method, rng: np.random.Generator, bar: Progress
    ) -> Table:
        return Stream(PolyaTrees(n), method, rng, self._threads, bar).chains(
            count, sources_of(FOLLOWED)
        )

    def _profile(self, family: Family[Any], rng: np.random.Generator, bar: Progress) -> Any:
        return Stream(family, "exact", rng, self._threads, bar).mean_profile(self.profile_trees)

    def _shape_counts(self, method: Method, rng: np.random.Generator, bar: Progress) -> Any:
        """How often each shape is drawn, in the order of the family's enumeration."""
        family = PolyaTrees(self.plan.shape_size)
        trees = Stream(family, method, rng, self._threads, bar).trees(0, self.plan.shape_trees)
        rows = np.ascontiguousarray(trees.parent, dtype=np.int8)
        counts: Counter[str] = Counter()
        for row, count in Counter(rows.view(f"V{family.size}").ravel().tolist()).items():
            counts[canonical_form(Tree(np.frombuffer(row, np.int8)))] += count
        return np.array([counts[canonical_form(tree)] for tree in family])
