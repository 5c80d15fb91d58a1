"""Measures polyatree against its targets and its peers, and prints the tables in Markdown.

Each file suite_NAME.py has a docstring, which is its heading, and a function rows().
"""

import argparse
import importlib
import os
import platform
from pathlib import Path

import numpy as np

import polyatree as pt
from harness import duration, yardstick
from polyatree import _core

SUITES = sorted(
    path.stem.removeprefix("suite_") for path in Path(__file__).parent.glob("suite_*.py")
)


def processor() -> str:
    cpuinfo = Path("/proc/cpuinfo")
    lines = cpuinfo.read_text().splitlines() if cpuinfo.exists() else []
    models = (line.partition(":")[2].strip() for line in lines if line.startswith("model name"))
    return next(models, platform.processor())


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("suites", nargs="*", help=f"by default all: {', '.join(SUITES)}")
    chosen = parser.parse_args().suites or SUITES
    for name in set(chosen) - set(SUITES):
        parser.error(f"there is no suite {name!r}; the choices are {', '.join(SUITES)}")

    print(
        f"polyatree {pt.__version__}, Python {platform.python_version()}, NumPy {np.__version__},"
        f" {platform.system()}, {os.cpu_count()} CPUs of {processor()},"
        f" {_core.kernels()} kernels."
        f" Y = {duration(yardstick())}."
    )
    for name in chosen:
        suite = importlib.import_module(f"suite_{name}")
        print(f"\n### {str(suite.__doc__).splitlines()[0].rstrip('.')}\n")
        print("| Work | Measured | Target | |\n| --- | --- | --- | --- |")
        for row in suite.rows():
            verdict = "" if row.met is None else "met" if row.met else "**missed**"
            print(f"| {row.work} | {row.result} | {row.target} | {verdict} |", flush=True)


if __name__ == "__main__":
    main()
