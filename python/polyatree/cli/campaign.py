"""`polyatree campaign`."""

import signal
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import Any

import click

from .._support.arguments import whole_number
from .messages import note
from .options.families import SIZE_HELP, FamilyOptions, MethodOptions
from .options.groups import given
from .options.numbers import NUMBER, number
from .options.outputs import destination, note_extension, output_option
from .options.runs import RunOptions
from .options.statistics import StatisticsOptions


@click.command(epilog=SIZE_HELP)
@click.argument("size", type=number, metavar="[N]", required=False)
@click.option(
    "-d",
    "--directory",
    type=Path,
    metavar="FOLDER",
    required=True,
    help="Where the rows are stored.",
)
@StatisticsOptions.passed_as("columns")
@FamilyOptions.passed_as("kind")
@MethodOptions.passed_as("method")
@click.option("--count", **NUMBER, help="How many trees in all. Needed with N.")
@RunOptions.passed_as(
    "running",
    seed="By default the folder's, or else one is drawn.",
    threads="For one chunk; by default all usable CPUs, or 1 on a cluster.",
)
@click.option("--scheduler", metavar="ADDRESS", help="Draw on the workers of a Dask scheduler.")
@click.option("--chunk-size", **NUMBER, help="The most rows in a file.")
@output_option(None, "Export the rows as CSV; - is standard output.")
@click.option("--partial", is_flag=True, help="Export an unfinished campaign up to its first gap.")
@click.option(
    "--trust-functions",
    is_flag=True,
    help="Go on with a changed function, which gives the stored trees the same values.",
)
def campaign(
    size: int | None,
    directory: Path,
    columns: StatisticsOptions,
    kind: FamilyOptions,
    method: MethodOptions,
    count: int | None,
    running: RunOptions,
    scheduler: str | None,
    chunk_size: int | None,
    output: str | None,
    partial: bool,
    trust_functions: bool,
) -> None:
    """Store statistics of random trees in a folder, resumably.

    The same command resumes the run, and a larger --count extends it. The seed, the statistics and
    the steps are by default the folder's. Without N, describe the campaign, or export it with -o.
    """
    from ..campaign import run, to_csv
    from ..campaign._manifest import Manifest
    from ..campaign._reading import check_outside

    if partial and (size is not None or output is None):
        raise ValueError("--partial belongs to an export, with -o and without N")
    if output not in (None, "-"):
        check_outside(directory, Path(output))
    if size is None:
        drawing = (*FamilyOptions.declarations(), *MethodOptions.declarations())
        if given(
            "statistics", *drawing, "count", "seed", "scheduler", "chunk_size", "trust_functions"
        ):
            raise ValueError("N is missing; without it, the folder is only read")
        if output is None:
            _describe(directory)
    elif count is None:
        raise ValueError("--count is missing: how many trees should the campaign hold?")
    else:
        trees, chosen, seed = kind.of(size), method.chosen(), running.given_seed()
        count = whole_number(count, "--count")
        chunk_size = None if chunk_size is None else whole_number(chunk_size, "--chunk-size", 1)
        stored = None if columns.statistics else Manifest.kept_in(directory)
        if stored and stored.functions:
            raise ValueError(
                f"{directory} holds functions, and nothing is imported on a folder's word; name"
                f" them again, as in -s {_listed(stored.sources)}"
            )
        with _notes(), _cluster(scheduler) as client:
            run(
                trees,
                count,
                stored.sources if stored else columns.sources(chosen),
                directory,
                seed=seed,
                method=chosen,
                executor=client,
                threads=running.threads,
                chunk_size=chunk_size,
                progress=running.progress,
                trust_functions=trust_functions,
            )
        note(f"{directory} holds all {count:,} rows")
    if output is not None:
        to_csv(directory, destination(output), partial=partial)
        note_extension(output, "CSV", ".csv")


def _listed(sources: dict[str, str]) -> str:
    """As -s takes them."""
    return ",".join(
        source if source.rpartition(":")[2] == name else f"{name}={source}"
        for name, source in sources.items()
    )


def _describe(directory: Path) -> None:
    from ..campaign import status

    found = status(directory)
    lines = {
        "family": found.family,
        "method": found.method,
        "statistics": _listed(found.sources),
        "seed": found.seed,
        "release": found.release,
        "rows": f"{found.done:,} of {found.count:,}",
    }
    for name, value in lines.items():
        print(f"{name:<11} {value}")
    sources = {(origin.stream, origin.release) for origin in found.origins}
    if len(sources) > 1 or any(release != found.release for _, release in sources):
        for rows, stream, release in found.origins:
            print(
                f"origin      rows {rows[0]:,} to {rows[-1]:,}:",
                f"stream {stream}, release {release}",
            )


@contextmanager
def _notes() -> Iterator[None]:
    """Shows what the campaign logs."""
    import logging

    log = logging.getLogger("polyatree.campaign")
    handler, level = logging.StreamHandler(), log.level
    handler.setFormatter(logging.Formatter("polyatree: %(message)s"))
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
