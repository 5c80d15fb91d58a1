"""`polyatree list`."""

from collections.abc import Iterator

import click

from .._families.listing import Piece
from .options.families import SIZE_HELP, FamilyOptions, size_argument
from .options.outputs import output_option
from .options.parts import Pass, part_option
from .options.runs import RunOptions, Seed
from .options.trees_out import FormatOptions, Shuffle


@click.command("list", epilog=SIZE_HELP)
@size_argument
@FamilyOptions.passed_as("kind")
@part_option
@FormatOptions.passed_as("form")
@RunOptions.passed_as("running", seed="For --shuffle. By default one is drawn, and reported.")
@output_option()
def listing(
    size: int,
    kind: FamilyOptions,
    part: tuple[int, int] | None,
    form: FormatOptions,
    running: RunOptions,
    output: str,
) -> None:
    """Write every tree of N vertices."""
    form.check_seed(running.seed)
    family = kind.of(size)
    members = Pass(family, part, running)
    writing = form.writing(output, members.count, family._traits)
    with members.pieces() as pieces:
        if form.shuffle:
            seed = Seed(running)
            seed.report()
            pieces = _shuffled(pieces, Shuffle(seed, writing.format, family._traits))
        writing.write_pieces(pieces, members.threads)
    form.note_default(output)


def _shuffled(pieces: Iterator[Piece], shuffle: Shuffle) -> Iterator[Piece]:
    def of(piece: Piece) -> Piece:
        return Piece(piece.first, lambda: shuffle(piece.make(), piece.first))

    return map(of, pieces)
