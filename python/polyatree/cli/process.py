"""What a command sets up in a process of its own."""

import io
import os
import signal
import sys
from typing import Any

from .._support.writes import WholeWrites

# Those with which a terminal, a user or a job scheduler ends a process.
_ENDING = ("SIGHUP", "SIGTERM", "SIGQUIT", "SIGXCPU", "SIGUSR1", "SIGUSR2", "SIGALRM")


def handle_signals() -> None:
    """An ending signal unwinds the command, so that drafts are removed. `nohup` is respected."""
    if hasattr(signal, "SIGPIPE"):
        signal.signal(signal.SIGPIPE, signal.SIG_DFL)  # A closed pipe ends the command quietly.
    for name in _ENDING:
        if (number := getattr(signal, name, None)) and signal.getsignal(number) == signal.SIG_DFL:
            signal.signal(number, lambda number, _: sys.exit(128 + number))


def guard_standard_output() -> None:
    """Makes each write to it either whole or an error, and leaves none to fail again at exit."""
    old: Any = sys.stdout
    if old is None:  # It is closed, and `print` would say nothing of that.
        raw, encoding = io.FileIO(os.open(os.devnull, os.O_RDONLY), "w"), "utf-8"
    else:
        raw, encoding = getattr(old.buffer, "raw", old.buffer), old.encoding
    whole: Any = WholeWrites(raw)
    sys.stdout = io.TextIOWrapper(whole, encoding, getattr(old, "errors", None), write_through=True)
