"""`polyatree report`."""

from pathlib import Path
from typing import Annotated

import typer

from .._arguments import thread_count
from . import options


def report(
    output: Annotated[
        str,
        typer.Option("-o", "--output", metavar="DIR", help="For index.html, figures/ and data/."),
    ] = "report",
    full: Annotated[
        bool,
        typer.Option("--full", help="The paper's sample sizes, and mixing up to n = 10^7."),
    ] = False,
    seed: options.SeedOption = None,
    threads: options.ThreadsOption = None,
    progress: options.ProgressOption = None,
) -> None:
    """Compare samplers, exact laws and limit laws, on one HTML page."""
    if output == "-":
        raise ValueError("a report is a folder, and cannot go to standard output")
    if Path(output).exists() and not Path(output).is_dir():
        raise ValueError(f"{output} is a file, but a report is a folder")
    thread_count(threads, "--threads")
    drawn = options.Seed(seed)
    drawn.report()

    from ..report import _plan, write_report

    plan = _plan.FULL if full else _plan.DEFAULT
    print(write_report(Path(output), plan, drawn.value, threads, progress))
