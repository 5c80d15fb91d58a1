"""Output is never lost or put in the wrong place with status 0."""

import codecs
import gzip
import io
import os
import shlex
import subprocess
import sys
import tempfile
from pathlib import Path

import pytest

import polyatree as pt
from support.commands import POLYATREE

linux_only = pytest.mark.skipif(sys.platform != "linux", reason="uses bash, ulimit and /dev")


@pytest.fixture(autouse=True)
def _scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def shell(script):
    prelude = f'polyatree() {{ {shlex.join(POLYATREE)} "$@"; }}; export PYTHONDONTWRITEBYTECODE=1; '
    return subprocess.run(["bash", "-c", prelude + script], capture_output=True, text=True)


@linux_only
@pytest.mark.parametrize(
    "script",
    [
        "ulimit -f 1; PYTHONUNBUFFERED=1 polyatree sample 1000 --seed 1 >f",
        "ulimit -f 1; PYTHONUNBUFFERED=1 polyatree stats 9 --count 200 --seed 1 >f",
        "polyatree cmake-dir >/dev/full",
        "polyatree cmake-dir >&-",
    ],
)
def test_a_write_that_falls_short_is_an_error(script):
    done = shell(script)
    assert (done.returncode, done.stderr.count("\n")) == (1, 1), done.stderr


class Trickle(io.RawIOBase):
    """Takes a few bytes at a time, as a pipe does when a signal interrupts a write."""

    def __init__(self):
        self.taken = b""

    def writable(self):
        return True

    def write(self, data):
        self.taken += bytes(data[:7])
        return len(data[:7])


def test_short_writes_are_repeated():
    trees = pt.PolyaTrees(50).sample_many(9, rng=1)
    for format, wrap in (("npy", lambda raw: raw), ("newick", io.TextIOWrapper)):
        pt.io.write(trees, file := wrap(raw := Trickle()), format)
        pt.io.write(trees, whole := io.BytesIO(), format)
        assert (raw.taken, file.closed) == (whole.getvalue(), False)
    pt.campaign.run(pt.PolyaTrees(2), 9, "height", "rows", seed=1)
    pt.campaign.to_csv("rows", raw := Trickle())
    assert raw.taken == b"height\n" + b"1\n" * 9


def test_any_file_that_is_open_for_text():
    tree = pt.Tree([-1, 0], ["é", "b"])
    for kind in (tempfile.NamedTemporaryFile, tempfile.SpooledTemporaryFile):
        with kind(mode="w+", encoding="utf-8") as file:
            pt.io.write(tree, file, "newick")
            file.seek(0)
            assert file.read() == "(b)'é';\n"
            with pytest.raises(TypeError, match="open for bytes"):
                pt.io.write(tree, file, "npy")
    pt.io.write(tree, codecs.getwriter("latin-1")(data := io.BytesIO()), "newick")
    assert data.getvalue() == b"(b)'\xe9';\n"


@linux_only
def test_a_descriptor_is_written_where_it_stands():
    sample = "polyatree sample 2 --seed 1 -o"
    script = (
        f"echo old >log; ln -s /dev/fd/3 link; {sample} /dev/stdout >>log; {sample} link 3>>log"
    )
    assert shell(script).stderr == ""
    assert Path("log").read_text() == "old\n-1 0\n-1 0\n"


@pytest.mark.parametrize(
    ("command", "words"),
    [
        ("describe t.nwk -o t.nwk", "same file as the input"),
        ("describe t.nwk -o link.nwk", "same file as the input"),
        ("draw t.nwk -o t.nwk --format svg", "same file as the input"),
        ("convert t.nwk t.nwk --no-lengths", "would lose a part"),
        ("convert link.nwk t.nwk --to parens", "dropped names"),
        ("sample 5 --seed 1 -o locked.nwk", "write-protected"),
        ("sample 5 --seed 1 -o new/", "names a folder"),
    ],
)
def test_a_file_is_kept(cli, command, words):
    for name in ("t.nwk", "locked.nwk"):
        Path(name).write_text("(a:1,b);")
    Path("locked.nwk").chmod(0o444)
    os.link("t.nwk", "link.nwk")
    done = cli(*command.split())
    assert (done.status != 0, words in done.err) == (True, True), done.err
    assert [path.read_text() for path in Path().iterdir()] == ["(a:1,b);"] * 3


@linux_only
def test_a_standard_stream_can_be_the_input_too():
    Path("t").write_text("(a,b);")
    for script in ("convert t --to newick >>t", "describe - -o t <t"):
        assert "same file as the input" in shell(f"polyatree {script}").stderr
    assert Path("t").read_text() == "(a,b);"


def test_a_file_is_converted_in_place_if_nothing_is_lost(cli):
    Path("t.nwk").write_text("(a, b)r;")
    assert cli("convert", "t.nwk", "t.nwk", "--root", "a").status == 0
    assert Path("t.nwk").read_text() == "((b)r)a;\n"


@pytest.mark.parametrize(
    ("command", "note"),
    [
        ("sample 5 --seed 1 -o x.json", "x.json holds parent arrays"),
        ("sample 5 --seed 1 -o x.png", "x.png holds parent arrays"),
        ("sample 5 --seed 1 -o x.txt", ""),
        ("sample 5 --seed 1 -o x.tree --format newick", ""),
        ("stats 5 --seed 1 -o x.parquet", "x.parquet holds CSV"),
        ("stats 5 --seed 1 -o x.csv", ""),
        ("describe t.nwk -o x.csv", "for want of --csv"),
        ("describe t.nwk -o x.csv --csv", ""),
        ("count 5 -o x.xlsx", "x.xlsx holds text"),
    ],
)
def test_a_misleading_extension_gets_a_note(cli, command, note):
    Path("t.nwk").write_text("(a,b);")
    done = cli(*command.split())
    assert (done.status, note in done.err, bool(done.err)) == (0, True, bool(note))


def test_a_table_is_compressed_if_its_name_says_so(cli):
    cli("stats", 5, "--seed", 1, "-o", "x.csv.gz")
    assert gzip.decompress(Path("x.csv.gz").read_bytes()) == cli("stats", 5, "--seed", 1).data


@pytest.mark.parametrize("command", ["convert t.nwk t.csv", "describe t.nwk"])
def test_reading_shows_progress(cli, command):
    Path("t.nwk").write_text("(a,b);")
    assert "6/6 bytes" in cli(*command.split(), "--progress").err
