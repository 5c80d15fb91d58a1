"""What each release offered still works, and what it stored still opens."""

import json
import pickle
import pickletools
import shutil
from pathlib import Path

import numpy as np
import pytest
import record

import polyatree as pt
from support.campaigns import change_stream, chunk_files, stamps

RELEASES = sorted(path.parent for path in Path(__file__).parent.glob("*/interface.json"))


@pytest.fixture(params=RELEASES, ids=lambda folder: folder.name)
def release(request):
    return request.param


def answers(release, key):
    return json.loads((release / "answers.json").read_text())[key]


def test_every_name_parameter_and_flag_is_kept(release, cli):
    now = record.interface(lambda *command: cli(*command, "--help").out)
    for name, before in json.loads((release / "interface.json").read_text()).items():
        assert name in now
        for key, (position, optional, named) in before.items():
            new_position, still_optional, still_named = now[name][key]
            assert position in (None, new_position), (name, key)
            assert still_optional >= optional, (name, key)
            assert still_named >= named, (name, key)
        required = {key for key, (_, optional, _) in now[name].items() if not optional}
        assert not before or required <= set(before), name


def test_pickled_values_load(release):
    values, batch, parents = pickle.loads((release / "objects.pickle").read_bytes())
    assert values == record.values()
    assert values[1].names == ("r", None, "é")
    assert batch.parent.tolist() == parents


def test_pickled_functions_classes_and_results_load(release):
    exports, stored = pickle.loads((release / "results.pickle").read_bytes())
    del exports["pt.__version__"]
    assert exports.items() <= record.exports().items()
    now = record.results()
    assert list(stored["forests"]) == list(now["forests"])
    assert (stored["status"].method, stored["status"].complete) == (now["status"].method, True)
    assert isinstance(stored["status"].origins, tuple)
    assert stored["constants"] == now["constants"]
    assert stored["fit"].sigma == pytest.approx(now["fit"].sigma, rel=1e-4)
    for old, new in zip(stored["laws"], now["laws"], strict=True):
        assert old.cdf(range(30)) == pytest.approx(new.cdf(range(30)))


def test_new_pickles_name_only_public_paths():
    with pytest.raises(pt.InputError) as caught:
        pt.io.loads("-1 -1")
    error = caught.value.with_traceback(None)  # Once Dask is loaded, pickle would store that.
    batch = pt.FreeTrees(9).sample_many(3)
    data = pickle.dumps(
        (
            record.exports(),
            record.values(),
            record.results(),
            batch,
            error,
            pt.Tree.rerooted,
            pt.Family.sample,
            pt.Burnside.default_steps,
        )
    )
    texts = {text for _, text, _ in pickletools.genops(data) if isinstance(text, str)}
    named = {text for text in texts if text.startswith("polyatree")}
    assert named == {f"polyatree{suffix}" for suffix in record.MODULES}


@pytest.mark.parametrize("extension", record.EXTENSIONS)
def test_files_open(release, extension):
    found = pt.io.read(release / f"trees.{extension}")
    assert list(map(pt.canonical_form, found)) == list(map(pt.canonical_form, record.TREES))


def test_canonical_forms_stay(release):
    for parent, rooted, unrooted in answers(release, "forms"):
        assert pt.canonical_form(pt.Tree(parent)) == rooted
        assert pt.canonical_form(pt.Tree(parent), rooted=False) == unrooted


@pytest.mark.parametrize("other_stream", [False, True])
def test_a_campaign_opens_unchanged_and_grows(release, other_stream, tmp_path, monkeypatch):
    if other_stream:
        change_stream(monkeypatch.setattr)
    folder = shutil.copytree(release / "campaign", tmp_path / "campaign")
    rows, files, chunks = answers(release, "rows"), stamps(folder.iterdir()), chunk_files(folder)
    assert {name: column.tolist() for name, column in pt.campaign.load(folder).items()} == rows
    assert pt.campaign.status(folder).complete
    assert stamps(folder.iterdir()) == files

    pt.campaign.run(count=90, directory=folder, **record.CAMPAIGN)
    assert stamps(chunks).items() <= files.items()
    family, names, seed = record.CAMPAIGN.values()
    fresh = family.sample_statistics(90, names, rng=seed)
    for name, column in pt.campaign.load(folder).items():
        assert np.array_equal(column, [*rows[name], *fresh[name][60:]])
