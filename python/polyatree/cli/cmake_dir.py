"""`polyatree cmake-dir`."""

from pathlib import Path

import click

from .. import _core


@click.command("cmake-dir")
def cmake_dir() -> None:
    """Print the folder of the CMake package, for -Dpolyatree_DIR."""
    print(Path(_core.__file__).parent / "lib" / "cmake" / "polyatree")
