from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .trees import ForestBatch, Tree, TreeBatch

class Burnside:
    def __init__(self, steps: int | None, star: bool, tree: Tree | None, /) -> None: ...
    @staticmethod
    def default_steps(size: int, /) -> int: ...

class Request:
    def __init__(
        self,
        burnside: Burnside | None,
        seed: Sequence[int],
        threads: int,
        first: int,
        progress: Callable[[float], object] | None,
        /,
    ) -> None: ...

class Family:
    @property
    def size(self) -> int: ...
    def sample_many(self, count: int, request: Request, /) -> TreeBatch | ForestBatch: ...
    def mean_profile(self, count: int, request: Request, /) -> NDArray[np.float64]: ...
    def sample_statistics(
        self, count: int, names: Sequence[str], request: Request, /
    ) -> dict[str, NDArray[Any]]: ...

class PolyaTrees(Family):
    def __init__(self, size: int, /) -> None: ...

class CayleyTrees(Family):
    def __init__(self, size: int, /) -> None: ...
