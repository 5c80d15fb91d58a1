"""The options that bound degrees and sizes, in every command that takes a family."""

import pytest

import polyatree as pt

CASES = [
    (["--max-children", 2], pt.PolyaTrees(21, max_children=2)),
    (["--children", "0,2-"], pt.PolyaTrees(21, children="0,2-")),
    (["--family", "free", "--max-degree", 4], pt.FreeTrees(21, max_degree=4)),
    (["--family", "free", "--degrees", "1,3-"], pt.FreeTrees(21, degrees="1,3-")),
    (
        ["--family", "forest", "--children", "0,2", "--max-size", 7],
        pt.PolyaForests(21, children={0, 2}, max_size=7),
    ),
]


@pytest.mark.parametrize(("options", "family"), CASES, ids=repr)
def test_commands_use_the_family_of_python(cli, tmp_path, options, family):
    assert cli("count", 21, *options).out == f"{family.count()}\n"
    drawn = cli("sample", 21, "--seed", 1, *options).out
    assert list(map(int, drawn.split())) == family.sample(rng=1).parent.tolist()

    leaves = family.sample_statistics(9, "leaves", rng=1)["leaves"].tolist()
    shared = (21, "--count", 9, "--seed", 1, "-s", "leaves", *options)
    assert cli("stats", *shared).out.split() == ["leaves", *map(str, leaves)]
    cli("campaign", *shared, "-d", tmp_path / "campaign")
    assert pt.campaign.status(tmp_path / "campaign").family == family


def test_a_drawing_is_of_a_member(cli, tmp_path):
    cli("sample", 30, "--max-children", 2, "--seed", 1, "-o", tmp_path / "tree.txt")
    cli("draw", tmp_path / "tree.txt", "-o", tmp_path / "read.png")
    cli("draw", 30, "--max-children", 2, "--seed", 1, "-o", tmp_path / "drawn.png")
    assert (tmp_path / "drawn.png").read_bytes() == (tmp_path / "read.png").read_bytes()


def test_a_file_is_compared_with_members_and_must_hold_them(cli, tmp_path):
    (file := tmp_path / "tree.nwk").write_text("((,),(,,),);")
    options = ("describe", file, "--compare", "--seed", 1)
    assert cli(*options, "--children", "0,2-").out != cli(*options).out
    done = cli(*options, "--max-children", 2)
    assert done.status == 2
    assert "tree 1 is not among PolyaTrees(9, max_children=2)" in done.err


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["--max-degree", 4], "--max-degree belongs to --family free, not to --family polya"),
        (["--family", "free", "--children", "0,2"], "belongs to --family polya or forest"),
        (["--children", "0,2"], "the nearest sizes that have one are 9 and 11"),
        (["--children", "two"], "numbers and ranges between commas"),
        (["--max-children", 2, "--steps", 5], "does not keep to a constraint"),
    ],
)
def test_mistakes(cli, options, message):
    done = cli("sample", 10, *options)
    assert message in done.err
    assert (done.status, done.out) == (2, "")
