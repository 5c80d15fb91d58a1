"""`polyatree stats`."""

import click

from .._support.csv import write_csv
from .options.families import SIZE_HELP, FamilyOptions, MethodOptions, size_argument
from .options.outputs import note_extension, opened_output, output_option
from .options.runs import Run, RunOptions, count_option
from .options.statistics import StatisticsOptions

_ROWS_AT_ONCE = 2**16


@click.command(epilog=SIZE_HELP)
@size_argument
@StatisticsOptions.passed_as("columns")
@FamilyOptions.passed_as("kind")
@MethodOptions.passed_as("method")
@count_option
@RunOptions.passed_as("running")
@output_option()
def stats(
    size: int,
    columns: StatisticsOptions,
    kind: FamilyOptions,
    method: MethodOptions,
    count: int,
    running: RunOptions,
    output: str,
) -> None:
    """Draw random trees of N vertices, and write their statistics as CSV."""
    names = columns.names()
    run = Run(kind.of(size), method.chosen(), count, running)
    run.stream.statistics(0, 0, names)  # Checks the names.
    with opened_output(output) as file, run.pieces(_ROWS_AT_ONCE) as pieces:
        write_csv(file, names, (run.stream.statistics(*piece, names) for piece in pieces))
    note_extension(output, "CSV", ".csv")
