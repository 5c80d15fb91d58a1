"""One progress bar for work of many kinds."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager

from tqdm import tqdm

from .._support.progress import Progress

_STEPS = 1000


class Meter(Progress):
    """Each part gets a share of the bar in proportion to the time that it should take."""

    def __init__(self, seconds: float, wanted: bool | None) -> None:
        super().__init__(_STEPS, wanted)
        self._pace = _STEPS / seconds
        self._before = self._each = 0.0
        form = "{percentage:3.0f}%|{bar:20}| {elapsed} {desc}"
        self._bar = tqdm(
            total=_STEPS, ncols=79, nrows=20, miniters=0, bar_format=form, disable=not self.enabled
        )

    @contextmanager
    def part(self, title: str, seconds: float, count: int = 1) -> Iterator[Progress]:
        """While it lasts, `reach` counts this part's trees."""
        self._each = seconds / count
        self._bar.set_description_str(title)
        yield self
        self.reach(count)
        self._before += seconds

    def reach(self, done: float) -> None:
        super().reach(round(self._pace * (self._before + self._each * done)))
