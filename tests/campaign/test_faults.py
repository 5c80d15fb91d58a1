"""Campaigns that are killed, damaged, locked or short of disk space."""

import errno
import os
import shutil
import signal
import subprocess
import sys

import pandas as pd
import pytest

import polyatree as pt
from support.campaigns import (
    COMMAND,
    NAMES,
    SEED,
    TREES,
    assert_same,
    assert_whole,
    before_chunk,
    chunk_files,
    run,
    stamps,
    wait_until,
)
from support.commands import POLYATREE, polyatree

posix_only = pytest.mark.skipif(os.name != "posix", reason="needs POSIX signals, limits or fork")


def driver(folder, prelude, options=""):
    """The command line of a process that runs the small campaign."""
    call = f"run(pt.{TREES}, 100, {NAMES}, {str(folder)!r}, seed={SEED}, chunk_size=10, {options})"
    return [sys.executable, "-c", f"import os, polyatree as pt\n{prelude}\npt.campaign.{call}"]


@pytest.mark.parametrize("stop", ["kill", pytest.param("interrupt", marks=posix_only)])
def test_a_stopped_driver_loses_no_chunk_and_frees_the_folder(tmp_path, stop):
    command = [*POLYATREE, *COMMAND, "-d", tmp_path, "--count", "1e12", "--chunk-size", 100]
    with subprocess.Popen(list(map(str, command)), stderr=subprocess.PIPE) as process:
        try:
            wait_until(lambda: len(chunk_files(tmp_path)) >= 3)
            with pytest.raises(BlockingIOError, match="another run is writing"):
                run(tmp_path, 10**12)
            assert len(pt.campaign.load(tmp_path, partial=True)["height"]) >= 300
            process.kill() if stop == "kill" else process.send_signal(signal.SIGINT)
            assert b"Traceback" not in process.communicate(timeout=120)[1]
        finally:
            process.kill()
    assert process.returncode != 0
    before = stamps(chunk_files(tmp_path))
    with pytest.raises(ValueError, match="unfinished"):
        pt.campaign.load(tmp_path)
    count = 100 * len(before) + 55
    run(tmp_path, count)
    assert stamps(before) == before
    assert_whole(tmp_path, count)


@posix_only
@pytest.mark.parametrize(("writes", "rows"), [(0, 0), (5, 30)], ids=["manifest", "chunk"])
def test_a_kill_in_the_middle_of_a_write(tmp_path, writes, rows):
    prelude = f"""
import itertools, stat
calls = itertools.count()
def fsync(file):
    if stat.S_ISREG(os.fstat(file).st_mode) and next(calls) == {writes}:
        os.ftruncate(file, 50)
        os.kill(os.getpid(), 9)
os.fsync = fsync"""
    assert subprocess.run(driver(tmp_path, prelude), timeout=120).returncode == -signal.SIGKILL
    assert len(list(tmp_path.glob(".*.part"))) == 1
    if rows:
        assert_same(pd.read_parquet(tmp_path), TREES.sample_statistics(rows, NAMES, rng=SEED))
    run(tmp_path)
    assert list(tmp_path.glob(".*")) == []
    assert_whole(tmp_path)


@posix_only
def test_a_forked_worker_that_outlives_the_driver_holds_no_lock(tmp_path):
    prelude = """
import concurrent.futures, sys
class Forking(concurrent.futures.Executor):
    def submit(self, *task):
        if os.fork():
            os.kill(os.getpid(), 9)
        print(flush=True)
        sys.stdin.read()
        os._exit(0)"""
    command = driver(tmp_path, prelude, "executor=Forking()")
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as process:
        assert process.stdout.readline() == b"\n"
        assert process.wait(120) == -signal.SIGKILL
        run(tmp_path)
    assert_whole(tmp_path)


def test_a_second_writer_in_the_same_process_is_refused(tmp_path, monkeypatch):
    refusals = []

    def intrude():
        for _ in range(2):  # A refusal must not release the lock.
            with pytest.raises(BlockingIOError) as refusal:
                run(tmp_path)
            refusals.append(refusal)

    before_chunk(monkeypatch, 2, intrude)
    run(tmp_path)
    assert len(refusals) == 2
    assert_whole(tmp_path)


