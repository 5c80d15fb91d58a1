"""What `polyatree describe` says of a tree: its statistics, its symmetries and their ranks."""

import math
from typing import Any

import numpy as np

from ... import _core, stats
from ..._trees.symmetry import automorphism_partition
from ..._trees.tree import Forest, Tree
from .comparison import Rank, Sample

_SYMMETRIES = ("automorphisms", "unrooted_automorphisms", "orbits")
_MOST_DIGITS = 15


class Sheet:
    """The `number`th tree of a file, counted from 1."""

    def __init__(self, tree: Tree | Forest, number: int, sample: Sample | None) -> None:
        self._title = f"{type(tree).__name__} {number}"
        self._number = number
        self._sample = sample
        measured = {name: stats._measure(name, tree) for name in stats.names(tree)}
        self._ranks = {
            name: sample.rank(name, value)
            for name, value in measured.items()
            if sample and name in sample.columns
        }
        if isinstance(tree, Tree):
            measured.pop("components")
            self._ranks.pop("components", None)
        self._values = {"vertices": len(tree), **measured, **_symmetries(tree)}

    def text(self) -> str:
        rows = [[self._title, "value"]]
        if self._sample:
            rows[0] += ["mean", "sd", "P(<=)", "P(>=)"]
        for name, value in self._values.items():
            rows.append([name, f"{value:.6g}" if isinstance(value, float) else str(value)])
            if rank := self._ranks.get(name):
                rows[-1] += [f"{rank.mean:.6g}", f"{rank.sd:.4g}"]
                rows[-1] += [f"{rank.at_most:.4g}", f"{rank.at_least:.4g}"]
        widths = [max(len(row[at]) for row in rows if at < len(row)) for at in range(len(rows[0]))]
        lines = [
            "  ".join([row[0].ljust(widths[0]), *map(str.rjust, row[1:], widths[1:])])
            for row in rows
        ]
        if self._sample:
            lines.append(
                f"Compared with {self._sample.trees} uniform samples of {self._sample.family}."
            )
        return "\n" * (self._number > 1) + "\n".join(lines) + "\n"

    def csv(self) -> str:
        """One row, after the header if it is the first. What does not apply is empty."""
        cells = {"tree": self._number}
        for name in ("vertices", *stats.names(), *_SYMMETRIES):
            cells[name] = self._values.get(name, "")
        for name in self._sample.columns if self._sample else ():
            rank = self._ranks.get(name)
            cells |= {f"{name}_{part}": getattr(rank, part, "") for part in Rank._fields}
        header = ",".join(cells) + "\n" if self._number == 1 else ""
        return header + ",".join(map(str, cells.values())) + "\n"


def _symmetries(member: Tree | Forest) -> dict[str, Any]:
    tree = member.with_root() if isinstance(member, Forest) else member
    found: dict[str, Any] = {"automorphisms": _group_order(tree, rooted=True)}
    if tree is member:
        found["unrooted_automorphisms"] = _group_order(tree, rooted=False)
    orbits = np.count_nonzero(automorphism_partition(tree) == np.arange(len(tree)))
    return found | {"orbits": int(orbits) - (tree is not member)}


def _group_order(tree: Tree, rooted: bool) -> str:
    """Exact while it is short. The order of a large tree's group can have millions of digits."""
    powers = _core.automorphism_factorials(tree._handle, rooted).items()
    digits = math.fsum(power * math.lgamma(k + 1) for k, power in powers) / math.log(10)
    if digits < _MOST_DIGITS:
        return str(math.prod(math.factorial(k) ** power for k, power in powers))
    leading, _, carry = f"{10 ** (digits % 1):.3e}".partition("e")
    return f"{leading}e+{int(digits) + int(carry)}"
