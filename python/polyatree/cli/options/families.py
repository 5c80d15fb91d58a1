"""Which trees a command is about, and how they are drawn."""

from typing import Any, Literal

import click

from ..._families.family import KINDS, Family, Traits
from ..._families.methods import Burnside, Method
from .groups import Group, option
from .numbers import NUMBER

size_argument = click.argument("size", **NUMBER)
SIZE_HELP = "N counts vertices, or leaves for binary, pda and yule: 50, 1e6 or 1_000_000."


class FamilyOptions(Group):
    """A family but for its size."""

    family: str = option(
        "--family",
        type=click.Choice(list(KINDS)),
        default="polya",
        show_default=True,
        help="The kind of tree.",
    )
    max_children: int | None = option(
        "--max-children", **NUMBER, help="The most children of a vertex, for polya and forest."
    )
    children: str | None = option(
        "--children", metavar="SET", help="Or their numbers: 0,2 or 0-3, or 0,2- for all but 1."
    )
    max_degree: int | None = option(
        "--max-degree", **NUMBER, help="The greatest degree, for free. 4 gives alkanes."
    )
    degrees: str | None = option(
        "--degrees", metavar="SET", help="Or the degrees: 1,3 or 1-4, or 1,3- for all but 2."
    )
    max_size: int | None = option(
        "--max-size", **NUMBER, help="The most vertices of each tree, for forest."
    )

    @property
    def constraints(self) -> dict[str, Any]:
        """Those that are given, which the family must take."""
        values = {name: value for name, value in vars(self).items() if value is not None}
        del values["family"]
        for name in values:
            takers = [key for key, kind in KINDS.items() if name in kind._constraint_names()]
            if self.family not in takers:
                raise ValueError(
                    f"--{name.replace('_', '-')} belongs to --family {' or '.join(takers)}, not to"
                    f" --family {self.family}"
                )
        for pair in ({"max_children", "children"}, {"max_degree", "degrees"}):
            if pair <= values.keys():
                flags = " or ".join(f"--{name.replace('_', '-')}" for name in sorted(pair))
                raise ValueError(f"give {flags}, but not both")
        return values

    def of(self, n: int) -> Family[Any]:
        made: Family[Any] = KINDS[self.family](n, **self.constraints)
        return made

    def with_vertices(self, size: int) -> Family[Any]:
        return self.of(KINDS[self.family]._n_for(size))

    @property
    def traits(self) -> Traits:
        traits: Traits = KINDS[self.family](1)._traits
        return traits


class MethodOptions(Group):
    method: Literal["exact", "burnside", "profile"] | None = option(
        "--method",
        type=click.Choice(["exact", "burnside", "profile"]),
        help="By default exact, or burnside if --steps or --start is given. profile draws no"
        " trees, and gives only height, width and path_length.",
    )
    steps: int | None = option("--steps", **NUMBER, help="Burnside steps; by default enough for N.")
    start: Literal["cayley", "star"] | None = option(
        "--start",
        type=click.Choice(["cayley", "star"]),
        help="Where the Burnside chain starts; by default at a Cayley tree.",
    )

    def chosen(self) -> Method:
        if self.steps is None and self.start is None:
            return self.method or "exact"
        if self.method not in (None, "burnside"):
            raise ValueError(
                f"--steps and --start belong to --method burnside, not to --method {self.method}"
            )
        return Burnside(self.steps, self.start or "cayley")