@posix_only
def test_a_write_that_the_system_refuses(tmp_path):
    import resource

    run(tmp_path)
    before = stamps(chunk_files(tmp_path))
    failed = polyatree(
        *(*COMMAND, "-d", tmp_path, "--count", 5000),
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (2000, 2000)),
        env=os.environ | {"PYTHONDONTWRITEBYTECODE": "1"},
    )
    assert failed.returncode == 1
    assert failed.stderr.splitlines()[-1].endswith(f".parquet: {os.strerror(errno.EFBIG)}")
    assert stamps(chunk_files(tmp_path)) == before
    assert list(tmp_path.glob(".*")) == []
    run(tmp_path, 5000, chunk_size=None)
    assert_whole(tmp_path, 5000)


def test_a_full_disk_midway(tmp_path, monkeypatch):
    def full(_):
        raise OSError(errno.ENOSPC, "No space left on device")

    with monkeypatch.context() as patch:
        before_chunk(patch, 4, lambda: patch.setattr(os, "fsync", full))
        with pytest.raises(OSError, match=r"No space left.*rows-0*40-"):
            run(tmp_path)
    assert pt.campaign.status(tmp_path).done == 40
    run(tmp_path)
    assert_whole(tmp_path)


def flip_a_bit(path, _):
    data = bytearray(path.read_bytes())
    data[30] ^= 1
    path.write_bytes(data)


DAMAGE = {
    "a flipped bit": flip_a_bit,
    "cut short": lambda path, _: os.truncate(path, 100),
    "emptied": lambda path, _: os.truncate(path, 0),
    "removed": lambda path, _: path.unlink(),
    "its neighbour's rows": lambda path, _: shutil.copy(chunk_files(path.parent)[0], path),
    "another seed's chunk": lambda path, other: (path.unlink(), shutil.copy(other, path.parent)),
}


@pytest.mark.parametrize("kind", DAMAGE)
def test_a_damaged_chunk_is_found_and_drawn_again(tmp_path, kind, caplog):
    run(tmp_path / "other", seed=SEED + 1)
    run(folder := tmp_path / "rows")
    paths = chunk_files(folder)
    DAMAGE[kind](paths.pop(3), chunk_files(tmp_path / "other")[3])
    before = stamps(paths)
    with pytest.raises(ValueError, match="holds 90 of 100 rows"):
        pt.campaign.load(folder)
    assert not pt.campaign.status(folder).complete
    assert len(pt.campaign.load(folder, partial=True)["height"]) == 30
    run(folder, chunk_size=4)
    assert ("damaged" in caplog.text) == (kind != "removed")
    assert stamps(before) == before
    assert_whole(folder)


def test_a_stray_file_is_reported_and_kept(tmp_path, caplog):
    run(tmp_path)
    stray = shutil.copy(chunk_files(tmp_path)[0], tmp_path / "copy.parquet")
    assert len(pt.campaign.load(tmp_path)["height"]) == 100
    run(tmp_path)
    assert f"move {stray} away" in caplog.text
    assert stray.exists()


def test_merged_copies_of_a_campaign_double_no_row(tmp_path):
    run(tmp_path / "a")
    run(tmp_path / "b", chunk_size=17)
    shutil.copytree(tmp_path / "b", tmp_path / "a", dirs_exist_ok=True)
    run(tmp_path / "a")
    assert_whole(tmp_path / "a")


@pytest.mark.parametrize(
    "edit",
    [lambda text: text[:50], lambda _: "[]", lambda text: text.replace('t": 100', 't": 50')],
    ids=["cut short", "other JSON", "a smaller count"],
)
def test_a_damaged_manifest_is_refused_and_can_be_rebuilt(tmp_path, edit):
    run(tmp_path)
    (tmp_path / "_campaign.spare.json").unlink()
    before = stamps(chunk_files(tmp_path))
    manifest = tmp_path / "_campaign.json"
    manifest.write_text(edit(manifest.read_text()))
    for call in (pt.campaign.load, run):
        with pytest.raises(ValueError, match="is damaged or was edited; move it out"):
            call(tmp_path)
    manifest.unlink()
    with pytest.raises(ValueError, match="its chunks come from other parameters"):
        run(tmp_path, seed=SEED + 1)
    run(tmp_path)
    assert stamps(chunk_files(tmp_path)) == before
    assert_whole(tmp_path)


def test_a_damaged_start_is_restored(tmp_path):
    method = pt.Burnside(1, TREES.sample(rng=1))
    run(tmp_path, method=method)
    os.truncate(tmp_path / "_start", 20)
    assert len(pt.campaign.load(tmp_path)["height"]) == 100
    with pytest.raises(ValueError, match=r"_start is missing or damaged"):
        pt.campaign.status(tmp_path)
    run(tmp_path, method=method)
    assert pt.campaign.status(tmp_path).method == method
