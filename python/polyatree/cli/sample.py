"""`polyatree sample`."""

import sys
from collections.abc import Generator
from contextlib import closing
from typing import Annotated, Any

import typer

from .._batch import Batch
from ..io import _formats
from ..io._writing import write_items
from . import options

_VERTICES_AT_ONCE = 2**22


def sample(
    size: options.SizeArgument,
    family: options.FamilyOption = options.POLYA,
    method: options.MethodOption = None,
    steps: options.StepsOption = None,
    start: options.StartOption = None,
    count: options.CountOption = 1,
    seed: options.SeedOption = None,
    threads: options.ThreadsOption = None,
    format: Annotated[
        _formats.WriteFormat | None,
        typer.Option(help="By default from the file's extension, or else parents."),
    ] = None,
    output: options.OutputOption = "-",
    progress: options.ProgressOption = None,
) -> None:
    """Draw random trees of N vertices, and write them."""
    trees = options.FAMILIES[family](size)
    chosen = options.chosen_method(method, steps, start)
    run = options.Run(trees, chosen, count, seed, threads, progress)
    run.stream.trees(0, 0)  # Checks the method.
    written = format or _formats.format_of(output) or "parents"
    _formats.check_format(written, _formats.WriteFormat, "written")
    is_labeled = family == "cayley"
    if is_labeled and written not in (*_formats.WITH_NUMBERS, "newick"):
        options.note(f"{written} holds only the shapes of these labeled trees; parents holds all")

    def batches() -> Generator[Batch[Any], None, None]:
        with run.pieces(max(1, _VERTICES_AT_ONCE // trees.size)) as pieces:
            yield from (run.stream.trees(*piece) for piece in pieces)

    with closing(batches()) as drawn:  # The drawing starts once the output is open.
        write_items(
            drawn, count, sys.stdout.buffer if output == "-" else output, written, is_labeled
        )
