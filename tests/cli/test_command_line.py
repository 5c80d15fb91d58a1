"""What all commands share."""

import signal
import subprocess
import time

import pytest

import polyatree as pt
from support.commands import POLYATREE, run_python


@pytest.mark.parametrize("size", ["1000", "1e3", "1_000", "1000.0"])
def test_ways_to_type_a_size(cli, size):
    parents = pt.PolyaTrees(1000).sample(rng=1).parent
    assert cli("sample", size, "--seed", 1).out.split() == list(map(str, parents))


@pytest.mark.parametrize(
    ("command", "words"),
    [
        ("sample 0", "is 0"),
        ("sample -5", "negative"),
        ("sample 2.5", "not a whole number"),
        ("sample 1e10", "more than the 2147483647 that can be stored"),
        ("sample 1e10 --family free", "between 1 and 2147483647"),
        ("sample 1e999999", "too large"),
        ("sample many", "not a number"),
        ("sample 5 --family bushy", "'polya'"),
        ("sample 5 --method exact --steps 3", "--method burnside"),
        ("sample 5 --family free --method burnside", "only the exact method"),
        ("sample 5 --threads 0", "threads is 0"),
        ("sample 5 --seed -1", "cannot be negative"),
        ("sample 5 --seed 1 -o missing/tree.txt", "missing/tree.txt"),
        ("count 1e6", "30000"),
        ("grow 5", "grow"),
    ],
)
def test_a_mistake_gets_one_line(cli, command, words, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    done = cli(*command.split())
    assert done.status != 0
    assert (done.out, done.err.count("\n")) == ("", 1)
    assert words in done.err


@pytest.mark.parametrize(
    ("number", "status"), [(signal.SIGINT, 130), (signal.SIGTERM, 143), (signal.SIGHUP, 129)]
)
def test_a_stopped_command_leaves_no_file(number, status, tmp_path):
    command = [*POLYATREE, "sample", "1000", "--steps", "1e12", "--seed", "1", "-o", "tree.txt"]
    with subprocess.Popen(
        command,
        cwd=tmp_path,
        stderr=subprocess.PIPE,
        preexec_fn=lambda: signal.signal(number, signal.SIG_DFL),
    ) as process:
        while process.poll() is None and not any(tmp_path.iterdir()):
            time.sleep(0.05)
        time.sleep(0.1)
        process.send_signal(number)
        assert b"Traceback" not in process.communicate(timeout=60)[1]
    assert process.returncode == status
    assert list(tmp_path.iterdir()) == []


def test_help_loads_nothing_heavy():
    script = """
        import sys
        from polyatree.cli import run
        assert run(["--help"]) == 0
        print("loaded:", {"flint", "matplotlib", "pyarrow", "scipy"} & set(sys.modules))
    """
    assert run_python(script).endswith("loaded: set()\n")


def test_a_closed_pipe_ends_quietly():
    command = [*POLYATREE, "sample", "100", "--count", "1e15", "--seed", "1"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        assert len(process.stdout.readline().split()) == 100
        process.stdout.close()
        assert process.stderr.read() == b""
