"""`polyatree describe`."""

import click

from ... import _core
from ..._support.csv import csv_header
from ...io._piles import members
from ..messages import note
from ..options.families import FamilyOptions, MethodOptions
from ..options.groups import given
from ..options.inputs import Input, InputOptions, from_option
from ..options.numbers import NUMBER
from ..options.outputs import check_apart, note_extension, opened_output, output_option
from ..options.runs import RunOptions, Seed
from .comparison import Comparison
from .null_models import advice
from .shapes import Shapes
from .sheet import COLUMNS, Sheet


@click.command(epilog="FILE is a file of trees, or - for standard input.")
@click.argument("file")
@from_option("--format")
@click.option(
    "--compare", is_flag=True, help="Place each statistic among uniform trees of that size."
)
@FamilyOptions.passed_as(
    "kind", family="What the trees are, and are compared with; free roots at the centre."
)
@InputOptions.passed_as("reading")
@click.option("--count", **NUMBER, help="Trees to compare with: 1000, or fewer past 10^5 vertices.")
@MethodOptions.passed_as("method")
@RunOptions.passed_as("running")
@click.option("--csv", is_flag=True, help="Write a table with one row a tree.")
@output_option()
def describe(
    file: str,
    read_as: str | None,
    compare: bool,
    kind: FamilyOptions,
    reading: InputOptions,
    count: int | None,
    method: MethodOptions,
    running: RunOptions,
    csv: bool,
    output: str,
) -> None:
    """Print the statistics and symmetries of the trees in a file."""
    trees = Input(file, read_as, reading, kind, progress=running.progress)
    if not compare and given("count", *MethodOptions.declarations()):
        raise ValueError("--count, --method, --steps and --start belong to --compare")
    drawn = Seed(running)
    comparison = Comparison(trees.kind, count, method.chosen(), drawn.value, running)
    check_apart(output, file)
    shapes, needs_advice = (
        Shapes(),
        compare and not given("family", "forest") and not kind.constraints,
    )
    lines: list[str] = []
    with opened_output(output) as out:
        for first, pile in trees.piles():
            rows = _core.described_rows(pile, first + 1)
            if csv and not compare:
                out.write(csv_header(COLUMNS) * (first == 0) + rows)
                continue
            for tree, row in zip(members(pile), rows.decode().splitlines(), strict=True):
                sheet = Sheet(type(tree).__name__, row, comparison.of(tree) if compare else None)
                if compare:
                    drawn.report()
                if needs_advice and not lines:
                    lines += advice(tree, sheet.number, comparison)
                out.write((sheet.csv() if csv else sheet.text()).encode())
                if not csv:
                    shapes.add(tree)
        if shapes.trees > 1:
            out.write(f"\n{shapes}\n".encode())
    for line in lines:
        note(line)
    note_extension(output, *(("CSV", ".csv") if csv else ("text, for want of --csv",)))
