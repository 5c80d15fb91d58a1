"""Short commands, as whole processes, over the time of `python -c "import numpy"`."""

import os
import statistics
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from functools import partial
from pathlib import Path

from harness import Row, at_most, seconds


def process(*arguments: str) -> float:
    command = [sys.executable, *arguments]
    # pip stores bytecode for a wheel, as it has for NumPy. An editable install must store its own.
    variables = os.environ | {"PYTHONDONTWRITEBYTECODE": ""}
    call = partial(subprocess.run, command, env=variables, check=True, capture_output=True)
    return seconds(call, 1)


def rows() -> Iterator[Row]:
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "tree.nwk")
        file.write_text("((a,b),c);")
        for command in (
            "--version",
            "--help",
            "sample 10",
            "stats 10",
            "count 10",
            "describe FILE",
        ):
            words = [str(file) if word == "FILE" else word for word in command.split()]
            ratios = [
                process("-m", "polyatree", *words) / process("-c", "import numpy")
                for _ in range(31)
            ]
            yield at_most(f"`polyatree {command}`", statistics.median(ratios), 1.5)
