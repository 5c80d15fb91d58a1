"""`polyatree convert`."""

import sys
from collections.abc import Iterator
from typing import Annotated

import numpy as np
import typer

from .._tree import Forest, Tree
from ..io import _formats
from ..io._writing import write_items
from . import inputs, options


def convert(
    file: Annotated[str, typer.Argument(metavar="IN", help="A file, or - for standard input.")],
    target: Annotated[
        str | None, typer.Argument(metavar="[OUT]", help="By default standard output.")
    ] = None,
    source_format: inputs.FromOption = None,
    format: Annotated[
        _formats.WriteFormat | None,
        typer.Option(
            "--format", "--to", help="The format of the output; by default from its extension."
        ),
    ] = None,
    family: Annotated[
        options.FamilyName,
        typer.Option(
            help="free roots at the centre, binary checks, forest reads forests, and cayley has"
            " vertex numbers as the names in Newick."
        ),
    ] = options.POLYA,
    forest: inputs.ForestOption = False,
    root: inputs.RootOption = None,
    header: inputs.HeaderOption = None,
    delimiter: inputs.DelimiterOption = None,
    encoding: inputs.EncodingOption = None,
    keep_underscores: inputs.UnderscoresOption = False,
    output: Annotated[
        str | None, typer.Option("-o", "--output", metavar="FILE", help="The same as OUT.")
    ] = None,
) -> None:
    """Write the trees of a file in another format."""
    if target is not None and output is not None:
        raise ValueError(f"the output is given twice, as {target} and as -o {output}")
    name = target or output or "-"
    written = format or _formats.format_of(name)
    if written is None:
        which = "standard output" if name == "-" else name
        raise ValueError(f"{which} has no extension that names a format; set --format")
    is_labeled = family == "cayley"
    trees = inputs.Input(
        file,
        source_format,
        family=family,
        forest=forest,
        root=root,
        numbered=is_labeled,
        header=header,
        delimiter=delimiter,
        encoding=encoding,
        keep_underscores=keep_underscores,
    )
    lost: dict[str, None] = {}

    def watched() -> Iterator[Tree | Forest]:
        for tree in trees:
            lost.update(dict.fromkeys(_losses(tree, written, trees.family)))
            yield tree

    write_items(watched(), None, sys.stdout.buffer if name == "-" else name, written, is_labeled)
    if trees.dropped:
        options.note(f"dropped {' and '.join(trees.dropped)}")
    for loss in lost:
        options.note(loss)


def _losses(tree: Tree | Forest, format: str, family: str) -> Iterator[str]:
    if tree.names is not None and format not in _formats.WITH_NAMES:
        yield f"dropped names, which {format} cannot hold"
    if format == "sparse6" and family != "free" and not _has_least_roots(tree):
        yield "dropped the root, which sparse6 cannot hold; it reads back as the least vertex"
    if tree.names is not None or format in _formats.WITH_NUMBERS or family == "free":
        return
    # Unlabeled trees are numbered with parents first, so any other numbering may mean something.
    if family == "cayley" or (tree.parent > np.arange(len(tree))).any():
        if format != "newick":
            yield f"dropped vertex numbers, which {format} cannot hold"
        elif family != "cayley":
            yield "dropped vertex numbers; --family cayley writes them as names"


def _has_least_roots(tree: Tree | Forest) -> bool:
    if isinstance(tree, Tree):
        return tree.root == 0
    return all(each.root == 0 for each in tree.trees())
