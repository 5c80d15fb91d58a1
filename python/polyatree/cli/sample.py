"""`polyatree sample`."""

from collections.abc import Generator
from contextlib import closing

import click

from ..io._writing import Item
from .options.families import SIZE_HELP, FamilyOptions, MethodOptions, size_argument
from .options.outputs import output_option
from .options.runs import Run, RunOptions, count_option
from .options.trees_out import FormatOptions, Shuffle

_VERTICES_AT_ONCE = 2**22


@click.command(epilog=SIZE_HELP)
@size_argument
@FamilyOptions.passed_as("kind")
@MethodOptions.passed_as("method")
@count_option
@RunOptions.passed_as("running")
@FormatOptions.passed_as("form")
@output_option()
def sample(
    size: int,
    kind: FamilyOptions,
    method: MethodOptions,
    count: int,
    running: RunOptions,
    form: FormatOptions,
    output: str,
) -> None:
    """Draw random trees of N vertices, and write them."""
    trees = kind.of(size)
    run = Run(trees, method.chosen(), count, running)
    run.stream.trees(0, 0)  # Not every method gives trees.
    writing = form.writing(output, count, trees._traits)
    shuffle = Shuffle(run.seed, writing.format, trees._traits) if form.shuffle else None
    at_once = _VERTICES_AT_ONCE // (32 if shuffle else 1)  # A shuffled tree takes more memory.

    def batches() -> Generator[Item, None, None]:
        with run.pieces(max(1, at_once // trees.size)) as pieces:
            for first, length in pieces:
                if shuffle:
                    yield shuffle(run.stream.trees(first, length), first)
                else:
                    yield run.stream.trees(first, length)

    with closing(batches()) as drawn:  # The drawing starts once the output is open.
        writing.write(drawn)
    form.note_default(output)
