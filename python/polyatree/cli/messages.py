"""What a command says on standard error."""

import sys
from collections.abc import Iterable

from .._support.errors import spelled

_FLAGS = {"format": "--from", "header": "--header or --no-header"}


def with_flags(message: Iterable[str]) -> str:
    """A reader's message, with its options as the command line spells them."""
    return spelled(message, lambda option: _FLAGS.get(option, f"--{option}"))


def note(message: str) -> None:
    print("polyatree:", message, file=sys.stderr)


def complain(message: str, status: int) -> int:
    note(f"error: {' '.join(message.split())}")
    return status
