"""What the plots put on their axes, and what a notebook shows."""

import io
from xml.etree import ElementTree

import matplotlib as mpl
import numpy as np
import pytest
from matplotlib.figure import Figure
from matplotlib.path import Path
from matplotlib.texmanager import TexManager
from scipy import stats

import polyatree as pt
from support.commands import run_python
from support.shapes import complete_binary, path, relabeled, star

SVG = "{http://www.w3.org/2000/svg}"


@pytest.fixture
def ax():
    return Figure().subplots()


def edge_paths(ax):
    """The last collection has the dots."""
    return [lines for edges in ax.collections[:-1] for lines in edges.get_paths()]


def rounded(points):
    return [tuple(point) for point in np.round(points, 6).tolist()]


@pytest.mark.parametrize("layout", ["tidy", "radial", "force"])
@pytest.mark.parametrize("family", [pt.PolyaTrees(1), pt.PolyaTrees(90), pt.PolyaForests(6000)])
def test_every_edge_is_drawn_once(ax, rng, family, layout):
    member = relabeled(family.sample(rng=rng), rng)
    assert pt.plot.tree(member, layout=layout, ax=ax) is ax
    drawn = []
    for lines in edge_paths(ax):
        starts = lines.codes == Path.MOVETO
        drawn += rounded(np.c_[lines.vertices[starts], lines.vertices[np.roll(starts, -1)]])
    points = pt.plot.positions(member, layout)
    edges = np.c_[points[member.parent], points][member.parent >= 0]
    assert sorted(drawn) == sorted(rounded(edges))
    assert ax.viewLim.count_contains(points) == len(member)
    ax.figure.savefig(io.BytesIO(), dpi=30)


def test_the_default_layout_follows_size_and_shape():
    for tree, layout in [
        (star(400), "tidy"),
        (path(401), "force"),
        (complete_binary(999), "radial"),
    ]:
        assert np.array_equal(pt.plot.positions(tree), pt.plot.positions(tree, layout))


@pytest.mark.parametrize("family", [pt.PolyaTrees(150), pt.PolyaForests(150)])
def test_each_orbit_has_its_colour_and_fixed_vertices_share_one(ax, family):
    member = family.sample(rng=1)
    colours = rounded(pt.plot.tree(member, orbits=True, ax=ax).collections[-1].get_facecolors())
    whole = member.with_root() if isinstance(member, pt.Forest) else member
    orbit = pt.automorphism_partition(whole)[-150:]
    classes = np.where(np.bincount(orbit)[orbit] > 1, orbit, -1).tolist()
    assert (
        len(set(zip(classes, colours, strict=True))) == len(set(classes)) == len(set(colours)) > 5
    )


def test_names_are_shown_as_text_on_rows_of_their_own(ax):
    names = [None, "$\\frac$", "inner", "a\nb", "x" * 99]
    pt.plot.tree(pt.Tree([-1, 0, 0, 2, 2], names), ax=ax).figure.savefig(io.BytesIO(), dpi=30)
    assert [text.get_text() for text in ax.texts] == ["$\\frac$", "inner", "a b", "x" * 39 + "…"]
    assert [ax.texts[leaf].get_position()[1] for leaf in (0, 2, 3)] == pytest.approx(
        [0, -13.5, -27]
    )


@pytest.mark.parametrize("spacing", [1, 2, 7])
@pytest.mark.parametrize("distinct", [9, 240, 5040])
def test_evenly_spread_integers_give_even_bars(ax, distinct, spacing):
    values = np.repeat(3 + spacing * np.arange(distinct), 100)
    heights, edges, _ = pt.plot.histogram(values, ax=ax).patches[0].get_data()
    assert np.allclose(heights[:-1], 1 / (distinct * spacing))
    assert heights @ np.diff(edges) == pytest.approx(1)


def test_laws_are_on_the_scale_of_the_bars(ax, rng):
    laws = {"discrete": stats.poisson(10**4), "continuous": stats.norm(10**4, 100)}
    pt.plot.histogram(rng.poisson(10**4, 10**5), laws, name="path_length", ax=ax)
    heights, edges, _ = ax.patches[0].get_data()
    dots, curve = ax.lines
    assert edges[1] - edges[0] > 1
    assert np.allclose(dots.get_ydata(), heights, atol=4e-4)
    assert np.allclose(np.interp(dots.get_xdata(), *curve.get_data()), dots.get_ydata(), atol=4e-5)
    assert [text.get_text() for text in ax.get_legend().texts] == ["sample", *laws]
    assert (ax.get_xlabel(), ax.get_ylabel()) == ("path length", "density")


@pytest.mark.parametrize("values", [[5], [2.5, 2.5], [0.1, 7.3], [1, 10**15], np.uint8([0, 255])])
def test_odd_samples_are_all_counted(ax, values):
    heights, edges, _ = pt.plot.histogram(values, ax=ax).patches[0].get_data()
    assert edges[0] <= min(values) <= max(values) <= edges[-1]
    assert heights @ np.diff(edges) == pytest.approx(1)


