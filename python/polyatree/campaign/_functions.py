"""What a campaign must watch in the columns of functions: their code, values and types."""

from __future__ import annotations

from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .._support.csv import Columns
from ._chunks import Chunk, read_chunk, write_chunk
from ._executors import log
from ._experiment import Experiment
from ._manifest import Manifest

_CHUNKS_TRIED = 4
_ROWS_TRIED = 64


def with_checked_code(
    manifest: Manifest, experiment: Experiment, must_match: bool, folder: Path
) -> Manifest:
    codes = experiment.codes
    for name, stored in manifest.codes.items() if must_match else ():
        if stored.contradicts(codes[name]):
            raise ValueError(
                f"the function of {name} has changed since rows were stored in {folder}; choose"
                " another folder, or if it gives every stored tree the same value as before, say so"
                " with trust_functions=True or --trust-functions"
            )
        if stored.python != codes[name].python:
            log.warning(
                "%s was stored by %s, so only its values can be compared", name, stored.python
            )
    return replace(manifest, functions={name: code._asdict() for name, code in codes.items()})


def check_values(
    manifest: Manifest,
    experiment: Experiment,
    chunks: list[Chunk],
    threads: int | None,
    folder: Path,
) -> None:
    """Measures some stored trees again. The chunks are of this release's random stream."""
    for chunk in chunks[:: max(1, -(-len(chunks) // _CHUNKS_TRIED))]:
        rows = min(chunk.rows, _ROWS_TRIED, experiment.few_rows)
        stored, now = (
            read_chunk(folder, manifest.key, chunk),
            experiment.draw(chunk.first, rows, threads),
        )
        for name in manifest.functions:
            other = _other_rows(stored[name][:rows], now[name])
            # A function that draws random numbers differs even from itself.
            if other and not _other_rows(
                now[name], experiment.draw(chunk.first, rows, threads)[name]
            ):
                raise ValueError(
                    f"the function of {name} has changed: it gives tree {chunk.first + other[0]}"
                    f" the value {now[name][other[0]]}, but {folder} holds"
                    f" {stored[name][other[0]]}; choose another folder"
                )


def _other_rows(a: NDArray[Any], b: NDArray[Any]) -> list[int]:
    """The last bits of a float may depend on the machine."""
    is_exact = a.dtype.kind == b.dtype.kind == "i"
    same = a == b if is_exact else np.isclose(a, b, rtol=1e-9, atol=0, equal_nan=True)
    return [int(row) for row in np.flatnonzero(~same)]


def widened(manifest: Manifest, columns: Columns) -> Manifest:
    """A column is of integers until its first float."""
    pairs = zip(manifest.names, manifest.types, strict=True)
    return replace(
        manifest, types=[np.promote_types(kind, columns[name].dtype).name for name, kind in pairs]
    )


def typed(manifest: Manifest, columns: Columns) -> Columns:
    pairs = zip(manifest.names, manifest.types, strict=True)
    return {name: columns[name].astype(kind, copy=False) for name, kind in pairs}


def retyped(manifest: Manifest, chunk: Chunk, folder: Path) -> Chunk:
    """Rewrites it, since readers of a whole folder take the types of its first file."""
    columns = typed(manifest, read_chunk(folder, manifest.key, chunk))
    new = write_chunk(folder, manifest.key, chunk.stream, chunk.first, columns)
    if new != chunk:
        (folder / chunk.name).unlink()
    return new
