"""The seed, the threads and the progress of a command that draws trees."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import click

from ..._families.family import Family
from ..._families.methods import Method
from ..._families.stream import Stream
from ..._support.arguments import new_seed, whole_number
from ..._support.progress import Progress
from ..messages import note
from .groups import Group, option
from .numbers import NUMBER

_PROGRESS, _PROGRESS_HELP = (
    "--progress/--no-progress",
    "By default, long runs show it at a terminal.",
)

progress_option = click.option(_PROGRESS, default=None, help=_PROGRESS_HELP)
count_option = click.option(
    "--count", **NUMBER, default=1, show_default=True, help="How many trees."
)


class RunOptions(Group):
    seed: int | None = option("--seed", **NUMBER, help="By default one is drawn, and reported.")
    threads: int | None = option("--threads", **NUMBER, help="By default all usable CPUs.")
    progress: bool | None = option(_PROGRESS, default=None, help=_PROGRESS_HELP)

    def given_seed(self) -> int | None:
        if self.seed is not None and self.seed < 0:
            raise ValueError(f"--seed is {self.seed}, but cannot be negative")
        return self.seed


class Seed:
    """The seed that was given, or a new one."""

    def __init__(self, options: RunOptions) -> None:
        given = options.given_seed()
        self.value = new_seed() if given is None else given
        self._is_known = given is not None

    def report(self) -> None:
        """Tell the user a new seed, once."""
        if not self._is_known:
            note(f"--seed {self.value} repeats this run")
        self._is_known = True


class Run:
    """A seeded sample that a command draws in pieces, so that its memory stays bounded."""

    def __init__(
        self, family: Family[Any], method: Method, count: int, options: RunOptions
    ) -> None:
        self._count = whole_number(count, "--count")
        self.seed = Seed(options)
        self._bar = Progress(count, options.progress)
        self.stream = Stream(family, method, self.seed.value, options.threads, self._bar)
        self.stream.statistics(0, 0, {})  # Checks the method.

    @contextmanager
    def pieces(self, most: int) -> Iterator[Iterator[tuple[int, int]]]:
        """The first index and the length of each piece. Call it once the options are checked."""
        self.seed.report()
        with self._bar:
            yield ((at, min(most, self._count - at)) for at in range(0, self._count, most))