def test_qq_shows_a_change_of_scale_as_a_slope(ax, rng):
    values = rng.normal(size=50_000)
    pt.plot.qq(2 * values, values, ax=ax)
    x, y = ax.lines[0].get_data()
    assert np.allclose(y, 2 * x)
    pt.plot.qq([9, 3], stats.uniform(), ax=ax)
    assert ax.lines[2].get_xydata().tolist() == [[0.25, 3], [0.75, 9]]


def test_a_profile_stands_beside_its_limit(ax):
    family = pt.PolyaTrees(100)
    tree = family.sample(rng=1)
    seen, limit = pt.plot.profile(tree, family, ax=ax).lines
    assert np.array_equal(seen.get_ydata(), pt.stats.profile(tree))
    assert np.allclose(limit.get_ydata(), pt.theory.limit_profile(family, seen.get_xdata()))


def test_mixing_shows_means_or_the_bias_until_it_is_noise(ax):
    chains = np.tile([18, 14, 10.2, 12], (100, 1))
    means, truth = pt.plot.mixing(chains, [9, 11], ax=ax).lines
    assert np.allclose(means.get_ydata(), chains[0])
    assert truth.get_ydata()[0] == 10
    ax.clear()
    clear, faint = pt.plot.mixing(chains, stats.norm(10, 2), bias=True, ax=ax).lines
    assert clear.get_ydata().tolist() == [4, 2]
    assert np.allclose(faint.get_ydata(), [2, 0.1, 1])


@pytest.mark.parametrize(
    ("call", "error", "words"),
    [
        (lambda: pt.plot.tree([-1, 0]), TypeError, "must be a Tree or a Forest"),
        (lambda: pt.plot.tree(star(3), layout="x"), ValueError, "'tidy', 'radial' or 'force'"),
        (lambda: pt.plot.tree(star(3), labels="ab"), ValueError, "labels has length 2"),
        (lambda: pt.plot.tree(star(5002), labels=True), ValueError, "at most 5000 leaves"),
        (lambda: pt.plot.tree(star(3), ax=1), TypeError, "ax is 1"),
        (lambda: pt.plot.histogram([]), ValueError, "not be empty"),
        (lambda: pt.plot.histogram([1, np.nan]), ValueError, "holds nan"),
        (lambda: pt.plot.histogram({"height": [1]}), TypeError, "array of numbers"),
        (lambda: pt.plot.histogram([1], "normal"), TypeError, "SciPy distributions"),
        (lambda: pt.plot.profile([1], pt.FreeTrees(3)), ValueError, "PolyaTrees"),
        (lambda: pt.plot.mixing([1, 2]), ValueError, "2 dimensions"),
        (lambda: pt.plot.mixing([[1, 2]], bias=True), ValueError, "needs exact"),
    ],
)
def test_mistakes_are_explained(call, error, words):
    with pytest.raises(error, match=words):
        call()


def test_notebooks_need_no_library_and_plots_no_display(tmp_path, monkeypatch):
    for name in ("DISPLAY", "WAYLAND_DISPLAY", "MPLBACKEND"):
        monkeypatch.delenv(name, raising=False)
    script = """
        import sys, polyatree as pt
        tree = pt.Tree([-1, 0])
        print(tree._repr_svg_()[:4], "matplotlib" in sys.modules)
        pt.plot.tree(tree).figure.savefig("tree.png")
    """
    assert run_python(script, cwd=tmp_path) == "<svg False\n"
    assert (tmp_path / "tree.png").read_bytes().startswith(b"\x89PNG")


@pytest.mark.parametrize(
    ("member", "texts"),
    [
        (pt.Tree([-1]), ["0"]),
        (pt.Forest([2, -1, -1]), ["0", "1", "2"]),
        (pt.Tree([-1, 0, 0], ["<b>&", None, "\0Pólya"]), ["<b>&", " Pólya"]),
        (star(300), []),
    ],
)
def test_a_notebook_gets_well_formed_svg(member, texts):
    svg = ElementTree.fromstring(member._repr_svg_())
    assert [text.text for text in svg.iter(SVG + "text")] == texts
    dots = {(float(dot.get("cx")), float(dot.get("cy"))) for dot in svg.iter(SVG + "circle")}
    assert len(dots) == len(member)
    assert all(
        0 < x < float(svg.get("width")) and 0 < y < float(svg.get("height")) for x, y in dots
    )
    assert next(svg.iter(SVG + "path")).get("d").count("M") == (member.parent >= 0).sum()


def test_a_notebook_gets_no_picture_of_a_large_tree():
    assert star(301)._repr_svg_() is None


@pytest.mark.parametrize("name", [r"$\x", r"\input{a} $\frac$ 5%_#"])
def test_names_reach_neither_tex_nor_mathtext(name, monkeypatch):
    for method in ("make_tex", "get_text_width_height_descent"):
        monkeypatch.setattr(TexManager, method, lambda *_: pytest.fail("TeX was asked"))
    with mpl.rc_context({"text.usetex": True, "svg.fonttype": "none"}):
        ax = pt.plot.tree(pt.Tree([-1, 0], [name, name]), ax=Figure().subplots())
        ax.figure.savefig(file := io.BytesIO(), format="svg")
    texts = ElementTree.fromstring(file.getvalue()).iter(f"{SVG}text")
    assert [text.text for text in texts] == [name, name]
