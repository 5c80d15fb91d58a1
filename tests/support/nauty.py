"""The programs of nauty, which CI installs."""

import os
import shutil
import subprocess

import pytest

needs_nauty = pytest.mark.skipif(
    not (os.getenv("CI") or shutil.which("nauty-gentreeg")), reason="needs nauty"
)


def nauty(program, *arguments, data=None):
    return subprocess.check_output([f"nauty-{program}", "-q", *map(str, arguments)], input=data)
