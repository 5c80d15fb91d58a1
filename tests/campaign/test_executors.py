"""Campaigns on concurrent.futures executors, and how they are cut into chunks."""

import multiprocessing
from concurrent.futures import Executor, Future, ProcessPoolExecutor, ThreadPoolExecutor

import pytest

import polyatree as pt
from polyatree.campaign import _experiment, _running
from support.campaigns import (
    NAMES,
    SEED,
    TREES,
    assert_same,
    assert_whole,
    change_stream,
    chunk_files,
    run,
)


def test_a_worker_with_another_stream_stores_nothing(tmp_path):
    context = multiprocessing.get_context("spawn")
    with (
        ProcessPoolExecutor(1, context, initializer=change_stream) as pool,
        pytest.raises(ValueError, match="install the driver's release on every worker"),
    ):
        run(tmp_path, executor=pool)
    assert chunk_files(tmp_path) == []


class Watched(ThreadPoolExecutor):
    """Records how many chunks are submitted and not yet stored."""

    def __init__(self, folder):
        super().__init__(3)
        self.folder, self.in_flight = folder, []

    def submit(self, *task):
        self.in_flight.append(len(self.in_flight) + 1 - len(chunk_files(self.folder)))
        return super().submit(*task)


@pytest.mark.parametrize(("in_flight", "most"), [(None, 6), (1, 1), (9, 9)])
def test_chunks_in_flight_are_bounded(tmp_path, in_flight, most):
    with Watched(tmp_path) as pool:
        run(tmp_path, 300, executor=pool, in_flight=in_flight)
        assert pool.submit(int).result() == 0  # The caller's executor stays open.
    assert max(pool.in_flight) == most
    assert_whole(tmp_path, 300)


class Faulty(Executor):
    """Fails the second chunk, and never starts the third."""

    def __init__(self):
        self.futures = []

    def submit(self, task, first, rows):
        self.futures.append(future := Future())
        if first == 10:
            future.set_exception(MemoryError("no room"))
        elif first != 20:
            future.set_result(task(first, rows))
        return future


def test_a_failed_chunk_costs_no_finished_one(tmp_path):
    with pytest.raises(MemoryError, match="no room"):
        run(tmp_path, 50, executor=(pool := Faulty()), in_flight=5)
    assert pool.futures[2].cancelled()
    assert pt.campaign.status(tmp_path).done == 30
    with pytest.raises(ValueError, match=r"holds 30 of 50 rows.* the first 10$"):
        pt.campaign.load(tmp_path)
    start = TREES.sample_statistics(10, NAMES, rng=SEED)
    assert_same(pt.campaign.load(tmp_path, partial=True), start)
    run(tmp_path, 50, chunk_size=7)
    assert_whole(tmp_path, 50)


@pytest.mark.parametrize(("n", "count"), [(1, 10**9), (1000, 10**6), (10**6, 10**6), (10**9, 50)])
def test_default_chunks_are_bounded_and_not_too_many(n, count):
    experiment = _experiment.Experiment(pt.CayleyTrees(n), "exact", ("height",), 1)
    rows = _running._default_rows(experiment, count, 1)
    assert 1 <= rows <= 2**17
    assert rows == 1 or rows * n <= 2**32
    assert count / rows <= 10**4


def test_default_chunks_shrink_towards_the_end_on_an_executor(tmp_path, monkeypatch):
    monkeypatch.setattr(_running, "_MOST_ROWS", 160)
    run(tmp_path, 50)
    chunk_files(tmp_path)[1].unlink()
    with ThreadPoolExecutor(2) as pool:
        run(tmp_path, 1000, executor=pool, chunk_size=None)
    sizes = [int(path.name.split("-")[2]) for path in chunk_files(tmp_path)[5:]]
    assert sizes == sorted(sizes, reverse=True)
    assert (sizes[0], sizes[-2]) == (160, 10)
    assert_whole(tmp_path, 1000)
