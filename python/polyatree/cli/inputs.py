"""The options of commands that read trees, and the reading itself."""

import re
import sys
from collections.abc import Iterator
from typing import Annotated, Any, Literal

import numpy as np
import typer

from .._isomorphism import centre
from .._tree import Tree
from ..io._formats import ReadFormat
from ..io._reading import Reading
from ..io._roots import Member
from . import options

_DELIMITERS = {"comma": ",", "tab": "\t", "semicolon": ";", "space": " ", "bar": "|"}
_FLAGS = {"format": "--from", "header": "--header or --no-header"}
_FROM_HELP = "The format of the input; by default told from its extension or its content."

FileArgument = Annotated[
    str, typer.Argument(metavar="FILE", help="A file of trees, or - for standard input.")
]
FromOption = Annotated[ReadFormat | None, typer.Option("--from", help=_FROM_HELP)]
FormatOption = Annotated[ReadFormat | None, typer.Option("--from", "--format", help=_FROM_HELP)]
RootOption = Annotated[
    str | None,
    typer.Option(metavar="NAME", help="Root each tree at this name, or without names this number."),
]
ForestOption = Annotated[
    bool, typer.Option("--forest", help="Read forests; the same as --family forest.")
]
EncodingOption = Annotated[
    str | None, typer.Option(metavar="NAME", help="Of the input, such as cp1251 or shift_jis.")
]
HeaderOption = Annotated[
    bool | None,
    typer.Option("--header/--no-header", help="Whether an edge list has a row of column names."),
]
DelimiterOption = Annotated[
    Literal["comma", "tab", "semicolon", "space", "bar"] | None,
    typer.Option(help="What separates the columns of an edge list that is read."),
]
UnderscoresOption = Annotated[
    bool, typer.Option("--keep-underscores", help="Do not read Newick's underscores as blanks.")
]


def with_flags(message: str) -> str:
    """A message of `polyatree.io`, with its options as the command line spells them."""
    return re.sub(
        r"the option (format|header|forest|root|encoding)\b",
        lambda match: _FLAGS.get(match[1], f"--{match[1]}"),
        message,
    )


class Input:
    """The trees of a file, one at a time, as members of a family.

    A free tree is rooted at its centre, a binary tree is checked, and a forest is a `Forest`. A
    file without trees is an error. After the last tree, what was assumed goes to standard error,
    and `dropped` lists what was read past.
    """

    def __init__(
        self,
        file: str,
        format: str | None = None,
        *,
        family: str = "polya",
        forest: bool = False,
        root: str | None = None,
        delimiter: str | None = None,
        **others: Any,
    ) -> None:
        if forest and family not in ("polya", "forest"):
            raise ValueError(f"--forest does not go with --family {family}")
        if root is not None and family == "free":
            raise ValueError("--root does not go with --family free, which roots at the centre")
        self.family = "forest" if forest else str(family)
        self._name = "standard input" if file == "-" else file
        self._reading = Reading(
            sys.stdin.buffer if file == "-" else file,
            format,
            root=root,
            forest=self.family == "forest",
            delimiter=_DELIMITERS.get(delimiter or ""),
            warn=lambda message: options.note(with_flags(message)),
            **others,
        )

    @property
    def dropped(self) -> list[str]:
        return self._reading.dropped

    def __iter__(self) -> Iterator[Member]:
        count = 0
        try:
            for count, tree in enumerate(self._reading, 1):
                if self.family == "binary":
                    _check_binary(tree, f"{self._name}: tree {count}")
                yield tree.rerooted(centre(tree)[0]) if self.family == "free" else tree
        except ValueError as error:
            raise ValueError(with_flags(str(error))) from None
        if count == 0:
            raise ValueError(f"{self._name} holds no trees")
        for note in self._reading.assumed:
            options.note(with_flags(note))


def _check_binary(tree: Tree, which: str) -> None:
    children = np.bincount(tree.parent + 1)[1:]
    wrong = np.flatnonzero((children != 0) & (children != 2))
    if len(wrong) == 0:
        return
    v = wrong[0]
    name = f" ({tree.names[v]})" if tree.names and tree.names[v] else ""
    hint = ", as in an unrooted phylogeny" * int(wrong.tolist() == [tree.root] and children[v] == 3)
    raise ValueError(
        f"{which} is not binary, since {'its root' if v == tree.root else f'vertex {v}'}{name} has"
        f" {children[v]} {'child' if children[v] == 1 else 'children'}{hint}; --family polya takes"
        " any rooted tree"
    )
