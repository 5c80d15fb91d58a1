"""Which trees a command is about, and how they are drawn."""

from typing import Any, Literal

import click

from ..._families.family import KINDS, Family, Traits
from ..._families.methods import Burnside, Method
from .groups import Group, option
from .numbers import NUMBER

size_argument = click.argument("size", **NUMBER)
SIZE_HELP = "N counts vertices, or leaves of a binary tree: 50, 1e6 or 1_000_000."


class FamilyOptions(Group):
    """A family but for its size."""

    family: str = option(
        "--family",
        type=click.Choice(list(KINDS)),
        default="polya",
        show_default=True,
        help="The kind of tree.",
    )

    def of(self, n: int) -> Family[Any]:
        made: Family[Any] = KINDS[self.family](n)
        return made

    def with_vertices(self, size: int) -> Family[Any]:
        return self.of(KINDS[self.family]._n_for(size))

    @property
    def traits(self) -> Traits:
        return self.of(1)._traits


class MethodOptions(Group):
    method: str | None = option(
        "--method",
        type=click.Choice(["exact", "burnside"]),
        help="By default exact, or burnside if --steps or --start is given.",
    )
    steps: int | None = option("--steps", **NUMBER, help="Burnside steps; by default enough for N.")
    start: Literal["cayley", "star"] | None = option(
        "--start",
        type=click.Choice(["cayley", "star"]),
        help="Where the Burnside chain starts; by default at a Cayley tree.",
    )

    def chosen(self) -> Method:
        if self.steps is None and self.start is None:
            return "burnside" if self.method == "burnside" else "exact"
        if self.method == "exact":
            raise ValueError(
                "--steps and --start belong to --method burnside, not to --method exact"
            )
        return Burnside(self.steps, self.start or "cayley")
