"""The stored format. The folders in data/ are never made again: each must always open."""

import hashlib
import json
import shutil
from pathlib import Path

import pandas as pd
import pytest

import polyatree as pt
from support.campaigns import assert_same, change_stream, chunk_files, run

STORED = Path(__file__).parent / "data"


def test_version_1_opens_whatever_the_stream(monkeypatch, cli):
    change_stream(monkeypatch.setattr)
    folder, rows = STORED / "v1-exact", STORED / "v1-exact.csv"
    expected = pd.read_csv(rows)
    assert_same(pt.campaign.load(folder), {name: expected[name].to_numpy() for name in expected})
    pd.testing.assert_frame_equal(pd.read_parquet(folder), expected, check_exact=True)
    assert cli("campaign", "-d", folder, "-o", "-").out == rows.read_text()
    names = ("height", "mean_distance")
    described = pt.campaign.Status(pt.BinaryTrees(20), "exact", names, 2**70, 7, 7, "0.1.0")
    assert pt.campaign.status(folder) == described


def test_version_1_can_be_extended_if_the_stream_is_the_same(tmp_path):
    """A chain of no steps stays at its start in every release, so this pins no random value."""
    folder = shutil.copytree(STORED / "v1-start", tmp_path / "rows")
    found = pt.campaign.status(folder)
    assert found.method == pt.Burnside(0, pt.Tree([-1, 0, 0, 2]))
    pt.campaign.run(found.family, 5, found.names, folder, seed=found.seed, method=found.method)
    assert len(chunk_files(folder)) == 2
    assert pt.campaign.load(folder)["height"].tolist() == [2] * 5


def test_a_newer_version_is_refused(tmp_path):
    newer = {"format": "polyatree campaign", "version": 3, "release": "7.0"}
    (tmp_path / "_campaign.json").write_text(json.dumps(newer))
    for call in (pt.campaign.load, pt.campaign.status, run):
        with pytest.raises(ValueError, match=r"version 3 .* from polyatree 7\.0, .* upgrade"):
            call(tmp_path)


def test_the_checksums_are_as_documented(tmp_path):
    def digest(fields):
        text = json.dumps(fields, sort_keys=True, separators=(",", ":"))
        return hashlib.sha256(text.encode()).hexdigest()

    run(tmp_path, 15)
    manifest = json.loads((tmp_path / "_campaign.json").read_text())
    assert manifest.pop("checksum") == digest(manifest)
    assert manifest["release"] == pt.__version__
    key = digest({name: manifest[name] for name in ("parameters", "stream")})
    for path, (first, rows) in zip(chunk_files(tmp_path), [(0, 10), (10, 5)], strict=True):
        checksum = hashlib.sha256(f"{key}-{first}-{rows}-".encode() + path.read_bytes()).hexdigest()
        assert path.name == f"rows-{first:019}-{rows}-{checksum[:16]}.parquet"
