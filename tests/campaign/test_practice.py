"""The manual's recipes, file systems without locks, and what a run takes from its folder."""

import errno
import json
import os
import re
import shutil
from pathlib import Path

import pytest

import polyatree as pt
from support.campaigns import NAMES, SEED, TREES, assert_same, assert_whole, before_chunk, run
from support.manual import ROOT

MANUAL = (ROOT / "docs" / "campaigns.md").read_text("utf-8")
READERS = re.findall(r"^\| \w+ \| `(\w.*(?:read|scan)_parquet.*)` \|$", MANUAL, re.M)


def test_each_reader_in_the_manual_gives_the_rows_in_order(tmp_path, monkeypatch):
    import dask.dataframe
    import duckdb
    import pandas
    import polars

    monkeypatch.chdir(tmp_path)
    run("pilot", 130, method=pt.Burnside(1, TREES.sample(rng=1)))
    modules = {"dask": dask, "duckdb": duckdb, "pandas": pandas, "polars": polars}
    assert len(READERS) == len(modules)
    for call in [*READERS, *(each.replace("rows-", "") for each in READERS)]:
        table = eval(call, modules)
        assert_same({name: table[name] for name in table.columns}, pt.campaign.load("pilot"))


def test_a_start_of_version_1_moves_out_of_the_way(tmp_path):
    folder = shutil.copytree(Path(__file__).parent / "data" / "v1-start", tmp_path / "rows")
    before = pt.campaign.status(folder)
    pt.campaign.run(before.family, before.count, before.names, folder, method=before.method)
    assert pt.campaign.status(folder) == before
    assert {path.name[:5] for path in folder.glob("*.parquet")} == {"rows-"}
    assert json.loads((folder / "_campaign.json").read_text())["version"] == 2


@pytest.mark.skipif(os.name != "posix", reason="replaces flock")
@pytest.mark.parametrize("number", [errno.ENOSYS, errno.ENOLCK, errno.EOPNOTSUPP])
def test_a_file_system_without_locks(tmp_path, monkeypatch, number):
    def flock(*_):
        raise OSError(number, os.strerror(number))

    def intrude():
        with pytest.raises(BlockingIOError, match=r"another run .* remove .*_writer"):
            run(tmp_path)
        refused.append(True)

    refused = []
    monkeypatch.setattr("fcntl.flock", flock)
    before_chunk(monkeypatch, 2, intrude)
    run(tmp_path, 50)
    run(tmp_path)
    assert refused
    assert_whole(tmp_path)


def test_a_resumed_run_keeps_its_steps(tmp_path, caplog):
    """Release 0.1.0 gave the star as many steps as a Cayley tree."""
    begun = pt.Burnside(pt.Burnside.default_steps(TREES.size), "star")
    run(tmp_path, 20, method=begun)
    assert run(tmp_path, 40, method=pt.Burnside(start="star")).method == begun
    assert "keeping the campaign's 18 steps" in caplog.text
    assert_same(
        pt.campaign.load(tmp_path), TREES.sample_statistics(40, NAMES, method=begun, rng=SEED)
    )


def test_the_command_takes_the_folders_statistics(tmp_path, cli):
    run(tmp_path, 20)
    assert cli("campaign", 30, "-d", tmp_path, "--count", 100).status == 0
    assert_whole(tmp_path)
    assert "statistics is" in cli("campaign", 30, "-d", tmp_path, "--count", 100, "-s", "width").err
