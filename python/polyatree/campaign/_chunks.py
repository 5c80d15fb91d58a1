"""The Parquet files of a campaign.

A file's name holds its rows, its checksum and its random stream. So storing a chunk is one atomic
step with no index to keep in line, and a damaged file is known before Parquet has to parse it.
"""

from __future__ import annotations

import hashlib
import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple, TypeAlias

import numpy as np

from .._support.csv import Columns
from .._support.files import replaced
from . import _extras

PREFIX = "rows-"
_NAME = re.compile(PREFIX + r"([0-9]{19})-([0-9]+)-([0-9a-f]{16})(?:-([0-9a-f]{16}))?\.parquet")

# What ties the chunks of a random stream to their campaign. The first stream goes by "".
Key: TypeAlias = Callable[[str], str]


class Chunk(NamedTuple):
    first: int
    rows: int
    checksum: str
    stream: str = ""

    @classmethod
    def of(cls, key: Key, stream: str, first: int, rows: int, data: bytes) -> Chunk:
        digest = hashlib.sha256(f"{key(stream)}-{first}-{rows}-".encode())
        digest.update(data)
        return cls(first, rows, digest.hexdigest()[:16], stream)

    @property
    def end(self) -> int:
        return self.first + self.rows

    @property
    def name(self) -> str:
        """Every count fits in 19 digits, so the order of the names is that of the rows."""
        stream = self.stream and f"-{self.stream}"
        return f"{PREFIX}{self.first:019}-{self.rows}-{self.checksum}{stream}.parquet"

    def intact_bytes(self, folder: Path, key: Key) -> bytes | None:
        try:
            data = (folder / self.name).read_bytes()
        except FileNotFoundError:  # A writer has removed it.
            return None
        return data if self == Chunk.of(key, self.stream, self.first, self.rows, data) else None


@dataclass(frozen=True)
class Inventory:
    """The chunks in a folder, in order. The sound ones are intact and do not overlap."""

    sound: list[Chunk]
    damaged: list[Chunk]

    @classmethod
    def take(cls, folder: Path, key: Key) -> Inventory:
        names = filter(None, (_NAME.fullmatch(path.name) for path in folder.iterdir()))
        chunks = (Chunk(int(name[1]), int(name[2]), name[3], name[4] or "") for name in names)
        found = cls([], [])
        for chunk in sorted(chunks):
            sound = chunk.first >= found.end and chunk.intact_bytes(folder, key) is not None
            (found.sound if sound else found.damaged).append(chunk)
        return found

    @property
    def end(self) -> int:
        return self.sound[-1].end if self.sound else 0

    def gaps(self, count: int) -> Iterator[range]:
        """The rows below `count` that no sound chunk holds."""
        first = 0
        for chunk in [*self.sound, Chunk(count, 0, "")]:
            if gap := range(first, min(chunk.first, count)):
                yield gap
            first = chunk.end

    def done(self, count: int) -> int:
        return count - sum(map(len, self.gaps(count)))


def stray_files(folder: Path) -> list[str]:
    """The names that are no chunk's, but that a Parquet reader would take for one."""
    names = sorted(path.name for path in folder.iterdir())
    return [name for name in names if not name.startswith((".", "_")) and not _NAME.fullmatch(name)]


def write_chunk(folder: Path, key: Key, stream: str, first: int, columns: Columns) -> Chunk:
    arrow = _extras.arrow()
    # pyarrow.array would import pandas, which takes longer than many a campaign.
    arrays = [
        arrow.Array.from_buffers(
            arrow.from_numpy_dtype(column.dtype), len(column), [None, arrow.py_buffer(column)]
        )
        for column in columns.values()
    ]
    table = arrow.Table.from_arrays(arrays, names=list(columns))
    memory = arrow.system_memory_pool()  # The default one holds on to freed pages, erratically.
    sink = arrow.BufferOutputStream(memory)
    arrow.parquet.write_table(table, sink, memory_pool=memory)
    data = sink.getvalue()
    chunk = Chunk.of(key, stream, first, table.num_rows, data)
    with replaced(folder / chunk.name, durable=True) as file:
        file.write(data)
    return chunk


def read_chunk(folder: Path, key: Key, chunk: Chunk) -> Columns:
    arrow = _extras.arrow()
    data = chunk.intact_bytes(folder, key)
    if data is None:
        raise ValueError(f"{folder / chunk.name} changed while the campaign was being read")
    table = arrow.parquet.ParquetFile(arrow.BufferReader(data)).read(use_threads=False)
    return {name: np.from_dlpack(table[name].combine_chunks()) for name in table.column_names}
