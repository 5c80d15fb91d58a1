"""Calling a function in a new Python process, which ends when the caller stops waiting."""

from __future__ import annotations

import inspect
import pickle
import subprocess
import sys
import threading
from collections.abc import Callable
from contextlib import suppress
from typing import Any, TypeVar

_Result = TypeVar("_Result")

# It runs the function's file alone, since the package and NumPy would triple the time to start.
# The caller decides what Ctrl-C does. Libraries print on standard output, so that is moved away.
_PROGRAM = """
import os, pickle, runpy, signal, sys
signal.signal(signal.SIGINT, signal.SIG_IGN)
pipe = os.fdopen(os.dup(1), "wb")
os.dup2(2, 1)
def send(kind, value):
    pickle.dump((kind, value), pipe)
    pipe.flush()
sys.path[:], file, name, argument = pickle.load(sys.stdin.buffer)
function = runpy.run_path(file)[name]
send("done", 0)
send("result", function(argument, lambda done: send("done", done)))
"""


def in_own_process(
    function: Callable[[Any, Callable[[float], None]], _Result],
    argument: object,
    report: Callable[[float], None],
    task: str,
) -> _Result:
    """function(argument, report), or the same in this process if no other can be had.

    The function must not fail but for lack of memory. `report` is called ten times a second.
    """
    request = (sys.path, inspect.getfile(function), function.__name__, argument)
    latest: dict[str, Any] = {}
    try:
        process = subprocess.Popen(
            [sys.executable, "-P", "-c", _PROGRAM],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
        )
    except OSError:
        return function(argument, report)
    try:
        ended = threading.Event()
        threading.Thread(target=_talk, args=(process, request, latest, ended), daemon=True).start()
        while not ended.wait(0.1):
            report(latest.get("done", 0))
    finally:
        process.kill()
        process.wait()
    if not latest:
        return function(argument, report)
    if "result" not in latest:
        raise MemoryError(f"{task} was ended by the system, most likely for lack of memory")
    result: _Result = latest["result"]
    return result


def _talk(process: Any, request: object, latest: dict[str, Any], ended: threading.Event) -> None:
    """Keeps the last message of each kind. It has a thread, as Windows cannot poll a pipe."""
    try:
        with suppress(OSError, EOFError, MemoryError, pickle.UnpicklingError), process.stdout:
            with process.stdin:
                pickle.dump(request, process.stdin)
            while "result" not in latest:
                kind, value = pickle.load(process.stdout)
                latest[kind] = value
    finally:
        ended.set()
