"""`polyatree sample`."""

from pathlib import Path
from typing import Annotated, Literal

import typer

from .. import _core
from .._families import CayleyTrees
from . import options

_VERTICES_AT_ONCE = 2**22
_NEWICK_SUFFIXES = (".newick", ".nwk", ".tre")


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
        Literal["parents", "newick"] | None,
        typer.Option(help="By default from the file's extension, or else parents."),
    ] = None,
    output: options.OutputOption = "-",
    progress: options.ProgressOption = None,
) -> None:
    """Draw random trees of N vertices, and write one a line."""
    trees = options.FAMILIES[family](size)
    chosen = options.chosen_method(method, steps, start)
    run = options.Run(trees, chosen, count, seed, threads, progress)
    run.stream.trees(0, 0)  # Checks the method.
    if format is None:
        format = "newick" if Path(output).suffix.lower() in _NEWICK_SUFFIXES else "parents"
    with (
        options.opened_output(output) as file,
        run.pieces(max(1, _VERTICES_AT_ONCE // trees.size)) as pieces,
    ):
        for piece in pieces:
            batch = run.stream.trees(*piece)._handle
            if format == "newick":
                _core.write_newick(batch, isinstance(trees, CayleyTrees), file.write)
            else:
                _core.write_parents(batch, file.write)
            del batch  # Before the next one is made.
