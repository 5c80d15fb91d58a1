"""Running FLINT so that it can be stopped, and so that it cannot end this process.

One of its operations can take many seconds, during which it holds the GIL and sees no signal, and
it aborts if an allocation fails. So its memory is checked first, and a long calculation gets a
process of its own.
"""

from __future__ import annotations

import sys
from collections.abc import Callable
from typing import Any, TypeAlias, TypeVar

from .. import _core
from .progress import Progress

Report: TypeAlias = Callable[[float], None]
_Result = TypeVar("_Result")

_UNCHECKED_BYTES = 1e6  # Asking the system would take longer than such a calculation.


def calculate(
    function: Callable[[Any, Report], _Result],
    argument: object,
    *,
    task: str,
    memory: float,
    is_long: bool,
    steps: tuple[int, str],
) -> _Result:
    """function(argument, report), where report is told how many of the `steps` are done.

    The function's module may import nothing from this package.
    """
    if memory > _UNCHECKED_BYTES:
        _core.require_room(memory, 0, task)
    total, unit = steps
    with Progress(total, None, unit) as bar:
        if is_long and sys.executable and not getattr(sys, "frozen", False):
            from .own_process import in_own_process

            result = in_own_process(function, argument, bar.reach, task)
        else:
            result = function(argument, bar.reach)
        bar.reach(total)
    return result
