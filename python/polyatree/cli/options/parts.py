"""Every member of a family, or a part of them."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import click

from ..._families.family import Family
from ..._families.listing import Listing, Piece
from ..._support.arguments import thread_count
from ..._support.progress import Progress
from .numbers import number
from .runs import RunOptions

_VERTICES_AT_ONCE = 2**17


def _part(text: str) -> tuple[int, ...]:
    if text.count("/") != 1:
        raise click.BadParameter(f"{text!r} is not I/M, such as 0/8 for the first of 8 parts")
    return tuple(map(number, text.split("/")))


part_option = click.option(
    "--part",
    type=_part,
    metavar="I/M",
    help="Only this one of M equal parts, which are numbered 0 to M-1.",
)


class Pass:
    """The members that a command goes through in pieces, so that its memory stays bounded."""

    def __init__(
        self, family: Family[Any], part: tuple[int, int] | None, options: RunOptions
    ) -> None:
        self._listing = Listing(family, part or (0, 1))
        self._size = max(1, _VERTICES_AT_ONCE // family.size)
        self._bar = Progress(self._listing.count, options.progress)
        self.count = self._listing.count
        self.threads = thread_count(options.threads, "--threads")
        if self._size == 1:  # Each thread would hold several large trees.
            self.threads = 1

    @contextmanager
    def pieces(self) -> Iterator[Iterator[Piece]]:
        def reported() -> Iterator[Piece]:
            for piece in self._listing.pieces(self._size):
                self._bar.reach(piece.first)
                yield piece
            if self.count is not None:
                self._bar.reach(self.count)

        with self._bar:
            yield reported()
