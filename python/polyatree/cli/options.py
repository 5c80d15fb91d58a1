"""The options that commands share, and what they stand for."""

import secrets
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from decimal import Decimal, InvalidOperation
from enum import StrEnum
from typing import Annotated, Any, BinaryIO, Literal

import typer

from .._arguments import whole_number
from .._families import BinaryTrees, CayleyTrees, FreeTrees, PolyaForests, PolyaTrees
from .._family import Family, Stream
from .._files import whole_file
from .._methods import Burnside, Method
from .._progress import Progress

FAMILIES: dict[str, Callable[[int], Family[Any]]] = {
    "polya": PolyaTrees,
    "cayley": CayleyTrees,
    "free": FreeTrees,
    "forest": PolyaForests,
    "binary": BinaryTrees,
}
FamilyName = StrEnum("FamilyName", list(FAMILIES))  # type: ignore[misc]
POLYA = FamilyName("polya")


def number(text: str | int) -> int:
    """A whole number, which may be typed 1e6 or 1_000_000."""
    try:
        value = Decimal(text)
    except InvalidOperation:
        raise typer.BadParameter(f"{text!r} is not a number") from None
    if not value.is_finite() or value != value.to_integral_value():
        raise typer.BadParameter(f"{text} is not a whole number")
    if value.adjusted() > 100:
        raise typer.BadParameter(f"{text} is too large")
    return int(value)


def number_option(*names: str, help: str) -> Any:
    return typer.Option(*names, parser=number, metavar="N", help=help)


SizeArgument = Annotated[
    int,
    typer.Argument(
        parser=number,
        metavar="N",
        help="Vertices, or leaves of a binary tree: 50, 1e6 or 1_000_000.",
    ),
]
FamilyOption = Annotated[FamilyName, typer.Option(help="The kind of tree.")]
MethodOption = Annotated[
    Literal["exact", "burnside"] | None,
    typer.Option(help="By default exact, or burnside if --steps or --start is given."),
]
StepsOption = Annotated[int | None, number_option(help="Burnside steps; by default enough for N.")]
StartOption = Annotated[
    Literal["cayley", "star"] | None,
    typer.Option(help="Where the Burnside chain starts; by default at a Cayley tree."),
]
CountOption = Annotated[int, number_option(help="How many trees.")]
SeedOption = Annotated[int | None, number_option(help="By default one is drawn, and reported.")]
ThreadsOption = Annotated[int | None, number_option(help="By default all usable CPUs.")]
ProgressOption = Annotated[
    bool | None,
    typer.Option("--progress/--no-progress", help="By default, long runs show it at a terminal."),
]
OutputOption = Annotated[
    str, typer.Option("-o", "--output", metavar="FILE", help="A file, or - for standard output.")
]


def chosen_method(
    method: str | None, steps: int | None, start: Literal["cayley", "star"] | None
) -> Method:
    if steps is None and start is None:
        return "burnside" if method == "burnside" else "exact"
    if method == "exact":
        raise ValueError("--steps and --start belong to --method burnside, not to --method exact")
    return Burnside(steps, start or "cayley")


def note(message: str) -> None:
    print("polyatree:", message, file=sys.stderr)


class Seed:
    """The seed that was given, or a new one."""

    def __init__(self, given: int | None) -> None:
        self.value = secrets.randbits(63) if given is None else checked_seed(given)
        self._is_known = given is not None

    def report(self) -> None:
        """Tell the user a new seed, once."""
        if not self._is_known:
            note(f"--seed {self.value} repeats this run")
        self._is_known = True


class Run:
    """A seeded sample that a command draws in pieces, so that its memory stays bounded."""

    def __init__(
        self,
        family: Family[Any],
        method: Method,
        count: int,
        seed: int | None,
        threads: int | None,
        progress: bool | None,
    ) -> None:
        self._count = whole_number(count, "--count")
        self._seed = Seed(seed)
        self._bar = Progress(count, progress)
        self.stream = Stream(family, method, self._seed.value, threads, self._bar)

    @contextmanager
    def pieces(self, most: int) -> Iterator[Iterator[tuple[int, int]]]:
        """The first index and the length of each piece. Call it once the options are checked."""
        self._seed.report()
        with self._bar:
            yield ((at, min(most, self._count - at)) for at in range(0, self._count, most))


def checked_seed(seed: int) -> int:
    if seed < 0:
        raise ValueError(f"--seed is {seed}, but cannot be negative")
    return seed


@contextmanager
def opened_output(name: str) -> Iterator[BinaryIO]:
    if name == "-":
        yield sys.stdout.buffer
    else:
        with whole_file(name) as file:
            yield file
