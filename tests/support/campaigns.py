"""A small campaign, and what must hold of its folder."""

import itertools
import time

import numpy as np
import pandas as pd
import pyarrow.parquet as pq

import polyatree as pt
from polyatree.campaign import _running

TREES = pt.PolyaTrees(30)
NAMES = ["path_length", "height", "log_automorphisms"]
SEED = 5
COMMAND = ("campaign", 30, "-s", ",".join(NAMES), "--seed", SEED)


def run(folder, count=100, **options):
    options = {"seed": SEED, "chunk_size": 10} | options
    return pt.campaign.run(TREES, count, NAMES, folder, **options)


def assert_same(columns, expected):
    assert list(columns) == list(expected)
    for name in expected:
        np.testing.assert_array_equal(np.asarray(columns[name]), expected[name], strict=True)


def assert_whole(folder, count=100):
    """Every reader finds each row once, in order."""
    expected = TREES.sample_statistics(count, NAMES, rng=SEED)
    assert_same(pt.campaign.load(folder), expected)
    assert_same(pd.read_parquet(folder), expected)
    assert_same(pq.read_table(folder).to_pydict(), expected)


def chunk_files(folder):
    return sorted(folder.glob("rows-*.parquet"))


def stamps(paths):
    """What changes when a file is written again, even with the same bytes."""
    return {path: (path.stat().st_ino, path.stat().st_mtime_ns) for path in paths}


def before_chunk(monkeypatch, number, action):
    """Calls `action` just before the chunk of that number, from 0, is written."""
    write, numbers = _running.write_chunk, itertools.count()

    def hooked(*arguments):
        if next(numbers) == number:
            action()
        return write(*arguments)

    monkeypatch.setattr(_running, "write_chunk", hooked)


def change_stream(patch=setattr):
    """Makes this process draw other trees for a seed, under the same release number."""
    from polyatree._families import stream
    from polyatree._support.arguments import seed_key

    patch(stream, "seed_key", lambda rng: seed_key(rng)[::-1])


def wait_until(condition):
    deadline = time.monotonic() + 120
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.02)
