"""`polyatree stats`."""

from typing import Annotated

import typer

from .._csv import write_csv
from .._family import name_list
from ..stats import names as scalar_names
from . import options

_ROWS_AT_ONCE = 2**16
_DEFAULT_COLUMNS = "height,width,path_length,leaves,max_degree"

StatisticsOption = Annotated[
    list[str] | None,
    typer.Option(
        "-s",
        "--statistics",
        metavar="NAMES",
        help=f"The columns, separated by commas: {', '.join(scalar_names())}, random_distance,"
        f" degree_1, degree_2, ... By default {_DEFAULT_COLUMNS}.",
    ),
]


def chosen_statistics(statistics: list[str] | None) -> list[str]:
    return name_list(name.strip() for name in ",".join(statistics or [_DEFAULT_COLUMNS]).split(","))


def stats(
    size: options.SizeArgument,
    statistics: StatisticsOption = None,
    family: options.FamilyOption = options.POLYA,
    method: options.MethodOption = None,
    steps: options.StepsOption = None,
    start: options.StartOption = None,
    count: options.CountOption = 1,
    seed: options.SeedOption = None,
    threads: options.ThreadsOption = None,
    output: options.OutputOption = "-",
    progress: options.ProgressOption = None,
) -> None:
    """Draw random trees of N vertices, and write their statistics as CSV."""
    names = chosen_statistics(statistics)
    chosen = options.chosen_method(method, steps, start)
    run = options.Run(options.FAMILIES[family](size), chosen, count, seed, threads, progress)
    run.stream.statistics(0, 0, names)  # Checks the method and the names.
    with options.opened_output(output) as file, run.pieces(_ROWS_AT_ONCE) as pieces:
        write_csv(file, names, (run.stream.statistics(*piece, names) for piece in pieces))
