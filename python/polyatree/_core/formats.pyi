from collections.abc import Callable
from enum import Enum
from typing import Any

from .trees import ForestBatch, IndexVectors, TreeBatch, _Vertices

class TreeReader:
    def __init__(
        self,
        read: Callable[[int], bytes],
        format: str | None,
        header: bool | None,
        delimiter: str | None,
        keep_underscores: bool,
        /,
    ) -> None: ...
    def next(self) -> tuple[IndexVectors, tuple[Any, ...] | None, int] | None: ...
    def dropped(self) -> set[str]: ...
    def assumed(self) -> list[bytes]: ...

class ForestReader(TreeReader): ...

class Writer:
    def __init__(
        self,
        write: Callable[[bytes], object],
        format: str,
        numbered: bool,
        single: bool,
        delimiter: str,
        /,
    ) -> None: ...
    def write(self, tree: IndexVectors, names: tuple[Any, ...] | None, /) -> None: ...
    def write_batch(self, batch: TreeBatch | ForestBatch, /) -> None: ...
    def flush(self) -> None: ...

class Direction(Enum):
    none = ...
    down = ...
    either = ...

def parents_from_edges(
    size: int,
    first: _Vertices,
    second: _Vertices,
    forest: bool,
    direction: Direction,
    name: Callable[[int], str],
    /,
) -> _Vertices: ...
def parents_from_levels(levels: _Vertices, forest: bool, /) -> _Vertices: ...
def level_sequence(tree: IndexVectors, roots: _Vertices, /) -> _Vertices: ...
