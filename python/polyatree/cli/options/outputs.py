"""Where a command writes."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from typing import BinaryIO

import click

from ..._support.files import whole_file
from .groups import Decorator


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


@contextmanager
def opened_output(name: str) -> Iterator[BinaryIO]:
    if name == "-":
        yield sys.stdout.buffer
    else:
        with whole_file(name) as file:
            yield file
