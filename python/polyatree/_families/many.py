"""An argument that stands for any number of trees."""

from collections.abc import Iterable, Iterator
from itertools import chain
from typing import Any

from .._support.arguments import shown
from .._trees.batch import Batch, is_batch
from .._trees.tree import Forest, Tree
from .family import Family


def many(trees: object) -> Iterator[Tree | Forest | Batch[Any]]:
    """Its trees, forests and batches, with no Python object for a member that has none yet."""
    if isinstance(trees, Tree | Forest) or is_batch(trees):
        return iter([trees])
    if isinstance(trees, Family) and type(trees).__iter__ is Family.__iter__:
        return trees.batches()
    if not isinstance(trees, Iterable) or isinstance(trees, str):
        raise TypeError(f"trees is {shown(trees)}, but must be a Tree, a Forest or several")
    return chain.from_iterable(map(_checked, trees))


def _checked(item: object) -> Iterator[Tree | Forest | Batch[Any]]:
    if not isinstance(item, Tree | Forest | Batch):
        raise TypeError(f"trees holds {shown(item)}, but must hold Trees or Forests")
    return many(item)
