"""Writes that lose nothing, whatever kind of open file they go to."""

import codecs
import io
import os
import select
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from typing import Any, BinaryIO, cast

from .files import whole_file


class WholeWrites(io.RawIOBase):
    """Repeats a write until all is taken. An unbuffered file may take a part, and Python's text and
    gzip layers do not notice.
    """

    def __init__(self, file: Any) -> None:
        self._file = file

    def writable(self) -> bool:
        return True

    def fileno(self) -> int:
        return int(self._file.fileno())

    def isatty(self) -> bool:
        return bool(self._file.isatty())

    def write(self, data: Any) -> int:
        rest = whole = bytes(data)
        while rest:
            taken = self._file.write(rest)
            if taken is None and isinstance(self._file, io.RawIOBase):  # It would block.
                select.select([], [self._file], [])
            else:
                rest = rest[taken:] if type(taken) is int else b""
        return len(whole)


class _Text(io.RawIOBase):
    """Passes UTF-8 to a file that is open for text."""

    def __init__(self, file: Any) -> None:
        self._file = file
        self._decoder = codecs.getincrementaldecoder("utf-8")()

    def write(self, data: Any) -> int:
        text, raw = self._decoder.decode(data), getattr(self._file, "buffer", None)
        if isinstance(raw, io.RawIOBase):  # As standard output is under `python -u`.
            self._file.flush()
            WholeWrites(raw).write(text.encode(self._file.encoding, self._file.errors))
        else:
            self._file.write(text)
        return len(data)


def takes_text(file: Any) -> bool:
    try:
        file.write(b"")
    except TypeError:
        return True
    return False


@contextmanager
def opened_output(file: Any) -> Iterator[BinaryIO]:
    """An open file, or a path as by `whole_file`, with gzip if it ends in .gz."""
    if not isinstance(file, str | os.PathLike):
        yield cast(BinaryIO, _Text(file) if takes_text(file) else WholeWrites(file))
        return
    with ExitStack() as stack:
        stream: Any = stack.enter_context(whole_file(file))
        if os.fspath(file).lower().endswith(".gz"):
            import gzip

            # Without a name or a time, equal content gives equal files.
            stream = stack.enter_context(gzip.GzipFile("", "wb", 6, stream, mtime=0))
        yield stream
