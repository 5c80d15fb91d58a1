"""Timing, memory measurement and the rows of the benchmark's tables."""

from __future__ import annotations

import importlib.util
import subprocess
import sys
import textwrap
import time
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache

import numpy as np


@dataclass(frozen=True)
class Row:
    work: str
    result: str
    target: str = ""
    met: bool | None = None


def seconds(call: Callable[[], object], repeats: int = 5) -> float:
    """The least time of several calls, since noise only adds. Freeing the result is not timed."""
    best = float("inf")
    for _ in range(repeats):
        start = time.perf_counter()
        result = call()
        best = min(best, time.perf_counter() - start)
        del result
    return best


@cache
def yardstick() -> float:
    """Y, in seconds: NumPy's time for one random vertex number."""
    n = 10**7
    rng = np.random.default_rng()
    return seconds(lambda: rng.integers(n, size=n, dtype=np.int32), 15) / n


def duration(time: float) -> str:
    unit, scale = next(
        (pair for pair in (("s", 1), ("ms", 1e-3), ("µs", 1e-6)) if time >= pair[1]), ("ns", 1e-9)
    )
    return f"{time / scale:.3g} {unit}" if time / scale < 999.5 else f"{time / scale:.0f} {unit}"


def per_vertex(work: str, time: float, vertices: float, most: float | None = None) -> Row:
    """`most` is the target in units of Y."""
    each = time / vertices
    result = f"{each / yardstick():.2f} Y ({duration(each)})"
    if most is None:
        return Row(work, result)
    return Row(work, result, f"≤ {most:g} Y", each / yardstick() <= most)


def at_least(work: str, value: float, least: float, unit: str = "×") -> Row:
    return Row(work, _amount(value, unit), f"≥ {least:,g}{unit}", value >= least)


def at_most(work: str, value: float, most: float, unit: str = "×") -> Row:
    return Row(work, _amount(value, unit), f"≤ {most:,g}{unit}", value <= most)


def _amount(value: float, unit: str) -> str:
    return f"{value:,.0f}{unit}" if value >= 100 else f"{value:.2f}{unit}"


def installed(*packages: str) -> bool:
    return all(importlib.util.find_spec(package) for package in packages)


def absent(work: str) -> Row:
    return Row(work, "absent")


@dataclass(frozen=True)
class Cost:
    seconds: list[float]
    peak_bytes: int


def in_new_process(setup: str, *statements: str) -> Cost:
    """The time of each statement, and how far they raise the peak of resident memory.

    A new process has no warm caches and no earlier peak. `pt` and `np` are imported.
    """
    script = textwrap.dedent(f"""
        import resource, sys, time
        import numpy as np
        import polyatree as pt
        def peak():
            if sys.platform == "linux":  # There, getrusage counts the parent's peak as well.
                return 1024 * int(open("/proc/self/status").read().split("VmHWM:")[1].split()[0])
            return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
        np.random.default_rng()
        exec({setup!r})
        before, times = peak(), []
        for statement in {statements!r}:
            code = compile(statement, "statement", "exec")
            start = time.perf_counter()
            exec(code)
            times.append(time.perf_counter() - start)
        print(*times, peak() - before, sep=",")
    """)
    output = subprocess.check_output([sys.executable, "-c", script], text=True)
    *times, peak = output.splitlines()[-1].split(",")
    return Cost([float(each) for each in times], int(peak))


def power(n: int) -> str:
    """10⁷ for 10**7."""
    return "10" + str(len(str(n)) - 1).translate(str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹"))
