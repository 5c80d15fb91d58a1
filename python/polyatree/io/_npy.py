"""NumPy's .npy files of parent arrays: one array, or a matrix with one a row."""

import io
import math
from collections.abc import Callable, Iterator
from functools import partial
from tokenize import TokenError
from typing import Any

import numpy as np
from numpy.lib import format as npy

from .._support.arguments import MAX_VERTICES, Vertices, vertex_array
from .._support.errors import FOREST_HINT, InputError, within
from .._trees.batch import ForestBatch, TreeBatch
from .._trees.tree import Forest, Tree
from ._streams import Bytes

_BYTES_AT_ONCE = 2**20


def read_npy(content: Bytes, forest: bool, in_batches: bool = False) -> Iterator[Any]:
    """Trees or forests, and if asked batches wherever rows can form one.

    Arrays that were saved one after another into a file are all read.
    """
    while start := _read_up_to(content, 12):
        for first, block in _blocks(content, start):
            if first == 0:
                one_based = bool(block[0].min() >= 0)
            batch = _as_batch(block, forest) if in_batches and not one_based else None
            if batch is not None:
                yield batch
                continue
            for index, row in enumerate(block, first):
                yield _member(row, index, forest, one_based)


def _as_batch(block: Any, forest: bool) -> TreeBatch | ForestBatch | None:
    try:
        return ForestBatch(block) if forest else TreeBatch(block)
    except ValueError:  # Another root, or an error that its row will explain.
        return None


def _member(row: Any, index: int, forest: bool, one_based: bool) -> Tree | Forest:
    try:
        parent = vertex_array(row, "parent").astype(np.int64) - 1 if one_based else row
        return Forest(parent) if forest else Tree(parent)
    except ValueError as error:
        shift = "with 1 taken from every number, as the first row has no -1, " * one_based
        is_forest = isinstance(error, InputError) and error.kind == "several_components"
        raise within(error, f"row {index}: {shift}", *FOREST_HINT * is_forest, row=index) from None


def _read_up_to(content: Bytes, size: int) -> bytearray:
    """Grows with what is there, whatever a header declares."""
    data = bytearray()
    while len(data) < size and (chunk := content.read(min(size - len(data), _BYTES_AT_ONCE))):
        data += chunk
    return data


def _header(content: Bytes, start: bytearray) -> tuple[tuple[int, ...], bool, np.dtype[Any]]:
    try:
        is_first_version = npy.read_magic(io.BytesIO(start)) == (1, 0)
        length_end = 10 if is_first_version else 12
        length = min(int.from_bytes(start[8:length_end], "little"), _BYTES_AT_ONCE)
        header = io.BytesIO(start[8:] + _read_up_to(content, length_end + length - 12))
        return (npy.read_array_header_1_0 if is_first_version else npy.read_array_header_2_0)(
            header
        )
    except (ValueError, TypeError, SyntaxError, TokenError) as error:
        raise InputError(f"the npy header is truncated or damaged ({error})") from None


def _blocks(content: Bytes, start: bytearray) -> Iterator[tuple[int, Any]]:
    """Matrices of rows, each with the index of its first."""
    shape, by_columns, dtype = _header(content, start)
    if dtype.kind not in "iu":
        raise InputError(f"the array holds {dtype}, but parents must be integers")
    if len(shape) not in (1, 2) or min(shape) < 0:
        raise InputError(f"the array has shape {shape}, but must be one parent array or one a row")
    count, size = math.prod(shape[:-1]), shape[-1]
    if count > 0 and not 1 <= size <= MAX_VERTICES:
        raise InputError(f"the header declares {size} vertices, but a tree has 1 to {MAX_VERTICES}")
    row_bytes = size * dtype.itemsize
    step = max(1, count if by_columns else _BYTES_AT_ONCE // max(row_bytes, 1))
    for first in range(0, count, step):
        rows = min(step, count - first)
        data = _read_up_to(content, rows * row_bytes)
        if len(data) < rows * row_bytes:
            offset = first * row_bytes + len(data)
            raise InputError(
                f"offset {offset} of the data: the file is truncated, since"
                f" the shape {shape} needs {count * row_bytes} bytes",
                kind="truncated",
                offset=offset,
            )
        yield (
            first,
            np.frombuffer(data, dtype).reshape(rows, size, order="F" if by_columns else "C"),
        )


def write_npy(
    blocks: Iterator[Vertices], count: int | None, write: Callable[[bytes], object]
) -> None:
    """Writes one parent array, or matrices of them with `count` rows in all."""
    if count is not None:
        first = next(blocks, np.empty((0, 0), np.int32))
        _write_header((count, first.shape[1]) if first.ndim == 2 else first.shape, write)
        size = first.shape[-1]
        _write_block(first, size, write)
        del first
        for block in blocks:
            _write_block(block, size, write)
            del block  # Before the next one is made.
        return
    import tempfile  # It would slow the start of every command.

    with tempfile.TemporaryFile() as spool:  # The header needs the count.
        count = size = 0
        for block in blocks:
            size = size or block.shape[1]
            count += len(block)
            _write_block(block, size, spool.write)
        _write_header((count, size), write)
        spool.seek(0)
        for chunk in iter(partial(spool.read, _BYTES_AT_ONCE), b""):
            write(chunk)


def _write_header(shape: tuple[int, ...], write: Callable[[bytes], object]) -> None:
    header = io.BytesIO()
    npy.write_array_header_1_0(header, {"descr": "<i4", "fortran_order": False, "shape": shape})
    write(header.getvalue())


def _write_block(block: Vertices, size: int, write: Callable[[bytes], object]) -> None:
    if block.shape[-1] != size:
        raise ValueError(
            f"npy holds trees of one size, but these have {size} and {block.shape[-1]} vertices"
        )
    entries = block.reshape(-1)
    for first in range(0, len(entries), _BYTES_AT_ONCE):
        write(entries[first : first + _BYTES_AT_ONCE].astype("<i4", copy=False).tobytes())
