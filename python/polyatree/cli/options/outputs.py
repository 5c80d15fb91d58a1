"""Where a command writes."""

import os
import stat
import sys
from contextlib import AbstractContextManager
from pathlib import PurePath
from typing import BinaryIO

import click

from ..._support import writes
from ..messages import note
from .groups import Decorator

_ANY_TEXT = ("", ".txt", ".out", ".dat", ".log")


def output_option(
    default: str | None = "-",
    help: str = "A file, or - for standard output.",
    metavar: str = "FILE",
) -> Decorator:
    return click.option(
        "-o", "--output", metavar=metavar, default=default, show_default=True, help=help
    )


def destination(name: str) -> str | BinaryIO:
    return sys.stdout.buffer if name == "-" else name


def opened_output(name: str) -> AbstractContextManager[BinaryIO]:
    return writes.opened_output(destination(name))


def note_extension(name: str, content: str, *extensions: str) -> None:
    """Says so if the file's name promises something other than what it got."""
    extension = PurePath(name.lower().removesuffix(".gz")).suffix
    if extension not in (*_ANY_TEXT, *extensions) and not extension[1:].isdecimal():
        note(f"{name} holds {content}, whatever {extension} suggests")


def is_input(output: str, file: str) -> bool:
    """Whether both are one regular file, under any names. Either may be - for a standard stream."""
    try:
        source = os.fstat(sys.stdin.fileno()) if file == "-" else os.stat(file)  # noqa: PTH116
        target = os.fstat(sys.stdout.fileno()) if output == "-" else os.stat(output)  # noqa: PTH116
    except (OSError, ValueError):
        return False
    return stat.S_ISREG(source.st_mode) and os.path.samestat(source, target)


def check_apart(output: str, file: str) -> None:
    if is_input(output, file):
        raise ValueError("the output is the same file as the input; choose another")
