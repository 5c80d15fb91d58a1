"""Drawings that are large, or that lack memory."""

import io
import sys

import numpy as np
import pytest
from matplotlib.figure import Figure
from matplotlib.image import imread
from scipy.spatial import KDTree

import polyatree as pt
from polyatree._trees.layouts import place
from polyatree.plot._drawing import Drawing
from support.limits import run_with_limits
from support.shapes import path, relabeled, star


@pytest.mark.parametrize("layout", ["tidy", "radial"])
def test_a_star_has_no_more_edges_than_can_be_seen_and_few_in_each_call(layout):
    *lots, _ = pt.plot.tree(star(300_000), layout=layout, ax=Figure().subplots()).collections
    edges = [sum(len(lines) // 2 for lines in lot.get_paths()) for lot in lots]
    assert 4000 < sum(edges) < 17_000
    assert max(edges) < 150


def test_roots_that_cover_each_other_are_drawn_once():
    ax = pt.plot.tree(pt.Forest(np.full(300_000, -1)), ax=Figure().subplots())
    assert 4000 < len(ax.collections[-1].get_offsets()) < 17_000


def test_an_edge_is_left_out_only_under_one_with_nearly_the_same_ends(rng):
    bush = relabeled(pt.Tree((np.arange(30_000) - 1) // 200), rng)
    *lots, _ = pt.plot.tree(bush, layout="tidy", ax=Figure().subplots()).collections
    drawn = np.vstack([lines.vertices for lot in lots for lines in lot.get_paths()]).reshape(-1, 4)
    points = pt.plot.positions(bush, "tidy")
    edges = np.c_[points[bush.parent], points][bush.parent >= 0]
    span = np.tile(np.ptp(points, axis=0), 2)
    assert 3 * len(drawn) < len(edges)
    assert KDTree(drawn / span).query(edges / span, p=np.inf)[0].max() < 1 / 4000


def test_a_long_path_is_not_clipped_away():
    Drawing(path(5000), "radial", False, None, False, print).save(file := io.BytesIO(), "png", 30)
    inked_rows = (imread(io.BytesIO(file.getvalue())) < 1).any(axis=(1, 2))
    assert inked_rows.mean() > 0.9


def test_a_drawing_shows_progress(cli, monkeypatch):
    options = ("draw", 12_000, "--seed", 1, "--layout", "radial", "--dpi", 10, "-o", "-")
    shown = cli(*options, "--progress").err
    assert "12,000/12,000 vertices placed" in shown
    assert "12,000/12,000 vertices drawn" in shown
    assert shown.count("vertices drawn") > 1
    monkeypatch.setattr("polyatree._support.progress._QUIET_SECONDS", 0)
    monkeypatch.setattr("polyatree._support.progress._at_terminal", lambda: True)
    assert cli(*options, "--no-progress").err == ""


def test_the_force_layout_reports_and_can_be_stopped():
    def stop(share):
        assert 0 <= share < 1
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        place(star(10**6)._handle, "force", False, stop)


@pytest.mark.skipif(sys.platform != "linux", reason="uses /proc and rlimits")
def test_a_picture_is_refused_with_a_need_that_is_enough():
    output = run_with_limits("""
        import io, sys
        with_stated_need(2e7, importlib.import_module, "polyatree.plot")
        from polyatree.plot._drawing import Drawing

        def draw(tree, dpi):
            Drawing(tree, "radial", False, None, False, print).save(io.BytesIO(), "png", dpi)

        with_stated_need(1e7, draw, pt.PolyaTrees(100).sample(rng=1), 200)
        attempt(2e8, draw, pt.Tree(np.arange(-1, 100).clip(max=0)), 1200)
        attempt(2e8, draw, pt.Tree(np.arange(-1, 2 * 10**6)), 10)
        print("scipy" in sys.modules)
    """)
    assert output[:4] == ["refused", "done"] * 2
    assert output[4].startswith("drawing 101 vertices on 14")
    assert output[5].startswith("drawing 2000001 vertices needs ")
    assert output[6] == "False"


def test_a_failed_allocation_in_matplotlib_is_put_in_words(monkeypatch):
    def fail(*_, **__):
        raise MemoryError("std::bad_alloc")

    monkeypatch.setattr(Figure, "savefig", fail)
    with pytest.raises(MemoryError, match="the picture needs more memory"):
        Drawing(star(3), None, False, None, False, print).save(io.BytesIO(), "png", 10)
