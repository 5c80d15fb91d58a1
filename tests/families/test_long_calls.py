"""Interrupts, threads, forks, memory limits and progress."""

import os
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest

import polyatree as pt
from support.commands import run_python

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="uses signals, fork and rlimits")


def test_ctrl_c_stops_calls_that_would_run_for_days():
    """The signal comes from another Python thread, so this also needs the GIL to be released."""
    output = run_python("""
        import os, signal, threading
        import polyatree as pt
        signal.signal(signal.SIGINT, signal.default_int_handler)
        endless = pt.Burnside(steps=10**15)
        calls = [
            lambda: pt.PolyaTrees(1).sample(method=endless),
            lambda: pt.PolyaTrees(50).sample_many(4, method=endless, threads=2),
            lambda: pt.PolyaTrees(10**6).sample(method=endless, threads=2),
            lambda: pt.BinaryTrees(50).sample(method=endless),
            lambda: pt.PolyaTrees(10**6).sample_statistics(10**7, "height", threads=1),
            lambda: pt.FreeTrees(10**6).sample_statistics(10**7, "height", threads=2),
            lambda: pt.PolyaTrees(5).mean_profile(10**15),
            lambda: pt.FreeTrees(10**6, max_degree=4).sample_statistics(10**7, "height"),
            lambda: pt.PolyaTrees(10**6, children={0, 2, 1001}).mean_profile(10**7),
            lambda: pt.PolyaForests(10**6, max_size=4000).mean_profile(10**7),
        ]
        for call in calls:
            try:
                threading.Timer(0.15, os.kill, (os.getpid(), signal.SIGINT)).start()
                call()
            except KeyboardInterrupt:
                print(len(pt.PolyaTrees(9).sample()), end="")
    """)
    assert output == "9" * 10


def test_python_threads_may_share_a_family():
    trees = pt.PolyaTrees(30_000)
    with ThreadPoolExecutor(4) as pool:
        together = list(pool.map(lambda seed: trees.sample(rng=seed), range(40)))
    assert together == [trees.sample(rng=seed) for seed in range(40)]


def test_threads_work_after_a_fork():
    output = run_python("""
        import os
        import polyatree as pt
        trees = pt.PolyaTrees(200_000)
        before = trees.sample(rng=1, threads=2)
        if os.fork() == 0:
            os._exit(7 if trees.sample(rng=1, threads=2) == before else 1)
        print(os.waitstatus_to_exitcode(os.wait()[1]))
    """)
    assert output == "7\n"


def test_a_fork_may_come_while_a_thread_makes_the_tables():
    output = run_python("""
        import os, signal, threading, time
        import polyatree as pt
        def in_child(call):
            pid = os.fork()
            if pid == 0:
                signal.alarm(20)
                os._exit(call())
            return os.waitstatus_to_exitcode(os.waitpid(pid, 0)[1])
        def trial():
            trees = pt.BinaryTrees(100)
            threading.Thread(target=trees.sample).start()
            time.sleep(delay * 3e-5)
            return in_child(lambda: len(trees.sample()))
        for delay in range(12):
            print(in_child(trial), flush=True)
    """)
    assert output.split() == ["199"] * 12


def test_a_request_beyond_ulimit_is_refused_with_its_need():
    output = run_python("""
        import resource
        import polyatree as pt
        pt.PolyaTrees(5).sample()
        used = int(open("/proc/self/statm").read().split()[0]) * resource.getpagesize()
        resource.setrlimit(resource.RLIMIT_AS, (used + 10**9,) * 2)
        for method in ("exact", "burnside"):
            try:
                pt.PolyaTrees(10**8).sample(method=method)
            except MemoryError as error:
                print(error)
        print(len(pt.PolyaTrees(10**6).sample()))
    """)
    exact, burnside, after = output.splitlines()
    assert exact.startswith("drawing 1 tree of 100000000 vertices needs 1.2")
    assert "GB of memory, but only" in burnside
    assert after == "1000000"


def test_progress_on_request(capsys):
    pt.PolyaTrees(10).sample_statistics(1234, "height", progress=True)
    out, err = capsys.readouterr()
    assert (out, "1,234/1,234 trees" in err) == ("", True)


@pytest.mark.parametrize("at_terminal", [True, False])
def test_long_calls_show_progress_only_at_a_terminal(at_terminal, monkeypatch):
    monkeypatch.setattr("polyatree._support.progress._QUIET_SECONDS", 0)
    reader, writer = os.openpty() if at_terminal else os.pipe()
    with os.fdopen(writer, "w") as stream:
        monkeypatch.setattr(sys, "stderr", stream)
        pt.PolyaTrees(10).sample_many(5)
        print("end", file=stream, flush=True)
        shown = b""
        while b"end" not in shown:
            shown += os.read(reader, 1000)
    os.close(reader)
    assert (b"%" in shown) == at_terminal


def test_importing_loads_nothing_heavy():
    output = run_python("""
        import sys
        import numpy
        before = set(sys.modules)
        import polyatree
        print({name.split(".")[0] for name in set(sys.modules) - before} - sys.stdlib_module_names)
    """)
    assert output == "{'polyatree'}\n"
