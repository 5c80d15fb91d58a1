"""The `polyatree` command."""

import gc
import importlib
import sys
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from typing import Any, NoReturn

import click

from .. import _core
from .._support.errors import InputError
from .messages import complain, with_flags
from .process import guard_standard_output, handle_signals

_NAMES = (
    "sample",
    "list",
    "stats",
    "count",
    "describe",
    "convert",
    "draw",
    "report",
    "campaign",
    "cmake-dir",
)


class _Commands(Mapping[str, click.Command]):
    """Each command has a module, which loads when it is asked for and imports nothing heavy."""

    def __iter__(self) -> Iterator[str]:
        return iter(_NAMES)

    def __len__(self) -> int:
        return len(_NAMES)

    def __getitem__(self, name: str) -> Any:
        if name not in _NAMES:
            raise KeyError(name)
        module = "listing" if name == "list" else name.replace("-", "_")
        return getattr(importlib.import_module(f".{module}", __name__), module)


class _InOrder(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(self.commands)


@click.group(
    cls=_InOrder,
    commands=_Commands(),
    invoke_without_command=True,
    context_settings={"help_option_names": ["-h", "--help"]},
)
@click.version_option(_core.version, message="%(prog)s %(version)s", help="Print the version.")
@click.pass_context
def _polyatree(context: click.Context) -> None:
    """Draw uniformly random trees and study them."""
    if context.invoked_subcommand is None:
        print(context.get_help())


def run(arguments: Sequence[str]) -> int:
    """Run one command. A user's mistake gets one line on standard error."""
    try:
        with (
            suppress(click.exceptions.Exit),
            _polyatree.make_context("polyatree", list(arguments)) as context,
        ):
            _polyatree.invoke(context)
        sys.stdout.flush()
    except KeyboardInterrupt:
        return 130
    except click.ClickException as error:
        is_negative = isinstance(error, click.NoSuchOption) and error.option_name[1:2].isdigit()
        return complain("a size cannot be negative" if is_negative else error.format_message(), 2)
    except InputError as error:
        return complain(with_flags(error._message), 2)
    except ValueError as error:
        return complain(str(error), 2)
    except ImportError as error:
        return complain(str(error), 1)
    except MemoryError as error:
        return complain(str(error) or "out of memory", 1)
    except OSError as error:
        return complain(f"{error.filename}: {error.strerror}" if error.filename else str(error), 1)
    return 0


def main() -> NoReturn:
    gc.freeze()  # Collecting what the imports made would take a tenth of a short command.
    handle_signals()
    guard_standard_output()
    sys.exit(run(sys.argv[1:]))
