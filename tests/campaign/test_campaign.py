"""Campaigns: their rows, resuming and extending, and what they refuse."""

import io
import multiprocessing
import sys
from concurrent.futures import ProcessPoolExecutor

import numpy as np
import pandas as pd
import pytest

import polyatree as pt
from polyatree.campaign import _experiment
from support.campaigns import (
    NAMES,
    TREES,
    assert_same,
    assert_whole,
    before_chunk,
    change_stream,
    chunk_files,
    run,
    stamps,
)
from support.commands import run_python


def every_method():
    # The default steps rise after 37 vertices, so it shows if they are taken for another size.
    yield from ((family(37), "exact") for family in (pt.CayleyTrees, pt.FreeTrees))
    for family in (pt.PolyaTrees(38), pt.PolyaForests(37), pt.BinaryTrees(20)):
        chains = [pt.Burnside(2, "star"), pt.Burnside(1, family.sample(rng=1))]
        for method in ("exact", "burnside", *chains):
            if (family, method) != (pt.BinaryTrees(20), chains[0]):
                yield family, method


@pytest.fixture(scope="module")
def processes():
    with ProcessPoolExecutor(2, multiprocessing.get_context("spawn")) as pool:
        yield pool


@pytest.mark.parametrize(("family", "method"), list(every_method()), ids=lambda x: repr(x)[:30])
def test_rows_are_those_of_sample_statistics(tmp_path, processes, family, method):
    names = [*pt.stats.names(family)[::-1], "degree_2"]
    names += [] if isinstance(family, pt.PolyaForests) else ["random_distance"]
    pt.campaign.run(family, 11, names, tmp_path, seed=3, method=method, chunk_size=7)
    found = pt.campaign.status(tmp_path)
    again = {"seed": found.seed, "method": found.method, "executor": processes, "chunk_size": 9}
    finished = pt.campaign.run(found.family, 30, found.names, tmp_path, **again)
    assert finished == pt.campaign.status(tmp_path)
    expected = family.sample_statistics(30, names, method=method, rng=3)
    assert_same(pt.campaign.load(tmp_path), expected)
    assert_same(pd.read_parquet(tmp_path), expected)


