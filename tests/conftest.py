from types import SimpleNamespace

import numpy as np
import pytest

pytest.register_assert_rewrite("support")


@pytest.fixture
def rng():
    return np.random.default_rng(1)


@pytest.fixture
def cli(capsysbinary):
    """Runs a command in this process, which is much quicker than starting one."""
    from polyatree.cli import run

    def call(*arguments):
        status = run([str(argument) for argument in arguments])
        out, err = capsysbinary.readouterr()
        return SimpleNamespace(
            status=status, data=out, out=out.decode(errors="replace"), err=err.decode()
        )

    return call
