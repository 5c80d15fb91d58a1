"""What `polyatree describe` says of a tree: its statistics, its symmetries and their ranks."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np

from .. import _core, stats
from .._arguments import whole_number
from .._families import BinaryTrees
from .._family import Family
from .._isomorphism import canonical_form
from .._methods import Method
from .._symmetry import automorphism_partition
from .._tree import Forest, Tree

_SYMMETRIES = ("automorphisms", "unrooted_automorphisms", "orbits")
_MOST_DIGITS = 15
_BYTES_FOR_SHAPES = 2**23


class Rank(NamedTuple):
    """Where a value falls in a sample. The last two are fractions of it, and both include ties."""

    mean: float
    sd: float
    at_most: float
    at_least: float


@dataclass(frozen=True)
class Sample:
    family: Family[Any]
    count: int
    columns: dict[str, Any]

    def rank(self, name: str, value: float) -> Rank:
        column = self.columns[name]
        # A sum of floats depends on the order of the vertices.
        slack = 1e-12 * abs(value) if isinstance(value, float) else 0
        return Rank(
            float(column.mean()),
            float(column.std(ddof=1)),
            int(np.count_nonzero(column <= float(value + slack))) / self.count,
            int(np.count_nonzero(column >= float(value - slack))) / self.count,
        )


class Comparison:
    """Uniform samples of the sizes that are asked for. The latest few are kept."""

    def __init__(
        self,
        kind: Callable[[int], Family[Any]],
        count: int | None,
        method: Method,
        seed: int,
        threads: int | None,
        progress: bool | None,
    ) -> None:
        wanted = None if count is None else whole_number(count, "--count", 2)

        @lru_cache(maxsize=8)
        def sample(size: int) -> Sample:
            family = kind(size // 2 + 1 if kind is BinaryTrees else size)
            drawn = wanted or min(max(10**8 // size, 100), 1000)
            names = stats.names(family)
            columns = family.sample_statistics(
                drawn, names, method=method, rng=seed, threads=threads, progress=progress
            )
            return Sample(family, drawn, columns)

        self._sample = sample

    def of(self, tree: Tree | Forest) -> Sample:
        return self._sample(len(tree))


class Description:
    """The `number`th tree of a file, counted from 1."""

    def __init__(self, tree: Tree | Forest, number: int, sample: Sample | None) -> None:
        self._title = f"{type(tree).__name__} {number}"
        self._number = number
        self._sample = sample
        measured = {name: getattr(stats, name)(tree) for name in stats.names(tree)}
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
                f"Compared with {self._sample.count} uniform samples of {self._sample.family}."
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


class Shapes:
    """Counts the distinct shapes among trees, for as long as their forms fit in a few megabytes."""

    def __init__(self) -> None:
        self.trees = 0
        self._forms: dict[str, set[bytes]] = {"rooted": set(), "unrooted": set()}
        self._bytes = 0
        self._is_exact = True

    def add(self, member: Tree | Forest) -> None:
        self.trees += 1
        if self._bytes > _BYTES_FOR_SHAPES:
            self._is_exact = False
            return
        tree = member.with_root() if isinstance(member, Forest) else member
        for kind in ("rooted", "unrooted") if tree is member else ("rooted",):
            text = canonical_form(tree, rooted=kind == "rooted").encode()
            form = np.packbits(np.frombuffer(text, np.uint8) & 1).tobytes()
            if form not in self._forms[kind]:
                self._forms[kind].add(form)
                self._bytes += len(form) + 100

    def __str__(self) -> str:
        counts = " and ".join(
            f"{len(forms)} {kind}" for kind, forms in self._forms.items() if forms
        )
        noun = "trees" if self._forms["unrooted"] else "forests"
        return (
            f"{self.trees} {noun}; distinct shapes: {'at least ' * (not self._is_exact)}{counts}."
        )