@pytest.mark.parametrize(("chunk_size", "threads"), [(None, 1), (1, None), (7, 3), (10**6, None)])
def test_rows_do_not_depend_on_chunks_or_threads(tmp_path, chunk_size, threads):
    run(tmp_path, 120, chunk_size=chunk_size, threads=threads)
    assert len(chunk_files(tmp_path)) == -(-120 // (chunk_size or 120))
    assert_whole(tmp_path, 120)


def test_a_larger_count_extends_and_the_same_count_changes_nothing(tmp_path):
    run(tmp_path, 25)
    before = stamps(chunk_files(tmp_path))
    run(tmp_path, 1013, chunk_size=97)
    assert stamps(before) == before
    assert_whole(tmp_path, 1013)
    before = stamps(tmp_path.iterdir())
    assert run(tmp_path, 1013).complete
    assert stamps(tmp_path.iterdir()) == before


def test_the_count_shrinks_only_to_the_stored_rows(tmp_path, monkeypatch):
    before_chunk(monkeypatch, 3, lambda: sys.exit())
    with pytest.raises(SystemExit):
        run(tmp_path, 2**63 - 1)
    with pytest.raises(ValueError, match=r"count is 29, but .* holds rows up to 30"):
        run(tmp_path, 29)
    run(tmp_path, 35)
    assert_whole(tmp_path, 35)


def test_no_rows(tmp_path):
    run(tmp_path / "new" / "deep", 0)
    assert_same(pt.campaign.load(tmp_path / "new" / "deep"), TREES.sample_statistics(0, NAMES))


def test_seeds(tmp_path):
    first, second = (run(tmp_path / name, 20, seed=None).seed for name in "ab")
    assert first != second
    assert run(tmp_path / "a", 40, seed=None).seed == first
    run(tmp_path / "c", 40, seed=2**200)
    run(tmp_path / "d", 40, seed=np.uint64(7))
    for name, seed in (("a", first), ("c", 2**200), ("d", 7)):
        assert pt.campaign.status(tmp_path / name).seed == seed
        assert_same(pt.campaign.load(tmp_path / name), TREES.sample_statistics(40, NAMES, rng=seed))


PATH = pt.Tree(range(-1, 29))


@pytest.mark.parametrize(
    ("change", "reason"),
    [
        ({"family": pt.PolyaForests(29)}, "family is PolyaTrees there, not PolyaForests; size is"),
        ({"seed": 6}, r"\(seed is 5 there, not 6\)"),
        ({"names": ["width", "height"]}, "statistics is height,width there, not width,height"),
        ({"method": "exact"}, r"\(method is burnside there, not exact\)"),
        ({"method": pt.Burnside(3, PATH)}, "steps is 2 there, not 3"),
        ({"method": pt.Burnside(2, "star")}, "start is tree:.* there, not star"),
        ({"method": pt.Burnside(2, PATH.rerooted(4))}, "start is tree:.* there, not tree:"),
    ],
)
def test_other_parameters_are_refused(tmp_path, change, reason):
    arguments = {"family": TREES, "names": ["height", "width"], "seed": 5}
    arguments |= {"method": pt.Burnside(2, PATH), "directory": tmp_path}
    pt.campaign.run(count=5, **arguments)
    before = stamps(tmp_path.iterdir())
    with pytest.raises(ValueError, match=reason):
        pt.campaign.run(count=9, **arguments | change)
    assert stamps(tmp_path.iterdir()) == before


def test_the_same_method_in_other_words_is_accepted(tmp_path):
    run(tmp_path, 5, method="burnside")
    assert run(tmp_path, 9, method=pt.Burnside(pt.Burnside.default_steps(30))).done == 9


@pytest.mark.parametrize(
    ("change", "error", "message"),
    [
        ({"family": 30}, TypeError, "family is 30"),
        ({"count": -1}, ValueError, "count is -1"),
        ({"names": []}, ValueError, "at least one statistic"),
        ({"names": "girth"}, ValueError, "no statistic 'girth'"),
        ({"directory": None}, TypeError, "directory is None"),
        ({"seed": -1}, ValueError, "seed is -1"),
        ({"seed": np.random.default_rng(1)}, TypeError, "must be an integer"),
        ({"method": "quick"}, ValueError, "method is 'quick'"),
        ({"family": pt.FreeTrees(5), "method": "burnside"}, ValueError, "exact"),
        ({"method": pt.Burnside(1, pt.Tree([-1]))}, ValueError, "the start has 1 vertex"),
        ({"executor": "dask"}, TypeError, "executor is 'dask'"),
        ({"threads": 0}, ValueError, "threads is 0"),
        ({"chunk_size": 0}, ValueError, "chunk_size is 0"),
        ({"in_flight": 0.5}, ValueError, "in_flight is 0.5"),
    ],
)
def test_bad_arguments_leave_no_folder(tmp_path, change, error, message):
    arguments = {"family": TREES, "count": 5, "names": NAMES, "directory": tmp_path / "new"}
    with pytest.raises(error, match=message):
        pt.campaign.run(**arguments | change)
    assert list(tmp_path.iterdir()) == []


def test_a_folder_of_other_things_is_left_alone(tmp_path):
    (tmp_path / "thesis.tex").write_text("")
    with pytest.raises(ValueError, match=r"holds thesis\.tex and no campaign"):
        run(tmp_path)
    with pytest.raises(ValueError, match="is a file"):
        run(tmp_path / "thesis.tex")
    with pytest.raises(FileNotFoundError, match="holds no campaign"):
        pt.campaign.load(tmp_path)
    assert [path.name for path in tmp_path.iterdir()] == ["thesis.tex"]


def test_a_fingerprint_sees_the_trees_behind_a_constant_column(monkeypatch):
    huge = _experiment.Experiment(pt.PolyaTrees(2**20), "exact", ("components",), 1)
    before = huge.fingerprint(1)
    assert huge.fingerprint(2) == before
    change_stream(monkeypatch.setattr)
    assert huge.fingerprint(1) != before


def test_another_release_with_the_same_stream_resumes(tmp_path, monkeypatch):
    run(tmp_path, 50)
    monkeypatch.setattr(pt._core, "version", "99.0")
    assert run(tmp_path).release == pt.__version__
    assert_whole(tmp_path)


def test_the_bar_counts_stored_rows_across_gaps(tmp_path, monkeypatch):
    run(tmp_path)
    for path in chunk_files(tmp_path)[1::4]:
        path.unlink()
    shown = []
    monkeypatch.setattr(pt._support.progress.Progress, "reach", lambda _, done: shown.append(done))
    run(tmp_path, progress=True)
    assert shown == sorted(shown)
    assert 70 <= shown[0] <= 80
    assert shown[-1] == 100


def test_csv_reads_back_exactly(tmp_path):
    run(folder := tmp_path / "rows")
    pt.campaign.to_csv(folder, tmp_path / "rows.csv")
    read = pd.read_csv(tmp_path / "rows.csv")
    assert_same(read, pt.campaign.load(folder))
    with pytest.raises(ValueError, match="inside the campaign's folder"):
        pt.campaign.to_csv(folder, folder / "rows.csv")
    with pytest.raises(TypeError, match="open for bytes"):
        pt.campaign.to_csv(folder, io.StringIO())
    chunk_files(folder)[4].unlink()
    with pytest.raises(ValueError, match="unfinished"):
        pt.campaign.to_csv(folder, tmp_path / "short.csv")
    assert sorted(path.name for path in tmp_path.iterdir()) == ["rows", "rows.csv"]


def test_heavy_libraries_load_only_when_needed(tmp_path):
    script = """
        import sys, polyatree as pt, polyatree.cli, polyatree.campaign
        loaded = lambda: [name for name in ("pyarrow", "pandas", "dask") if name in sys.modules]
        print(loaded())
        pt.campaign.run(pt.PolyaTrees(5), 5, "height", "rows")
        pt.campaign.load("rows")["height"][0] = 0
        print(loaded())
    """
    assert run_python(script, cwd=tmp_path).splitlines() == ["[]", "['pyarrow']"]
