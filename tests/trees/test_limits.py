"""Counts and symmetries that are long, that lack memory, or that outlive the main thread."""

import math
import sys

import pytest

import polyatree as pt
from polyatree._families import series
from polyatree._support import arithmetic
from polyatree._support.big_integers import decimal
from polyatree._support.own_process import in_own_process
from support.commands import run_python
from support.limits import run_with_limits

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="uses signals, /proc and rlimits")


def ignore(done):
    pass


def test_daemon_threads_do_not_disturb_the_exit():
    """The pause comes after Python has begun to end any thread that asks for the GIL."""
    output = run_python("""
        import io, os, sys, threading, time
        import polyatree as pt

        class Slow(io.RawIOBase):
            def write(self, data):
                time.sleep(0.01)
                return len(data)

            def read(self, size):
                time.sleep(0.01)
                return b"(a,b);" * 10

        class Pause:
            def __del__(self, sleep=time.sleep, write=os.write):
                sleep(0.3)
                write(1, b"paused")

        def repeat(call, started):
            started.set()
            while True:
                call()

        tree, endless = pt.PolyaTrees(10**4).sample(), pt.Burnside(10**15)
        read, write = pt.io.read, pt.io.write
        sys.stderr = io.StringIO()
        pt.PolyaTrees(1).sample(progress=True)
        threads = []
        for call in [
            lambda: pt.PolyaTrees(1000).sample(),
            lambda: pt.PolyaTrees(99).sample_many(2, method=endless, threads=2, progress=True),
            lambda: pt.BinaryTrees(10**4).sample_statistics(10**6, "height", threads=1),
            lambda: pt.canonical_form(tree),
            lambda: write([tree] * 100, Slow(), "newick"),
            lambda: read(Slow(), "newick"),
        ]:
            started = threading.Event()
            threads.append(threading.Thread(target=repeat, args=(call, started), daemon=True))
            threads[-1].start()
            started.wait()
        time.sleep(0.2)
        os.write(1, b"%d " % sum(thread.is_alive() for thread in threads))
        sys.modules["pause"] = Pause()
    """)
    assert output == "6 paused"


def test_ctrl_c_stops_long_counts_and_their_processes():
    """The thread that sends the signal needs the GIL, and waits for the count's own process."""
    output = run_python("""
        import os, signal, threading, time
        import numpy as np
        import polyatree as pt
        from polyatree._support.big_integers import decimal
        signal.signal(signal.SIGINT, signal.default_int_handler)

        def has_child():
            try:
                return os.waitid(os.P_ALL, 0, os.WEXITED | os.WNOHANG | os.WNOWAIT) is None
            except ChildProcessError:
                return False

        def interrupt():
            while not has_child():
                time.sleep(0.01)
            time.sleep(0.05)
            os.kill(os.getpid(), signal.SIGINT)

        star = pt.Tree(np.arange(-1, 4 * 10**6).clip(max=0))
        for call in [
            pt.CayleyTrees(13 * 10**6).count,
            pt.FreeTrees(10_000).count,
            lambda: pt.automorphism_count(star),
            lambda: pt.counting.invariant_phylogenies({1: 10**7}),
            lambda: decimal(1 << 10**8),
        ]:
            try:
                threading.Thread(target=interrupt, daemon=True).start()
                call()
            except KeyboardInterrupt:
                print(has_child())
    """)
    assert output == "False\n" * 5


def test_a_process_of_its_own_gives_the_same_count():
    assert in_own_process(series.polya_trees, 300, ignore, "") == pt.PolyaTrees(300).count()
    assert in_own_process(arithmetic.factorials, {50: 2}, ignore, "") == math.factorial(50) ** 2


@pytest.mark.parametrize("executable", ["absent", "true"])
def test_a_count_needs_no_other_python(executable, monkeypatch):
    monkeypatch.setattr(sys, "executable", executable)
    assert in_own_process(series.polya_trees, 12, ignore, "") == 4766


def test_an_abort_in_flint_is_a_memory_error():
    output = run_with_limits("""
        from polyatree._support import arithmetic
        from polyatree._support.own_process import in_own_process
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        attempt(1e7, in_own_process, arithmetic.powers, [(3, 5 * 10**10)], lambda done: 0, "it")
    """)
    assert output == ["it was ended by the system, most likely for lack of memory"]


def test_what_does_not_fit_is_refused_with_its_need():
    output = run_with_limits("""
        import flint
        v = np.arange(600_000)
        cherries, dust = pt.Tree(((v - 1) // 3 * 3).clip(-1)), pt.Forest(0 * v - 1)
        attempt(5e8, pt.PolyaTrees(30_000).count)
        attempt(5e6, pt.BinaryTrees(2048).count)
        attempt(1e8, pt.CayleyTrees(10**7).count)
        attempt(9e7, pt.automorphism_generators, cherries)
        attempt(2e8, dust.trees)
        attempt(1e8, importlib.import_module, "polyatree.theory")
    """)
    tasks = [line.partition(" needs ")[0] for line in output if "B of memory, but only" in line]
    assert tasks == [
        "an exact count for 30000 vertices",
        "an exact count for 2048 leaves",
        "the count",
        "listing the generators",
        "splitting the forest",
        "loading SciPy",
    ]


def test_the_stated_need_is_enough():
    output = run_with_limits("""
        import polyatree._families.counts, polyatree._families.series, polyatree.counting
        kept = []  # So that the next call cannot use the same memory.
        with_stated_need(1e6, pt.CayleyTrees(700_000).count)
        with_stated_need(3e6, pt.PolyaTrees(2048).count)
        cherries = pt.Tree(((np.arange(300_000) - 1) // 3 * 3).clip(-1))
        with_stated_need(35e6, lambda: kept.append(pt.automorphism_generators(cherries)))
        with_stated_need(35e6, pt.Forest(np.full(10**5, -1)).trees)
    """)
    assert output == ["refused", "done"] * 4


def test_digits_in_pieces_are_those_of_python(monkeypatch):
    monkeypatch.setattr(arithmetic, "_DIGITS_A_REPORT", 1)
    for k in range(200):
        for number in (7**k, 10**k, 10**k - 1, 10**k + 1, 2**k):
            assert decimal(number) == str(number)


@pytest.mark.parametrize(("family", "unit"), [("polya", "40/40 terms"), ("cayley", "61/61 digits")])
def test_a_count_shows_progress(cli, family, unit, monkeypatch):
    shown = cli("count", 40, "--family", family, "--progress")
    assert unit in shown.err
    assert "digits printed" in shown.err
    monkeypatch.setattr("polyatree._support.progress._QUIET_SECONDS", 0)
    monkeypatch.setattr("polyatree._support.progress._at_terminal", lambda: True)
    hidden = cli("count", 40, "--family", family, "--no-progress")
    assert (hidden.out, hidden.err) == (shown.out, "")
    assert "digits printed" in cli("count", 40, "--family", family).err
