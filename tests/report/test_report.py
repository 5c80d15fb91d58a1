"""The report: its page, and that its verdicts follow the data."""

import copy
import csv
import html
import re

import numpy as np
import pytest
from scipy import stats

import polyatree as pt
from polyatree.report import _distances, _large, _mixing, _plan, _samplers
from polyatree.report._checks import Checks, p_against_law, p_against_sample
from polyatree.report._page import Page
from polyatree.report._progress import Meter
from polyatree.report._study import DEFAULT_CHAIN, EXACT, PAPER_CHAIN, Study

SMALL = _plan.Plan(
    polya={30: 4000, 100: 4000, 400: 1000},
    large={10_000: 1000},
    main_size=100,
    degree_size=400,
    burnside_trees=1000,
    shape_size=6,
    shape_trees=4000,
    chains={100: 200, 30_000: 24},  # With 8, the bias at 30,000 shows for only some seeds.
    greatest_exact_height=100,
)


def studied(plan, threads=None):
    study = Study(plan, 1, threads)
    study.run(Meter(study.seconds, False))
    return study


@pytest.fixture(scope="module")
def shared_study():
    return studied(SMALL)


@pytest.fixture
def study(shared_study):
    twin = copy.copy(shared_study)
    for name in ("polya", "large", "burnside", "chains"):
        setattr(twin, name, copy.deepcopy(getattr(shared_study, name)))
    return twin


@pytest.fixture
def verdicts(tmp_path, monkeypatch):
    """The tone and finding of each verdict of a section. Its pictures are not rendered."""
    monkeypatch.setattr("matplotlib.figure.Figure.savefig", lambda *_, **__: None)

    def of(section, study):
        page = Page(tmp_path)
        section(page, study, Checks.of(study))
        text = page.save("", "").read_text("utf-8")
        return re.findall(r'class="verdict (\w+)"><strong>(.*?)<', plain(text))

    return of


def plain(text):
    return html.unescape(text).replace("\xa0", " ")


def test_the_command_writes_one_page_with_its_figures_and_data(cli, tmp_path, monkeypatch, study):
    monkeypatch.setattr(_plan, "DEFAULT", SMALL)
    folder = tmp_path / "new" / "report"
    done = cli("report", "-o", folder, "--seed", 1, "--threads", 1, "--progress")
    assert (done.status, done.out) == (0, f"{folder / 'index.html'}\n")
    assert "100%" in done.err

    page = (folder / "index.html").read_text("utf-8")
    files = {path.relative_to(folder).as_posix() for path in folder.glob("*/*")}
    assert set(re.findall(r'href="([^#"]+)"', page)) == files
    assert set(re.findall(r'href="#(.+?)"', page)) <= set(re.findall(r' id="(.+?)"', page))
    pictures = [name for name in files if name.endswith(".png")]
    assert re.findall(r'src="(.{14})', page) == ["data:image/png"] * len(pictures)
    assert not re.search(r"\b(nan|inf|None)\b", re.sub(r'src=".*?"', "", page))
    assert "verdict fails" not in page
    assert re.findall(r"<dt.*?>(.*?)<", page) == ["Agrees", "Differs", "Fault"]

    # The data are those of the same seed on any number of threads, and the page describes them.
    with (folder / "data" / "polya_100.csv").open() as file:
        heights = [int(row["height"]) for row in csv.DictReader(file)]
    assert heights == study.polya[100]["height"].tolist()
    gap = 100 * (1 - np.mean(heights) / pt.theory.limit_law(pt.PolyaTrees(100), "height").mean())
    assert f"mean height is {gap:.1f}% below the limit's: an effect of finite n" in plain(page)


def test_mistakes_are_refused_before_any_work(cli, tmp_path):
    (tmp_path / "file").touch()
    for arguments, words in [
        (("-o", tmp_path / "file"), "is a file"),
        (("-o", tmp_path / "file" / "below", "--seed", 1), "Not a directory"),
        (("-o", "-"), "standard output"),
        (("-o", tmp_path / "new", "--threads", 0), "--threads is 0"),
    ]:
        done = cli("report", *arguments)
        assert done.status != 0
        assert words in done.err
        assert done.err.count("\n") == 1
    assert not (tmp_path / "new").exists()


def test_right_samplers_pass_and_the_papers_setting_fails_at_large_n(study, verdicts):
    checks = Checks.of(study)
    assert checks.threshold * len(checks) == pytest.approx(0.001)
    assert {(check.sampler, check.n) for check in checks.failed()} == {(PAPER_CHAIN, 30_000)}
    paper, default = verdicts(_mixing.mixing, study)
    assert paper == ("departs", f"The paper's {PAPER_CHAIN} leave a clear bias at n = 30,000.")
    assert default[0] == "agrees"


def test_a_wrong_exact_sampler_is_blamed_and_finite_size_is_not(study, verdicts):
    study.polya[100]["height"] = study.cayley[100]["height"]
    assert [check.statistic for check in Checks.of(study).failed(sampler=EXACT)] == ["height"]
    assert [tone for tone, _ in verdicts(_samplers.samplers, study)] == ["fails", "agrees"]
    tone, finding = verdicts(_distances.height, study)[0]
    assert tone == "fails"
    assert "a sampler is at fault" in finding


def test_a_correction_that_stops_holding_is_reported(study, verdicts):
    study.large[10_000]["width"] += 10
    height, width, path_length = verdicts(_large.large_trees, study)
    assert height[0] == path_length[0] == "agrees"
    assert width == ("departs", "A gap of 0.5 n^¼ in the mean width does not fit at n = 10,000.")


def test_a_chain_that_mixes_too_slowly_is_reported(study, verdicts):
    chains = study.chains[30_000, "cayley"]
    for name, values in chains.items():
        chains[name] = values[:, np.arange(values.shape[1]) // 5]
    assert Checks.of(study).failed(sampler=DEFAULT_CHAIN)
    tone, finding = verdicts(_mixing.mixing, study)[1]
    assert tone == "fails"
    assert finding.endswith("too few at n = 30,000.")


def test_the_tests_hold_their_level_and_have_power(rng):
    law = stats.poisson(3)
    against_law = [p_against_law(rng.poisson(3, 2000), law) for _ in range(300)]
    against_sample = [p_against_sample(*np.split(rng.poisson(3, 3000), [500])) for _ in range(300)]
    for values in (against_law, against_sample):
        assert stats.kstest(values, "uniform").pvalue > 1e-5
    assert p_against_law(rng.poisson(3.1, 30_000), law) < 1e-8
    assert p_against_sample(rng.poisson(3.15, 30_000), rng.poisson(3, 30_000)) < 1e-8


def test_a_geometric_decay_is_recovered_from_above_the_noise(rng):
    bias = -100 * 0.6 ** np.arange(30) + rng.normal(0, 0.002, 30)
    decay = _mixing.decay_of(bias, 0.02)
    assert decay.rate == pytest.approx(0.6, abs=0.01)
    assert decay.steps_needed() in (18, 19)  # 100 * 0.6^18.03 = 0.01
    assert _mixing.decay_of(rng.normal(0, 0.02, 30), 0.02) is None
