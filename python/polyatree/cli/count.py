"""`polyatree count`."""

import click

from .._support.progress import progress_by_default
from .options.families import SIZE_HELP, FamilyOptions, size_argument
from .options.outputs import note_extension, opened_output, output_option
from .options.runs import progress_option


@click.command(epilog=SIZE_HELP)
@size_argument
@FamilyOptions.passed_as("kind")
@output_option()
@progress_option
def count(size: int, kind: FamilyOptions, output: str, progress: bool | None) -> None:
    """Print the exact number of trees of size N."""
    from .._support.big_integers import decimal

    members = kind.of(size)
    with opened_output(output) as file, progress_by_default(progress):
        file.write(decimal(members.count()).encode() + b"\n")
    note_extension(output, "text")
