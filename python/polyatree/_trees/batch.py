"""Many trees or forests in one block of memory."""

from __future__ import annotations

import operator
from collections.abc import Iterable, Iterator, Sequence
from typing import (
    TYPE_CHECKING,
    Any,
    ClassVar,
    SupportsIndex,
    TypeAlias,
    TypeGuard,
    TypeVar,
    cast,
    overload,
)

import numpy as np

from .. import _core
from .._support.arguments import Vertices, shown, vertex_array
from .tree import Forest, IndexVectors, Tree

if TYPE_CHECKING:
    from numpy.typing import NDArray

MemberT = TypeVar("MemberT", bound=IndexVectors)
Indices: TypeAlias = "list[int] | list[bool] | range | NDArray[np.integer[Any]] | NDArray[np.bool_]"

_MEMBERS_AT_ONCE = 128


class Batch(Sequence[MemberT]):
    """Members of one size in one block of memory. The base of `TreeBatch` and `ForestBatch`.

    A member taken from a batch is a view, and keeps the whole batch alive. A mask or a sequence of
    indices gives a new batch. So does a slice, which is a list of its members as well, and so takes
    a Python object for each.

    Parameters
    ----------
    parent : two-dimensional array of int
        One parent array a row, and for trees all with the same root.

    Examples
    --------
    >>> batch = next(pt.FreeTrees(10).batches())
    >>> batch[pt.stats.table(batch, "diameter")["diameter"] == 4]
    <TreeBatch of 21 trees of 10 vertices>
    """

    _handle: Any
    _member: type[MemberT]
    _core_type: ClassVar[type]

    def __init__(self, parent: Sequence[Sequence[int]] | Vertices) -> None:
        matrix = np.asarray(parent)
        if matrix.ndim != 2:
            raise ValueError(f"parent has shape {matrix.shape}, but must have one tree a row")
        self._handle = self._core_type(vertex_array(matrix.ravel(), "parent.flat"), matrix.shape[1])

    @property
    def parent(self) -> Vertices:
        """A read-only array with one member's parents in each row."""
        return cast(Vertices, self._handle.parent)

    @property
    def first_child(self) -> Vertices:
        """A read-only array with one member's first children in each row."""
        return cast(Vertices, self._handle.first_child)

    @property
    def next_sibling(self) -> Vertices:
        """A read-only array with one member's next siblings in each row."""
        return cast(Vertices, self._handle.next_sibling)

    def __len__(self) -> int:
        return len(self._handle)

    @overload
    def __getitem__(self, index: int) -> MemberT: ...
    @overload
    def __getitem__(self, index: slice) -> Slice[MemberT]: ...
    @overload
    def __getitem__(self, index: Indices) -> Batch[MemberT]: ...  # type: ignore[overload-overlap]
    @overload
    def __getitem__(self, index: SupportsIndex) -> MemberT: ...
    def __getitem__(self, index: Any) -> Any:
        if isinstance(index, slice):
            rows = range(len(self))[index]
            members = tuple(self._member._wrap_all(map(self._handle.__getitem__, rows)))
            return _slice(members, self._handle, rows, members)
        if type(index) is not int and np.ndim(index) > 0:
            return wrap_batch(self._handle.select(_rows(index, len(self))))
        position = operator.index(index)
        if not -len(self) <= position < len(self):
            raise IndexError(f"index {position} is outside a batch of {len(self)}")
        return self._member._wrap(self._handle[position % len(self)])

    def __iter__(self) -> Iterator[MemberT]:
        return self._members(copies=False)

    def _members(self, copies: bool) -> Iterator[MemberT]:
        for first in range(0, len(self), _MEMBERS_AT_ONCE):
            handles = self._handle.members(first, first + _MEMBERS_AT_ONCE, copies)
            yield from self._member._wrap_all(handles)

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.parent,)

    def __repr__(self) -> str:
        count, size = self.parent.shape
        noun = self._member.__name__.lower() + "s" * (count != 1)
        return f"<{type(self).__name__} of {count} {noun} of {size} vertices>"


class TreeBatch(Batch[Tree]):
    """A `Batch` of trees, as `Family.sample_many` returns them."""

    _member = Tree
    _core_type = _core.TreeBatch


class ForestBatch(Batch[Forest]):
    """A `Batch` of forests."""

    _member = Forest
    _core_type = _core.ForestBatch


class Slice(list[MemberT], Batch[MemberT]):
    """A slice was a list in release 0.1.0, so this is one too. Once changed, it is only a list."""

    # What it was made of: rows of a batch in the core, and their members.
    _source: Any = None
    _source_rows = range(0)
    _original: tuple[MemberT, ...] = ()
    _copy: Any = None

    @property
    def _is_unchanged(self) -> bool:
        is_as_long = self._source is not None and len(self) == len(self._original)
        return is_as_long and all(map(operator.is_, self, self._original))

    @property
    def _handle(self) -> Any:
        if not self._is_unchanged:
            raise ValueError("this slice was changed as a list, and is no longer a batch")
        if self._copy is None:
            self._copy = self._source.select(np.array(self._source_rows, np.int64))
        return self._copy

    def __getitem__(self, index: Any) -> Any:
        if isinstance(index, slice) and self._source is not None:
            rows, original = self._source_rows[index], self._original[index]
            return _slice(super().__getitem__(index), self._source, rows, original)
        if type(index) is not int and np.ndim(index) > 0:
            return Batch.__getitem__(self, index)
        return super().__getitem__(index)

    def __reduce__(self) -> tuple[Any, ...]:
        if self._is_unchanged:
            return operator.getitem, (wrap_batch(self._handle), slice(None))
        return list, (list(self),)


class _TreeSlice(Slice[Tree], TreeBatch):
    pass


class _ForestSlice(Slice[Forest], ForestBatch):
    pass


def _slice(items: Iterable[Any], source: Any, rows: range, original: tuple[Any, ...]) -> Slice[Any]:
    made: Slice[Any] = (_TreeSlice if isinstance(source, _core.TreeBatch) else _ForestSlice)(items)
    made._source, made._source_rows, made._original = source, rows, original
    return made


def _rows(index: object, count: int) -> NDArray[np.int64]:
    chosen = np.asarray(index)
    if (
        isinstance(index, tuple)
        or chosen.ndim > 1
        or (chosen.size and chosen.dtype.kind not in "biu")
    ):
        raise TypeError(
            f"the index is {shown(index)}, but must be an integer, a slice, or a list or array of"
            " integers or of bools"
        )
    if chosen.dtype.kind == "b":
        if len(chosen) != count:
            raise IndexError(f"the mask has length {len(chosen)}, but the batch has {count}")
        chosen = np.flatnonzero(chosen)
    for extreme in (chosen.min(), chosen.max()) if chosen.size else ():
        if not -count <= int(extreme) < count:
            raise IndexError(f"index {extreme} is outside a batch of {count}")
    return chosen.astype(np.int64) % max(count, 1)


def is_batch(thing: object) -> TypeGuard[Batch[Any]]:
    return isinstance(thing, Batch) and (not isinstance(thing, Slice) or thing._is_unchanged)


def wrap_batch(handle: _core.TreeBatch | _core.ForestBatch) -> Batch[Any]:
    kind: type[Batch[Any]] = TreeBatch if isinstance(handle, _core.TreeBatch) else ForestBatch
    batch = kind.__new__(kind)
    batch._handle = handle
    return batch
