"""`polyatree describe`."""

from typing import Annotated

import typer

from . import inputs, options
from .description import Comparison, Description, Shapes


def describe(
    file: inputs.FileArgument,
    format: inputs.FormatOption = None,
    compare: Annotated[
        bool,
        typer.Option("--compare", help="Place each statistic among uniform trees of that size."),
    ] = False,
    family: Annotated[
        options.FamilyName,
        typer.Option(help="What the trees are, and are compared with; free roots at the centre."),
    ] = options.POLYA,
    forest: inputs.ForestOption = False,
    root: inputs.RootOption = None,
    header: inputs.HeaderOption = None,
    delimiter: inputs.DelimiterOption = None,
    encoding: inputs.EncodingOption = None,
    count: Annotated[
        int | None,
        options.number_option(help="Trees to compare with: 1000, or fewer past 10^5 vertices."),
    ] = None,
    method: options.MethodOption = None,
    steps: options.StepsOption = None,
    start: options.StartOption = None,
    seed: options.SeedOption = None,
    threads: options.ThreadsOption = None,
    csv: Annotated[bool, typer.Option("--csv", help="Write a table with one row a tree.")] = False,
    output: options.OutputOption = "-",
    progress: options.ProgressOption = None,
) -> None:
    """Print the statistics and symmetries of the trees in a file."""
    trees = inputs.Input(
        file,
        format,
        family=family,
        forest=forest,
        root=root,
        header=header,
        delimiter=delimiter,
        encoding=encoding,
    )
    if not compare and any(each is not None for each in (count, method, steps, start)):
        raise ValueError("--count, --method, --steps and --start belong to --compare")
    chosen = options.chosen_method(method, steps, start)
    drawn = options.Seed(seed)
    comparison = Comparison(
        options.FAMILIES[trees.family], count, chosen, drawn.value, threads, progress
    )
    shapes = Shapes()
    with options.opened_output(output) as out:
        for number, tree in enumerate(trees, 1):
            description = Description(tree, number, comparison.of(tree) if compare else None)
            if compare:
                drawn.report()
            if csv:
                out.write(description.csv().encode())
            else:
                out.write(description.text().encode())
                shapes.add(tree)
        if shapes.trees > 1:
            out.write(f"\n{shapes}\n".encode())
