"""A progress bar that costs a short call nothing."""

from __future__ import annotations

import sys
import time
from typing import Any, Self

from .arguments import shown

_QUIET_SECONDS = 1.0


class Progress:
    """Shows how many of `total` units are done, on standard error.

    If `wanted` is None, the bar appears only at a terminal, and only after a second.
    """

    def __init__(self, total: int, wanted: bool | None, unit: str = "trees") -> None:
        if wanted not in (None, True, False):
            raise TypeError(f"progress is {shown(wanted)}, but must be True, False or None")
        self.enabled = _at_terminal() if wanted is None else wanted
        self._total = total
        self._unit = unit
        self._start = time.monotonic()
        self._quiet = _QUIET_SECONDS if wanted is None else 0
        self._bar: Any = None

    def reach(self, done: float) -> None:
        if self._bar is not None:
            self._bar.update(done - self._bar.n)
        elif self.enabled and time.monotonic() - self._start >= self._quiet:
            import shutil

            from tqdm import tqdm

            self._bar = tqdm(
                total=self._total,
                initial=done,
                ncols=min(shutil.get_terminal_size().columns, 100) - 1,
                nrows=20,  # tqdm hides the bar from a terminal that reports no size.
                leave=self._quiet == 0,
                unit=self._unit,
                bar_format="{percentage:3.0f}%|{bar}| {n:,.0f}/{total:,} {unit}, {remaining} left",
            )

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        if self._bar is not None:
            self._bar.close()


def _at_terminal() -> bool:
    try:
        return sys.stderr.isatty()
    except (AttributeError, ValueError):  # None, replaced or closed.
        return False
