"""Vertices that are given by their names."""

from collections.abc import Iterable
from typing import Any

from .._support.arguments import shown, vertex


def vertices_called(tree: Any, wanted: Iterable[Any], role: str) -> list[int]:
    """A string is a name, in which an underscore may stand for a blank. Others are numbers.

    A leaf that is numbered goes before a support value that reads the same.
    """
    wanted = list(wanted)
    texts = {each for each in wanted if isinstance(each, str)}
    found: dict[str, list[int]] = {
        text: [] for text in texts | {each.replace("_", " ") for each in texts}
    }
    for v, name in enumerate(tree.names or ()) if texts else ():
        if isinstance(name, str) and name in found:
            found[name].append(v)

    def called(each: Any) -> int:
        if not isinstance(each, str):
            return vertex(each, role)
        bearers = found[each] or found[each.replace("_", " ")]
        leaves = [v for v in bearers if tree.first_child[v] < 0]
        if each.isdecimal() and len(leaves) == 1:
            return leaves[0]
        if len(bearers) != 1:
            raise ValueError(f"{role} is {shown(each)}, but {len(bearers)} vertices have that name")
        return bearers[0]

    return list(map(called, wanted))
