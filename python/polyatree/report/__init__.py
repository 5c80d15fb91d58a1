"""The study behind `polyatree report`. The command is the public interface."""

from __future__ import annotations

from pathlib import Path

from .._core import version
from . import _appendix, _degrees, _distances, _large, _mixing, _samplers
from ._checks import Checks
from ._page import Page
from ._plan import Plan
from ._progress import Meter
from ._study import Study

__all__: list[str] = []

_SECTIONS = (
    _samplers.samplers,
    _mixing.mixing,
    _distances.height,
    _distances.path_length,
    _distances.width,
    _large.large_trees,
    _distances.polya_against_cayley,
    _degrees.maximum_degree,
    _degrees.degrees,
    _appendix.constants,
    _appendix.data,
)
_SECONDS_A_SECTION = 1.0


def write_report(
    directory: Path, plan: Plan, seed: int, threads: int | None, progress: bool | None
) -> Path:
    """Run the study, and give the path of its page, which is written last."""
    page = Page(directory)
    study = Study(plan, seed, threads)
    with Meter(study.seconds + _SECONDS_A_SECTION * len(_SECTIONS), progress) as meter:
        study.run(meter)
        checks = Checks.of(study)
        for section in _SECTIONS:
            with meter.part("figures and tables", _SECONDS_A_SECTION):
                section(page, study, checks)
    return page.save(
        "Random Pólya trees: samples against theory",
        "The comparisons of Bartholdi and Diaconis (arXiv:2411.17613), rerun by polyatree"
        f" {version} with {plan.options}--seed {seed}. Numbers that are not marked as the paper's"
        " come from this run, and ± gives one standard error.",
    )
