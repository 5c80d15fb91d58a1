"""`polyatree campaign`."""

import logging
import signal
import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import Annotated, Any

import typer

from .._arguments import whole_number
from . import options
from .stats import StatisticsOption, chosen_statistics


def campaign(
    directory: Annotated[
        Path, typer.Option("-d", "--directory", metavar="FOLDER", help="Where the rows are stored.")
    ],
    size: Annotated[
        int | None,
        typer.Argument(
            parser=options.number,
            metavar="N",
            help="Vertices, or leaves of a binary tree. Without N, the folder is only read.",
        ),
    ] = None,
    statistics: StatisticsOption = None,
    family: Annotated[
        options.FamilyName | None, typer.Option(help="The kind of tree; by default polya.")
    ] = None,
    method: options.MethodOption = None,
    steps: options.StepsOption = None,
    start: options.StartOption = None,
    count: Annotated[
        int | None, options.number_option(help="How many trees in all. Needed with N.")
    ] = None,
    seed: Annotated[
        int | None, options.number_option(help="By default the folder's, or else one is drawn.")
    ] = None,
    threads: Annotated[
        int | None,
        options.number_option(help="For one chunk; by default all usable CPUs, or 1 on a cluster."),
    ] = None,
    scheduler: Annotated[
        str | None, typer.Option(metavar="ADDRESS", help="Draw on the workers of a Dask scheduler.")
    ] = None,
    chunk_size: Annotated[
        int | None, options.number_option(help="The most rows in a file.")
    ] = None,
    output: Annotated[
        str | None,
        typer.Option(
            "-o", "--output", metavar="FILE", help="Export the rows as CSV; - is standard output."
        ),
    ] = None,
    partial: Annotated[
        bool, typer.Option("--partial", help="Export an unfinished campaign up to its first gap.")
    ] = False,
    progress: options.ProgressOption = None,
) -> None:
    """Store statistics of random trees in a folder, resumably.

    The same command resumes the run, and a larger --count extends it. Without N, describe the
    campaign in the folder, or export it with -o.
    """
    from ..campaign import run, to_csv
    from ..campaign._reading import check_outside

    if partial and (size is not None or output is None):
        raise ValueError("--partial belongs to an export, with -o and without N")
    if output not in (None, "-"):
        check_outside(directory, Path(output))
    if size is None:
        drawing = (statistics, family, method, steps, start, count, seed, scheduler, chunk_size)
        if any(option is not None for option in drawing):
            raise ValueError("N is missing; without it, the folder is only read")
        if output is None:
            _describe(directory)
    elif count is None:
        raise ValueError("--count is missing: how many trees should the campaign hold?")
    else:
        trees = options.FAMILIES[family or options.POLYA](size)
        chosen = options.chosen_method(method, steps, start)
        count = whole_number(count, "--count")
        seed = None if seed is None else options.checked_seed(seed)
        chunk_size = None if chunk_size is None else whole_number(chunk_size, "--chunk-size", 1)
        with _notes(), _cluster(scheduler) as client:
            run(
                trees,
                count,
                chosen_statistics(statistics),
                directory,
                seed=seed,
                method=chosen,
                executor=client,
                threads=threads,
                chunk_size=chunk_size,
                progress=progress,
            )
        options.note(f"{directory} holds all {count:,} rows")
    if output is not None:
        to_csv(directory, sys.stdout.buffer if output == "-" else output, partial=partial)


def _describe(directory: Path) -> None:
    from ..campaign import status

    found = status(directory)
    lines = {
        "family": found.family,
        "method": found.method,
        "statistics": ",".join(found.names),
        "seed": found.seed,
        "release": found.release,
        "rows": f"{found.done:,} of {found.count:,}",
    }
    for name, value in lines.items():
        print(f"{name:<11} {value}")


class _Note(logging.Handler):
    def emit(self, record: logging.LogRecord) -> None:
        options.note(record.getMessage())


@contextmanager
def _notes() -> Iterator[None]:
    """Shows what the campaign logs."""
    log = logging.getLogger("polyatree.campaign")
    handler, level = _Note(), log.level
    log.addHandler(handler)
    log.setLevel(logging.INFO)
    try:
        yield
    finally:
        log.removeHandler(handler)
        log.setLevel(level)


@contextmanager
def _cluster(address: str | None) -> Iterator[Any]:
    from ..campaign._executors import dask_client

    with ExitStack() as stack:
        if address is not None and hasattr(signal, "SIGPIPE"):
            # A closed socket must raise an error, where a closed pipe ends the command quietly.
            stack.callback(
                signal.signal, signal.SIGPIPE, signal.signal(signal.SIGPIPE, signal.SIG_IGN)
            )
        yield None if address is None else stack.enter_context(dask_client(address))
