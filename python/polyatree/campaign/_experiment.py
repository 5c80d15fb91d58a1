"""What a campaign draws, and the fingerprint of the random stream behind it."""

from __future__ import annotations

import hashlib
import platform
from collections.abc import Iterable
from functools import lru_cache
from typing import Any, NamedTuple

from .. import _core
from .._families.family import KINDS, Family
from .._families.methods import Burnside, Method, core_method
from .._families.stream import Stream, name_list
from .._support.arguments import shown
from .._support.csv import Columns
from .._support.progress import Progress
from .._trees.tree import Tree


class Experiment(NamedTuple):
    """All that decides the rows. Equal experiments have equal fields."""

    family: Family[Any]
    method: Method
    names: tuple[str, ...]
    seed: int

    @classmethod
    def checked(
        cls, family: Family[Any], method: Method, names: str | Iterable[str], seed: int
    ) -> Experiment:
        if type(family) not in KINDS.values():
            raise TypeError(f"family is {shown(family)}, but must be one such as PolyaTrees(1000)")
        experiment = cls(family, _spelled_out(method, family), tuple(name_list(names)), seed)
        if not experiment.names:
            raise ValueError("names is empty, but a campaign needs at least one statistic")
        experiment.draw(0, 0)
        return experiment

    @property
    def work(self) -> int:
        """The vertices that are drawn for one row."""
        steps = self.method.steps if isinstance(self.method, Burnside) else None
        return self.family.size * (1 + (steps or 0))

    def draw(
        self, first: int, rows: int, threads: int | None = None, bar: Progress | None = None
    ) -> Columns:
        stream = Stream(self.family, self.method, self.seed, threads, bar or Progress(0, False))
        return stream.statistics(first, rows, list(self.names))

    def fingerprint(self, threads: int | None) -> str:
        """A digest of the first rows, as this release draws them. Stored campaigns fix the recipe.

        It uses the real size and method, since the samplers change their ways with both. The
        added columns tell trees apart where the campaign's own take few values. Floats are rounded,
        because the last bit of a logarithm differs between platforms.
        """
        rows = max(1, min(1024, 2**20 // self.work))
        probe = self._replace(names=(*self.names, "height", "path_length", "leaves", "sackin"))
        digest = hashlib.sha256()
        for column in probe.draw(0, rows, threads).values():
            digest.update(column.astype("<f4" if column.dtype.kind == "f" else "<i8").tobytes())
        return digest.hexdigest()[:16]


def _spelled_out(method: Method, family: Family[Any]) -> Method:
    """A method with its steps filled in, and without the names of its start."""
    if core_method(method) is None:
        return "exact"
    chain = method if isinstance(method, Burnside) else Burnside()
    default = Burnside.default_steps(family.size, chain.start)
    start = Tree._wrap(chain.start._handle) if isinstance(chain.start, Tree) else chain.start
    return Burnside(default if chain.steps is None else chain.steps, start)


def draw_on_worker(
    fields: tuple[Any, ...], stream: str, release: str, threads: int, first: int, rows: int
) -> Columns:
    """One task. Drivers of other releases call it too, so its name and arguments must stay."""
    experiment = Experiment(*fields)
    if (own := _remembered_fingerprint(experiment, threads)) != stream:
        raise ValueError(
            f"a worker on {platform.node()} has polyatree {_core.version} and the random stream"
            f" {own}, but the driver has polyatree {release} and the stream {stream}, so the same"
            " seed gives them different trees; install the driver's release on every worker"
        )
    return experiment.draw(first, rows, threads)


_remembered_fingerprint = lru_cache(maxsize=4)(Experiment.fingerprint)
