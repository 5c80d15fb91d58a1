"""`polyatree convert`."""

from collections.abc import Iterator

import click
import numpy as np

from .._families.family import Traits
from .._trees.tree import Forest, Tree
from ..io import _formats
from ..io._writing import write_items
from .messages import note
from .options.families import FamilyOptions
from .options.inputs import Input, InputOptions, from_option
from .options.outputs import check_apart, destination, is_input, output_option
from .options.runs import progress_option


@click.command(epilog="IN is a file, or - for standard input. OUT is by default standard output.")
@click.argument("file", metavar="IN")
@click.argument("target", metavar="[OUT]", required=False)
@from_option()
@click.option(
    "--format",
    "--to",
    "format",
    type=click.Choice(list(_formats.WRITTEN)),
    help="The format of the output; by default from its extension.",
)
@FamilyOptions.passed_as(
    "kind",
    family="free roots at the centre, binary checks, forest reads forests, and cayley has"
    " vertex numbers as the names in Newick.",
)
@InputOptions.passed_as("reading")
@click.option(
    "--verbatim",
    is_flag=True,
    help="In CSV and TSV, put no apostrophe before names that a spreadsheet would change.",
)
@progress_option
@output_option(None, "The same as OUT.")
def convert(
    file: str,
    target: str | None,
    read_as: str | None,
    format: str | None,
    kind: FamilyOptions,
    reading: InputOptions,
    verbatim: bool,
    progress: bool | None,
    output: str | None,
) -> None:
    """Write the trees of a file in another format."""
    if target is not None and output is not None:
        raise ValueError(f"the output is given twice, as {target} and as -o {output}")
    name = target or output or "-"
    format = format or _formats.format_of(name)
    if format is None:
        which = "standard output" if name == "-" else name
        raise ValueError(f"{which} has no extension that names a format; set --format")
    written, traits = _formats.written_format(format), kind.traits
    trees = Input(file, read_as, reading, kind, numbered=traits.labeled, progress=progress)
    in_place = name != "-" and is_input(name, file)
    if not in_place:
        check_apart(name, file)
    lost: dict[str, None] = {}

    def watched() -> Iterator[Tree | Forest]:
        for tree in trees:
            lost.update(dict.fromkeys(_losses(tree, written, traits)))
            yield tree
        if in_place and (lost or trees.has_notes):
            reasons = "".join(f" ({loss})" for loss in lost)
            raise ValueError(
                f"{name} is the input too, and would lose a part{reasons}; it is left as it was"
            )

    if write_items(watched(), None, destination(name), written, traits.labeled, verbatim=verbatim):
        note("names that a spreadsheet would change have an apostrophe; --verbatim leaves it out")
    for loss in lost:
        note(loss)


def _losses(tree: Tree | Forest, format: _formats.Format, traits: Traits) -> Iterator[str]:
    if tree.names is not None and not format.holds_names:
        yield f"dropped names, which {format.name} cannot hold"
    if not (format.holds_root or traits.unrooted or _has_least_roots(tree)):
        yield (
            f"dropped the root, which {format.name} cannot hold; it reads back as the least vertex"
        )
    if tree.names is not None or format.holds_numbers or traits.unrooted:
        return
    # Unlabeled trees are numbered with parents first, so any other numbering may mean something.
    if traits.labeled or (tree.parent > np.arange(len(tree))).any():
        if not format.holds_names:
            yield f"dropped vertex numbers, which {format.name} cannot hold"
        elif not traits.labeled:
            yield "dropped vertex numbers; --family cayley writes them as names"


def _has_least_roots(tree: Tree | Forest) -> bool:
    if isinstance(tree, Tree):
        return tree.root == 0
    return all(each.root == 0 for each in tree.trees())
