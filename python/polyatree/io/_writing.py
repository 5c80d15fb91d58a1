"""Writing trees to files and text."""

from __future__ import annotations

import io
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, islice
from typing import Any, TypeAlias

from .. import _core
from .._support.arguments import Vertices, shown
from .._support.writes import opened_output, takes_text
from .._trees.batch import Batch
from .._trees.tree import Forest, Tree
from . import _formats
from ._formats import NPY, File, Format
from ._npy import write_npy

Trees: TypeAlias = Tree | Forest | Iterable[Tree | Forest]


def write_items(
    items: Iterator[Any],
    count: int | None,
    file: File,
    format: Format,
    numbered: bool = False,
    delimiter: str | None = None,
    verbatim: bool = False,
) -> bool:
    """Writes trees, forests and batches, of `count` members in all if that is known.

    Returns whether a name has got an apostrophe before it.
    """
    if delimiter is None:
        delimiter = _formats.TABLE_DELIMITERS.get(_formats.extension(file), " ")
    _formats.checked_delimiter(delimiter)
    with opened_output(file) as output:
        if format is NPY:
            write_npy(map(_matrix, items), count, output.write)
            return False
        single = count == 1
        if count is None and format.marks_trees:
            start = list(islice(items, 2))
            single = sum(len(_matrix(item)) for item in start) == 1
            items = chain(start, items)
        writer = _core.Writer(
            output.write, format.name, bool(numbered), single, delimiter, bool(verbatim)
        )
        for item in items:
            if isinstance(_checked(item), Batch):
                writer.write_batch(item._handle)
            else:
                writer.write(
                    item._handle, item.names if format.holds_names else None, item._spelling
                )
            del item  # Before the next one is made.
        writer.flush()
    return writer.has_marked


def _checked(item: object) -> Tree | Forest | Batch[Any]:
    if not isinstance(item, Tree | Forest | Batch):
        raise TypeError(f"trees holds {shown(item)}, but must hold Trees or Forests")
    return item


def _matrix(item: object) -> Vertices:
    parent = _checked(item).parent
    return parent.reshape(-1, parent.shape[-1])


def write(
    trees: Trees,
    path: File,
    format: str | None = None,
    *,
    numbered: bool = False,
    delimiter: str | None = None,
    verbatim: bool = False,
) -> None:
    """Write a tree, a forest or any number of them, one at a time. O(n) a tree.

    Only newick, edges and dot hold names, each as ``str(name)``. Newick, levels and parens list the
    vertices depth first and so lose their numbers, and sparse6 loses a root other than 0.

    Parameters
    ----------
    trees : Tree, Forest or an iterable of them
    path : path or open file
        A path that ends in .gz is compressed. The file appears whole or not at all.
    format : {"newick", "parents", "npy", "edges", "levels", "parens", "sparse6", "dot"}
        By default it is told from the extension.
    numbered : bool, default False
        In Newick, gives a tree without names its vertex numbers as names. Use it for labeled trees.
    delimiter : {" ", "\\t", ",", ";", "|"}, optional
        That of an edge list. By default a comma for .csv, a tab for .tsv, and else a space.
    verbatim : bool, default False
        Otherwise a name that a spreadsheet would change or run, such as 007 or =A1, has an
        apostrophe before it in CSV and TSV. `read` takes that off again.

    Examples
    --------
    >>> pt.io.write(pt.PolyaTrees(50).sample_many(100), "trees.nwk.gz")
    """
    if _formats.path_of(path) is None and not hasattr(path, "write"):
        raise TypeError(f"path is {shown(path)}, but must be a path or an open file")
    format = format or _formats.format_of(path)
    if format is None:
        raise ValueError(f"the extension of {shown(path)} names no format; set the option format")
    chosen = _formats.written_format(format)
    if chosen is NPY and _formats.path_of(path) is None and takes_text(path):
        raise TypeError(f"path is {shown(path)}, but npy needs a file that is open for bytes")
    if isinstance(trees, Tree | Forest):
        if chosen is NPY:
            with opened_output(path) as output:
                write_npy(iter([trees.parent]), 1, output.write)
            return
        trees = [trees]
    if not isinstance(trees, Iterable) or isinstance(trees, str):
        raise TypeError(f"trees is {shown(trees)}, but must be a Tree, a Forest or several")
    items: Iterable[Any] = [trees] if isinstance(trees, Batch) else trees
    count = None
    if isinstance(items, Sequence):
        count = sum(len(item) if isinstance(item, Batch) else 1 for item in items)
    write_items(iter(items), count, path, chosen, numbered, delimiter, verbatim)


def dumps(
    trees: Trees,
    format: str,
    *,
    numbered: bool = False,
    delimiter: str | None = None,
    verbatim: bool = False,
) -> str:
    """The text that `write` would put in a file.

    Examples
    --------
    >>> pt.io.dumps(pt.Tree([-1, 0, 0], names=["root", "a b", None]), "newick")
    "(,'a b')root;\\n"
    """
    if _formats.written_format(format) is NPY:
        raise ValueError("npy is not text; write it to a path or to an io.BytesIO")
    file = io.BytesIO()
    write(trees, file, format, numbered=numbered, delimiter=delimiter, verbatim=verbatim)
    return file.getvalue().decode()
