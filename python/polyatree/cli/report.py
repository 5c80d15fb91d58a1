"""`polyatree report`."""

from pathlib import Path

import click

from .._support.arguments import thread_count
from .options.outputs import output_option
from .options.runs import RunOptions, Seed


@click.command()
@output_option("report", "For index.html, figures/ and data/.", "DIR")
@click.option("--full", is_flag=True, help="The paper's sample sizes, and mixing up to n = 10^7.")
@RunOptions.passed_as("running")
def report(output: str, full: bool, running: RunOptions) -> None:
    """Compare samplers, exact laws and limit laws, on one HTML page."""
    if output == "-":
        raise ValueError("a report is a folder, and cannot go to standard output")
    if Path(output).exists() and not Path(output).is_dir():
        raise ValueError(f"{output} is a file, but a report is a folder")
    thread_count(running.threads, "--threads")
    drawn = Seed(running)
    drawn.report()

    from ..report import _plan, write_report

    plan = _plan.FULL if full else _plan.DEFAULT
    print(write_report(Path(output), plan, drawn.value, running.threads, running.progress))
