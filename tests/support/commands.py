"""Running the product in a process of its own."""

import subprocess
import sys
import textwrap

POLYATREE = (sys.executable, "-m", "polyatree")


def polyatree(*arguments, **options):
    """The finished command, with its output as text."""
    options = {"capture_output": True, "text": True, "timeout": 300} | options
    return subprocess.run([*POLYATREE, *map(str, arguments)], **options)


def run_python(script, **options):
    """The standard output of a script that must succeed."""
    command = [sys.executable, "-c", textwrap.dedent(script)]
    done = subprocess.run(command, capture_output=True, text=True, timeout=300, **options)
    assert done.returncode == 0, done.stderr
    return done.stdout
