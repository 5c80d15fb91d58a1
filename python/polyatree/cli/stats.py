"""`polyatree stats`."""

from contextlib import closing
from typing import Any

import click

from .. import _core
from .._families.columns import Sources, Table, built_in, functions_in
from .._families.family import Family
from .._families.listing import Piece
from .._support.csv import csv_header, csv_rows, write_csv
from .._support.threads import in_order
from .options.families import SIZE_HELP, FamilyOptions, MethodOptions, size_argument
from .options.groups import given
from .options.outputs import note_extension, opened_output, output_option
from .options.parts import Pass, part_option
from .options.runs import Run, RunOptions, count_option
from .options.statistics import StatisticsOptions

_ROWS_AT_ONCE = 2**16


@click.command(epilog=SIZE_HELP)
@size_argument
@StatisticsOptions.passed_as("columns")
@FamilyOptions.passed_as("kind")
@MethodOptions.passed_as("method")
@count_option
@click.option("--all", "every", is_flag=True, help="Every tree, in the order of list.")
@part_option
@RunOptions.passed_as("running")
@output_option()
def stats(
    size: int,
    columns: StatisticsOptions,
    kind: FamilyOptions,
    method: MethodOptions,
    count: int,
    every: bool,
    part: tuple[int, int] | None,
    running: RunOptions,
    output: str,
) -> None:
    """Write the statistics of random trees of N vertices, or of all, as CSV."""
    sources, family = columns.sources(method.method), kind.of(size)
    if every:
        for flag in given("count", "seed", *MethodOptions.declarations()):
            raise ValueError(f"{flag} belongs to random trees, not to --all")
        _write_all(family, Pass(family, part, running), sources, output)
    elif part is not None:
        raise ValueError("--part belongs to --all")
    else:
        run = Run(family, method.chosen(), count, running)
        run.stream.statistics(0, 0, sources)  # Checks the names.
        with opened_output(output) as file, run.pieces(_ROWS_AT_ONCE) as pieces:
            write_csv(
                file, list(sources), (run.stream.statistics(*piece, sources) for piece in pieces)
            )
    note_extension(output, "CSV", ".csv")


def _write_all(family: Family[Any], members: Pass, sources: Sources, output: str) -> None:
    def rows_of(piece: Piece) -> bytes:
        table = Table(sources, 1, piece.first)
        table.add(piece.make())
        return csv_rows(table.columns().values())

    _core.check_statistics(built_in(sources), family._handle)
    Table(sources, 1).columns()  # Refuses what only a sample has.
    threads = 1 if functions_in(sources) else members.threads
    with (
        opened_output(output) as file,
        members.pieces() as pieces,
        closing(in_order(rows_of, pieces, threads)) as texts,
    ):
        file.write(csv_header(sources))
        for text in texts:
            file.write(text)
