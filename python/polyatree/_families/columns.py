"""The columns that a call asks for, and the filling of those that functions give."""

from __future__ import annotations

import sys
import warnings
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from itertools import groupby, islice
from typing import TYPE_CHECKING, Any, TypeAlias

import numpy as np

from .. import _core
from .._support.arguments import shown
from .._trees.batch import Batch, ForestBatch, TreeBatch
from .._trees.tree import Forest
from .functions import Failure, Function, StatisticError

if TYPE_CHECKING:
    from numpy.typing import NDArray

Statistic: TypeAlias = str | Callable[[Any], Any]
Names: TypeAlias = Statistic | Iterable[Statistic] | Mapping[str, Statistic]

# Each column's built-in statistic or function.
Sources: TypeAlias = dict[str, str | Function]

_CALLS_AT_ONCE = 256  # Between two looks at the results, and two reports of progress.


def sources_of(names: Any) -> Sources:
    """The distinct columns, in order."""
    if isinstance(names, Mapping) and not _is_only_keys(names):
        for column in names:
            if not isinstance(column, str) or not column:
                raise TypeError(f"names has the key {shown(column)}, but a column needs a name")
        return {column: _source(item) for column, item in names.items()}
    sources: Sources = {}
    for item in names if isinstance(names, Iterable) and not isinstance(names, str) else [names]:
        source = _source(item)
        column = source if isinstance(source, str) else source.name
        if column is None:
            raise ValueError(f"{shown(item)} has no name for its column; give names as a dict")
        if sources.setdefault(column, source) != source:
            raise ValueError(
                f"two different statistics have the name {column!r}; give names as a dict from"
                " columns to statistics"
            )
    return sources


def _is_only_keys(names: Mapping[Any, Any]) -> bool:
    """Release 0.1.0 took any dict for its keys, such as one of results or of captions."""

    def is_built_in(item: object) -> bool:
        return isinstance(item, str) and _core.is_statistic(item)

    if not all(map(is_built_in, names)) or any(map(callable, names.values())):
        return False
    others = [value for value in names.values() if not is_built_in(value)]
    for text in [value for value in others if isinstance(value, str)][:1]:
        warnings.warn(f"there is no statistic {text!r}, so names stands for its keys", stacklevel=5)
    return bool(others)


def _source(item: object) -> str | Function:
    if isinstance(item, str | Function):
        return item
    if not callable(item):
        raise TypeError(
            f"names holds {shown(item)}, but must hold strings such as 'height', or functions"
        )
    function = Function.of(item)
    name = function.name or ""
    if _core.is_statistic(name) and item is getattr(sys.modules.get("polyatree.stats"), name, None):
        return name
    return function


def built_in(sources: Sources) -> list[str]:
    return [source for source in sources.values() if isinstance(source, str)]


def functions_in(sources: Sources) -> dict[str, Function]:
    return {column: each for column, each in sources.items() if not isinstance(each, str)}


class Table:
    """Columns that grow by a piece of the trees at a time.

    The trees have the indices from `first` on. With a `length`, they are the states of such chains.
    """

    def __init__(
        self,
        sources: Sources,
        threads: int,
        first: int = 0,
        length: int | None = None,
        report: Callable[[float], None] = lambda done: None,
    ) -> None:
        self._sources = sources
        self._functions = functions_in(sources)
        self._names = built_in(sources)
        self._threads = threads
        self._first = first
        self._length = length
        self._report = report
        self._rows = self._results = 0
        self._pieces: dict[str, list[NDArray[Any]]] = {column: [] for column in sources}

    def add(self, members: Batch[Any] | list[Any]) -> None:
        """A list holds only trees or only forests."""
        if self._names:
            handles = (
                members._handle if isinstance(members, Batch) else [m._handle for m in members]
            )
            found = _core.table(handles, self._names, self._threads)
            for column, source in self._sources.items():
                if isinstance(source, str):
                    self._pieces[column].append(found[source])
        for column, function in self._functions.items():
            row = self._rows
            try:
                for values in _values(function, members):
                    self._pieces[column].append(values)
                    row += len(values)
                    self._results += len(values)
                    self._report(
                        self._first + self._results / len(self._functions) / (self._length or 1)
                    )
            except Failure as failure:
                raise self._error(column, row, failure) from failure.__cause__
        self._rows += len(members)

    def columns(self) -> dict[str, NDArray[Any]]:
        if self._rows == 0:
            self.add([])
        return {
            column: np.concatenate(self._pieces.pop(column) or [np.empty(0, np.int64)])
            for column in self._sources
        }

    def _error(self, column: str, row: int, failure: Failure) -> StatisticError:
        def place(row: int) -> str:
            index, step = divmod(row, self._length or 1)
            index += self._first
            return f"chain {index} at step {step}" if self._length else f"tree {index}"

        first, last = row + failure.rows[0], row + failure.rows[-1]
        where = place(first) if first == last else f"the batch from {place(first)} to {place(last)}"
        index = self._first + first // (self._length or 1)
        return StatisticError(f"{column} failed on {where}: {failure}", column, index)


def _values(function: Function, members: Sequence[Any]) -> Iterator[NDArray[Any]]:
    if function.is_batched:
        yield from map(function.on_batch, _batches(members))
        return
    each = iter(members)
    for _ in range(0, len(members), _CALLS_AT_ONCE):
        yield function.on_each(islice(each, _CALLS_AT_ONCE))


def _batches(members: Sequence[Any]) -> Iterator[Batch[Any]]:
    if isinstance(members, Batch):
        yield from [members] if len(members) else []
        return
    for _, run in groupby(members, lambda member: (len(member), getattr(member, "root", None))):
        alike = list(run)
        kind = ForestBatch if isinstance(alike[0], Forest) else TreeBatch
        yield kind(np.stack([member.parent for member in alike]))
