"""`polyatree sample`."""

from collections.abc import Generator
from contextlib import closing
from typing import Any

import click

from .._trees.batch import Batch
from ..io import _formats
from ..io._writing import write_items
from .messages import note
from .options.families import SIZE_HELP, FamilyOptions, MethodOptions, size_argument
from .options.outputs import destination, note_extension, output_option
from .options.runs import Run, RunOptions, count_option

_VERTICES_AT_ONCE = 2**22


@click.command(epilog=SIZE_HELP)
@size_argument
@FamilyOptions.passed_as("kind")
@MethodOptions.passed_as("method")
@count_option
@RunOptions.passed_as("running")
@click.option(
    "--format",
    type=click.Choice(list(_formats.WRITTEN)),
    help="By default from the file's extension, or else parents.",
)
@output_option()
def sample(
    size: int,
    kind: FamilyOptions,
    method: MethodOptions,
    count: int,
    running: RunOptions,
    format: str | None,
    output: str,
) -> None:
    """Draw random trees of N vertices, and write them."""
    trees = kind.of(size)
    run = Run(trees, method.chosen(), count, running)
    format = format or _formats.format_of(output)
    written = _formats.written_format(format or "parents")
    is_labeled = trees._traits.labeled
    if is_labeled and not (written.holds_numbers or written.holds_names):
        note(f"{written.name} holds only the shapes of these labeled trees; parents holds all")

    def batches() -> Generator[Batch[Any], None, None]:
        with run.pieces(max(1, _VERTICES_AT_ONCE // trees.size)) as pieces:
            yield from (run.stream.trees(*piece) for piece in pieces)

    with closing(batches()) as drawn:  # The drawing starts once the output is open.
        write_items(drawn, count, destination(output), written, is_labeled)
    if format is None:
        note_extension(output, "parent arrays, for want of --format")
