"""The `polyatree` command."""

import signal
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import Annotated, NoReturn

import typer

from .. import _core
from . import campaign, convert, count, describe, draw, report, sample, stats

app = typer.Typer(add_completion=False, rich_markup_mode=None, pretty_exceptions_enable=False)


@app.callback(invoke_without_command=True, context_settings={"help_option_names": ["-h", "--help"]})
def overview(
    context: typer.Context,
    version: Annotated[bool, typer.Option("--version", help="Print the version.")] = False,
) -> None:
    """Draw uniformly random trees and study them."""
    if version or context.invoked_subcommand is None:
        print(f"polyatree {_core.version}" if version else context.get_help())
        raise typer.Exit


def cmake_dir() -> None:
    """Print the folder of the CMake package, for -Dpolyatree_DIR."""
    print(Path(_core.__file__).parent / "lib" / "cmake" / "polyatree")


# A command imports heavy libraries only when it is called.
for _command in (
    sample.sample,
    stats.stats,
    count.count,
    describe.describe,
    convert.convert,
    draw.draw,
    report.report,
    campaign.campaign,
    cmake_dir,
):
    app.command()(_command)


def run(arguments: Sequence[str]) -> int:
    """Run one command. A user's mistake gets one line on standard error."""
    try:
        status: int | None = app(list(arguments), prog_name="polyatree", standalone_mode=False)
        sys.stdout.flush()
    except typer.TyperException as error:
        return _complain(_usage_message(error), 2)
    except ValueError as error:
        return _complain(str(error), 2)
    except ImportError as error:
        return _complain(str(error), 1)
    except MemoryError as error:
        return _complain(str(error) or "out of memory", 1)
    except OSError as error:
        return _complain(f"{error.filename}: {error.strerror}" if error.filename else str(error), 1)
    return status or 0


def main() -> NoReturn:
    if hasattr(signal, "SIGPIPE"):
        signal.signal(signal.SIGPIPE, signal.SIG_DFL)  # A closed pipe ends the command quietly.
    signal.signal(signal.SIGTERM, lambda number, _: sys.exit(128 + number))  # Drafts are removed.
    sys.exit(run(sys.argv[1:]))


def _usage_message(error: typer.TyperException) -> str:
    option = getattr(error, "option_name", "")
    if option[1:2].isdigit():
        return "a size cannot be negative"
    return error.format_message()


def _complain(message: str, status: int) -> int:
    print("polyatree: error:", " ".join(message.split()), file=sys.stderr)
    return status
