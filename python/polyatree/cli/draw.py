"""`polyatree draw`."""

import re
import sys
from collections.abc import Mapping
from pathlib import Path
from typing import Annotated, Literal, get_args

import typer

from .._arguments import whole_number
from .._layout import Layout
from ..io._roots import Member
from . import inputs, options

_Image = Literal["png", "svg", "pdf"]
_SIZE = re.compile(r"[+-]?[\d_.]*\d[\d_.]*([eE][+-]?\d+)?")
_MOST_NUMBERED = 60


def draw(
    source: Annotated[
        str,
        typer.Argument(
            metavar="N_OR_FILE",
            help="The size of a random tree, or a file of trees (- for standard input).",
        ),
    ],
    output: Annotated[
        str,
        typer.Option(
            "-o", "--output", metavar="FILE", help="The picture, or - for standard output."
        ),
    ] = "tree.png",
    format: Annotated[
        _Image | None, typer.Option(help="Of the picture; by default from its extension, or png.")
    ] = None,
    layout: Annotated[
        Layout | None, typer.Option(help="By default tidy up to 400 vertices, then by the shape.")
    ] = None,
    orbits: Annotated[
        bool, typer.Option("--orbits", help="Colour the vertices that symmetries exchange.")
    ] = False,
    labels: Annotated[
        bool | None,
        typer.Option("--labels/--no-labels", help="Show names, or else the vertex numbers."),
    ] = None,
    dpi: Annotated[int, options.number_option(help="Pixels an inch, from 10 to 1200.")] = 200,
    family: options.FamilyOption = options.POLYA,
    method: options.MethodOption = None,
    steps: options.StepsOption = None,
    start: options.StartOption = None,
    seed: options.SeedOption = None,
    threads: options.ThreadsOption = None,
    progress: options.ProgressOption = None,
    read_as: inputs.FromOption = None,
    tree: Annotated[
        int | None, options.number_option(help="Which tree of the file, counting from 1.")
    ] = None,
    forest: inputs.ForestOption = False,
    root: inputs.RootOption = None,
    header: inputs.HeaderOption = None,
    delimiter: inputs.DelimiterOption = None,
    encoding: inputs.EncodingOption = None,
    keep_underscores: inputs.UnderscoresOption = False,
) -> None:
    """Make a picture of a random tree of N vertices, or of a tree from a file."""
    image = format or _image_format(output)
    dpi = whole_number(dpi, "--dpi", 10, 1200)
    if output == "-" and image != "svg" and sys.stdout.isatty():
        raise ValueError(f"a {image} picture cannot go to a terminal; name a file with -o")
    with options.opened_output(output) as file:
        if _SIZE.fullmatch(source):
            reading = {"from": read_as, "tree": tree, "root": root, "header": header}
            reading |= {"delimiter": delimiter, "encoding": encoding}
            flags = {"forest": forest or None, "keep-underscores": keep_underscores or None}
            _refuse(reading | flags, f"a file; one named {source} can be given as ./{source}")
            trees = options.FAMILIES[family](options.number(source))
            chosen = options.chosen_method(method, steps, start)
            run = options.Run(trees, chosen, 1, seed, threads, progress)
            run.stream.trees(0, 0)  # Checks the method.
            with run.pieces(1) as pieces:
                member = run.stream.trees(*next(pieces))[0]
            if labels is None and family == "cayley" and len(member) <= _MOST_NUMBERED:
                labels = True
        else:
            sampling = {"method": method, "steps": steps, "start": start, "seed": seed}
            _refuse(sampling, f"a random tree, but {source} is not a size")
            members = inputs.Input(
                source,
                read_as,
                family=family,
                forest=forest,
                root=root,
                header=header,
                delimiter=delimiter,
                encoding=encoding,
                keep_underscores=keep_underscores,
            )
            member = _chosen_tree(members, tree)

        from ..plot._drawing import Drawing

        Drawing(member, layout, orbits, labels).save(file, image, dpi)
    if output != "-":
        options.note(f"wrote {output}")


def _image_format(output: str) -> str:
    suffix = Path(output).suffix.lower().removeprefix(".") or "png"
    if suffix not in get_args(_Image):
        raise ValueError(f"{output} does not end in .png, .svg or .pdf; --format can name one")
    return suffix


def _refuse(given: Mapping[str, object], owner: str) -> None:
    for name, value in given.items():
        if value is not None:
            raise ValueError(f"--{name} belongs to {owner}")


def _chosen_tree(members: inputs.Input, number: int | None) -> Member:
    wanted = 1 if number is None else whole_number(number, "--tree", 1)
    reader = iter(members)
    for count, member in enumerate(reader, 1):
        if count == wanted:
            if next(reader, None) is not None and number is None:
                options.note("this is the first of several trees; --tree chooses another")
            return member
    raise ValueError(f"--tree is {wanted}, but the last tree is number {count}")
