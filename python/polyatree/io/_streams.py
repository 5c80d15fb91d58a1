"""The bytes of a file, through gzip and a text encoding."""

import codecs
import gzip
import io
import json
import zlib
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from functools import partial
from itertools import chain
from pathlib import Path
from typing import Any

from .._support.arguments import shown
from .._support.errors import InputError, Option
from ._formats import File, path_of

_CHUNK = 2**16
_ARCHIVES = {
    b"PK\x03\x04": "a zip archive or a spreadsheet",
    b"BZh91AY&": "compressed with bzip2",
    b"\xfd7zXZ\x00": "compressed with xz",
    b"\x28\xb5\x2f\xfd": "compressed with zstd",
}


class Bytes:
    """Chunks as something to read, with a look at how they start."""

    def __init__(self, chunks: Iterator[bytes]) -> None:
        self.head = b""
        while len(self.head) < 8 and (chunk := next(chunks, None)) is not None:
            self.head += chunk
        self.chunks = filter(None, chain([self.head], chunks))
        self._rest = b""

    def read(self, size: int) -> bytes:
        """Up to `size` bytes, and none only at the end."""
        chunk = self._rest or next(self.chunks, b"")
        self._rest = chunk[size:]
        return chunk[:size]


@contextmanager
def opened_input(file: File, encoding: str | None, reach: Callable[[int], None]) -> Iterator[Bytes]:
    """The content of a file. Text comes as UTF-8, if its encoding is given or can be told.

    `reach` gets the amount that has been read.
    """
    with ExitStack() as stack:
        path = path_of(file)
        stream: Any = file if path is None else stack.enter_context(Path(path).open("rb"))
        chunks = _chunks(stream, reach)
        if isinstance(first := next(chunks, b""), str):
            yield Bytes(chunk.encode() for chunk in chain([first], chunks))
            return
        content = Bytes(chain([first], chunks))
        if content.head.startswith(b"\x1f\x8b"):
            content = Bytes(_unzipped(content))
        for magic, kind in _ARCHIVES.items():
            if content.head.startswith(magic):
                raise InputError(
                    f"this is {kind}, but only text, npy and gzip can be read", kind="unsupported"
                )
        if not is_npy(content):
            # The test is general: byte-order marks, and the zero bytes of ASCII in UTF-16 or 32.
            told = json.detect_encoding(content.head)
            if encoding is not None or not told.startswith("utf-8"):
                content = Bytes(_as_utf8(content, encoding or told))
        yield content


def _chunks(stream: Any, reach: Callable[[int], None]) -> Iterator[Any]:
    amount = 0
    while chunk := stream.read(_CHUNK):
        reach(amount := amount + len(chunk))
        yield chunk


def is_npy(content: Bytes) -> bool:
    return content.head.startswith(b"\x93NUMPY")


def _unzipped(content: Bytes) -> Iterator[bytes]:
    offset = 0
    source: Any = io.BufferedReader(_Raw(content))
    try:
        with gzip.GzipFile(fileobj=source, mode="rb") as file:
            for chunk in iter(partial(file.read1, _CHUNK), b""):
                offset += len(chunk)
                yield chunk
    except EOFError:
        raise InputError(
            f"offset {offset} of the content: the gzip file is truncated",
            kind="truncated",
            offset=offset,
        ) from None
    except (gzip.BadGzipFile, zlib.error) as error:
        raise InputError(
            f"offset {offset} of the content: the gzip file is damaged ({error})", offset=offset
        ) from None


class _Raw(io.RawIOBase):
    def __init__(self, content: Bytes) -> None:
        self._content = content

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        chunk = self._content.read(len(buffer))
        buffer[: len(chunk)] = chunk
        return len(chunk)


def _as_utf8(content: Bytes, encoding: str) -> Iterator[bytes]:
    decoder = codecs.getincrementaldecoder(encoding)()
    line = 1
    try:
        for chunk in content.chunks:
            text = decoder.decode(chunk)
            line += text.count("\n")
            yield text.encode()
        yield decoder.decode(b"", final=True).encode()
    except UnicodeDecodeError as error:
        line += error.object[: error.start].count(b"\n")
        raise InputError(
            f"line {line}: the text is not {encoding} ({error.reason}); ",
            Option("encoding"),
            " names another",
            line=line,
        ) from None


def check_encoding(encoding: str) -> None:
    try:
        "a".encode(encoding)
    except LookupError:
        raise ValueError(f"the encoding is {shown(encoding)}, which is unknown") from None
