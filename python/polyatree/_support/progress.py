"""A progress bar that costs a short call nothing."""

from __future__ import annotations

import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any, Self

from .arguments import shown

_QUIET_SECONDS = 1.0
_default: ContextVar[bool | None] = ContextVar("progress", default=None)


@contextmanager
def progress_by_default(wanted: bool | None) -> Iterator[None]:
    """Lets a command's flag reach the calls that have no argument for it."""
    token = _default.set(wanted)
    try:
        yield
    finally:
        _default.reset(token)


class Progress:
    """Shows the trees done on standard error.

    If `wanted` is None, the bar appears only at a terminal, and only after a second.
    """

    def __init__(self, total: int | None, wanted: bool | None, unit: str = "trees") -> None:
        if wanted not in (None, True, False):
            raise TypeError(f"progress is {shown(wanted)}, but must be True, False or None")
        if wanted is None:
            wanted = _default.get()
        self.enabled = _at_terminal() if wanted is None else wanted
        self._total = total
        self._format = f"{{n:,.0f}} {unit}, {{elapsed}}"
        if total is not None:
            self._format = (
                f"{{percentage:3.0f}}%|{{bar}}| {{n:,.0f}}/{{total:,}} {unit}, {{remaining}} left"
            )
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
                bar_format=self._format,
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
