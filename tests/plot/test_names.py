"""Drawings with names, and to scale."""

import itertools

import matplotlib.pyplot as plt
import numpy as np
import pytest

import polyatree as pt


@pytest.fixture(autouse=True)
def _figures():
    plt.switch_backend("agg")
    yield
    plt.close("all")


def named(leaves):
    shape = pt.YuleTrees(leaves).sample(rng=1)
    names = [f"Velia specimen {v}" if v < leaves else str(v % 100) for v in range(len(shape))]
    return pt.Tree(shape.parent, names, np.linspace(1, 2, len(shape)))


def assert_apart_and_inside(ax):
    boxes = sorted((text.get_window_extent() for text in ax.texts), key=lambda box: box.y0)
    for index, box in enumerate(boxes):
        near = itertools.takewhile(lambda other, top=box.y1: other.y0 < top, boxes[index + 1 :])
        assert not any(box.padded(-0.08 * box.height).overlaps(other) for other in near)
        assert all(ax.figure.bbox.contains(*corner) for corner in box.corners())


@pytest.mark.parametrize("leaves", [30, 700])
def test_every_name_has_room(leaves):
    ax = pt.plot.tree(named(leaves))
    assert [text.get_text() for text in ax.texts] == list(named(leaves).names)
    assert_apart_and_inside(ax)


def test_columns_are_as_wide_as_their_names():
    [tree] = pt.io.loads(
        "(((((Velia)Velioideae)Veliaceae)Veliales,(Tornus)Tornaceae,A_long_name_of_a_leaf)Quillopsida)Top;"
    )
    ax = pt.plot.tree(tree)
    assert len(ax.texts) == len(tree)
    assert_apart_and_inside(ax)


def test_radial_names_point_away_from_the_centre_and_are_upright():
    tree = named(200)
    ax = pt.plot.tree(tree, layout="radial", labels=[*tree.names[:200], *[None] * 199])
    assert len(ax.texts) == 200
    for text in ax.texts:
        x, y = text.get_position()
        assert np.tan(np.radians(text.get_rotation())) == pytest.approx(y / x)
        assert np.cos(np.radians(text.get_rotation())) >= 0
        assert text.get_horizontalalignment() == ("left" if x > 0 else "right")


def test_what_is_left_out_is_told():
    with pytest.warns(UserWarning, match=r"\d+ of 399 labels are left out"):
        assert len(pt.plot.tree(named(200), layout="force", labels=True).texts) < 399
    with pytest.warns(
        UserWarning, match="names are left out, since labels fit at most 5000 leaves"
    ):
        assert len(pt.plot.tree(named(5001)).texts) == 0


def test_a_missing_glyph_gets_one_notice(cli, tmp_path):
    (tmp_path / "a.nwk").write_text("(('\U00018b00\U00018b01',Velia),Tornus);", "utf-8")
    done = cli("draw", tmp_path / "a.nwk", "-o", tmp_path / "a.png")
    assert done.err.splitlines()[0].startswith(
        "polyatree: no installed font has 2 of the characters"
    )
    assert (done.status, done.err.count("\n")) == (0, 2)


@pytest.mark.parametrize("layout", ["tidy", "radial"])
def test_to_scale(layout):
    [tree] = pt.io.loads("((a:1,b:3):2,c:0.5);")
    ax = pt.plot.tree(tree, layout=layout, to_scale=True)
    dots = next(each for each in ax.collections if len(each.get_offsets()) == 5).get_offsets()
    reach = dots[:, 0] if layout == "tidy" else np.hypot(*dots.T)
    unit = np.ptp(ax.lines[0].get_xdata()) / float(ax.texts[-1].get_text())
    assert np.asarray(reach / unit) == pytest.approx([0, 2, 3, 5, 0.5])
    with pytest.raises(ValueError, match="no branch lengths"):
        pt.plot.tree(pt.Tree([-1, 0]), layout=layout, to_scale=True)
