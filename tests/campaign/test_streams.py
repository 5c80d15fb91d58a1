"""Campaigns that go on after a release has changed the trees that a seed gives."""

import json
import multiprocessing
from concurrent.futures import ProcessPoolExecutor

import numpy as np
import pandas as pd
import pytest

import polyatree as pt
from support.campaigns import (
    NAMES,
    SEED,
    TREES,
    assert_same,
    change_stream,
    chunk_files,
    run,
    stamps,
)


def manifest(folder):
    return json.loads((folder / "_campaign.json").read_text())


@pytest.fixture
def old_rows(tmp_path, monkeypatch):
    """The folder has the rows 0 to 49 but for 20 to 29, and then the release changes."""
    run(tmp_path, 50)
    chunk_files(tmp_path)[2].unlink()
    rows = TREES.sample_statistics(100, NAMES, rng=SEED)
    change_stream(monkeypatch.setattr)
    monkeypatch.setattr(pt._core, "version", "99.0")
    return rows


def assert_mixed(folder, old_rows):
    new_rows = TREES.sample_statistics(100, NAMES, rng=SEED)
    assert (new_rows["path_length"] != old_rows["path_length"]).mean() > 0.9
    is_old = np.isin(np.arange(100) // 10, (0, 1, 3, 4))
    expected = {name: np.where(is_old, old_rows[name], new_rows[name]) for name in NAMES}
    assert_same(pt.campaign.load(folder), expected)
    assert_same(pd.read_parquet(folder), expected)


def test_stored_rows_stay_and_new_ones_come_from_the_new_stream(tmp_path, old_rows, caplog, cli):
    before = stamps(chunk_files(tmp_path))
    finished = run(tmp_path)
    assert stamps(before) == before
    assert_mixed(tmp_path, old_rows)

    fields = manifest(tmp_path)
    old, [new] = fields["stream"], fields["later_streams"]
    assert (fields["version"], fields["later_streams"]) == (2, {new: "99.0"})
    assert f"come from the random stream {new}" in caplog.text
    assert [new in path.name for path in chunk_files(tmp_path)] == [0, 0, 1, 0, 0, 1, 1, 1, 1, 1]
    assert (
        finished.origins
        == pt.campaign.status(tmp_path).origins
        == (
            (range(20), old, pt.__version__),
            (range(20, 30), new, "99.0"),
            (range(30, 50), old, pt.__version__),
            (range(50, 100), new, "99.0"),
        )
    )
    assert cli("campaign", "-d", tmp_path).out.endswith(
        f"rows 50 to 99: stream {new}, release 99.0\n"
    )


def test_the_first_stream_can_come_back(tmp_path, old_rows, monkeypatch):
    run(tmp_path, 60)
    monkeypatch.undo()
    origins = run(tmp_path).origins
    assert origins[-1] == (range(60, 100), *origins[0][1:])
    assert (pt.campaign.load(tmp_path)["path_length"][60:] == old_rows["path_length"][60:]).all()


def test_a_finished_campaign_stays_in_version_1(tmp_path, monkeypatch):
    run(tmp_path)
    before = stamps(tmp_path.iterdir())
    change_stream(monkeypatch.setattr)
    assert [origin.rows for origin in run(tmp_path).origins] == [range(100)]
    assert stamps(tmp_path.iterdir()) == before
    assert (manifest(tmp_path)["version"], "later_streams" in manifest(tmp_path)) == (1, False)


def test_workers_must_have_the_drivers_stream_and_not_the_folders(tmp_path, old_rows):
    context = multiprocessing.get_context("spawn")
    before = chunk_files(tmp_path)
    with ProcessPoolExecutor(1, context) as pool, pytest.raises(ValueError, match="a worker on"):
        run(tmp_path, executor=pool)
    assert chunk_files(tmp_path) == before
    with ProcessPoolExecutor(1, context, initializer=change_stream) as pool:
        run(tmp_path, executor=pool)
    assert_mixed(tmp_path, old_rows)


def test_a_chunk_cannot_pass_for_one_of_another_stream(tmp_path, old_rows):
    run(tmp_path)
    path = chunk_files(tmp_path)[2]
    path.rename(path.with_stem(path.stem.rpartition("-")[0]))
    assert pt.campaign.status(tmp_path).done == 90


def test_a_manifest_that_was_lost_before_the_new_stream_came(tmp_path, old_rows):
    (tmp_path / "_campaign.json").unlink()
    run(tmp_path)
    assert_mixed(tmp_path, old_rows)


def test_an_old_copy_of_the_manifest_costs_no_row(tmp_path, old_rows, monkeypatch):
    backup = (tmp_path / "_campaign.json").read_bytes()
    run(tmp_path)
    before = stamps(chunk_files(tmp_path))
    (tmp_path / "_campaign.json").write_bytes(backup)
    monkeypatch.undo()
    assert run(tmp_path).origins[-1].release == "unknown"
    assert stamps(chunk_files(tmp_path)) == before


def test_a_lost_manifest_costs_no_row(tmp_path, old_rows):
    origins = run(tmp_path).origins
    before = stamps(chunk_files(tmp_path))
    (tmp_path / "_campaign.json").unlink()
    assert run(tmp_path).origins == pt.campaign.status(tmp_path).origins == origins
    for path in tmp_path.glob("_campaign*"):
        path.unlink()
    with pytest.raises(ValueError, match="another random stream"):
        run(tmp_path)
    assert stamps(chunk_files(tmp_path)) == before
