"""Scripts that make calls under `ulimit -v`, on Linux."""

import textwrap

from .commands import run_python

_START = r"""
import importlib, re, resource
import numpy as np
import polyatree as pt

def refusal(room, call, *arguments):
    used = int(open("/proc/self/statm").read().split()[0]) * resource.getpagesize()
    before = resource.getrlimit(resource.RLIMIT_AS)
    resource.setrlimit(resource.RLIMIT_AS, (used + int(room), before[1]))
    try:
        call(*arguments)
    except MemoryError as error:
        return str(error)
    finally:
        resource.setrlimit(resource.RLIMIT_AS, before)

def attempt(*arguments):
    print(refusal(*arguments) or "done")

def with_stated_need(room, *call):
    message = refusal(room, *call)
    print("refused" if message else "done")
    while message:
        amounts = re.findall(r"([\d.]+) ([kMG])B", message)
        needed, available = (float(x) * 1e3 ** " kMG".index(unit) for x, unit in amounts)
        room += 1.01 * needed - available
        message = refusal(room, *call)
    print("done")
"""


def run_with_limits(script):
    """The lines that a script prints. It has two functions, which give a call `room` more bytes.

    `attempt(room, call, *arguments)` prints the MemoryError or "done". `with_stated_need` adds what
    each refusal says is lacking until the call is done, and fails on an error without an amount.
    """
    return run_python(_START + textwrap.dedent(script)).splitlines()
