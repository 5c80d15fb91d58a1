"""The tests of the samplers.

Each has a null hypothesis that a uniform sampler meets at the finite n of its sample. No limit law
is among them, because a large enough sample rejects any of those.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy import stats

from .._families import PolyaTrees
from .._families.methods import Burnside
from ..theory._types import Law
from . import _paper
from ._study import DEFAULT_CHAIN, EXACT, PAPER_CHAIN, STATISTICS, Study

# The chance that uniform samplers fail any check of a report.
LEVEL = 0.001
_LEAST_EXPECTED = 20
_MOST_CELLS = 30


class Check(NamedTuple):
    sampler: str
    trees: str
    n: int
    statistic: str
    against: str
    sample_size: int
    p: float


def _cuts(quantile: Any, count: int) -> NDArray[Any]:
    """Upper ends of cells of about equal chance, and of finer ones in the tails."""
    cells = min(_MOST_CELLS, max(2, count // (2 * _LEAST_EXPECTED)))
    tails = [level for level in (1e-4, 1e-3, 1e-2) if level * count >= _LEAST_EXPECTED]
    return np.unique(quantile([*np.arange(1, cells) / cells, *tails, *(1 - np.array(tails))]))


def _tally(values: NDArray[Any], cuts: NDArray[Any]) -> NDArray[Any]:
    return np.bincount(np.searchsorted(cuts, values), minlength=len(cuts) + 1)


def _pooled(rows: NDArray[Any], expected: NDArray[Any]) -> NDArray[Any]:
    """Neighbouring columns, summed until each expects enough for the chi-square law."""
    starts, held = [0], 0.0
    for column, each in enumerate(expected):
        held += each
        if held >= _LEAST_EXPECTED and expected[column + 1 :].sum() >= _LEAST_EXPECTED:
            starts.append(column + 1)
            held = 0
    return np.add.reduceat(rows, starts, axis=1)


def p_against_law(values: NDArray[Any], law: Law) -> float:
    """Pearson's test."""
    cuts = _cuts(law.ppf, len(values))
    expected = len(values) * np.diff([0, *law.cdf(cuts), 1])
    seen, expected = _pooled(np.array([_tally(values, cuts), expected]), expected)
    return float(stats.chisquare(seen, expected).pvalue) if len(seen) > 1 else 1.0


def p_against_sample(values: NDArray[Any], others: NDArray[Any]) -> float:
    """Pearson's test that two samples have one law."""
    both, fewer = np.concatenate([values, others]), min(len(values), len(others))
    cuts = _cuts(lambda levels: np.quantile(both, levels, method="inverted_cdf"), fewer)
    table = np.array([_tally(values, cuts), _tally(others, cuts)])
    table = _pooled(table, table.sum(axis=0) * fewer / len(both))
    return float(stats.chi2_contingency(table, correction=False).pvalue)


class Checks(list[Check]):
    """All the tests of a report, judged together by Bonferroni's rule."""

    @classmethod
    def of(cls, study: Study) -> Checks:
        return cls([*_of_shapes(study), *_of_laws(study), *_of_samplers(study), *_of_chains(study)])

    @property
    def threshold(self) -> float:
        return LEVEL / len(self)

    def passes(self, check: Check) -> bool:
        return check.p >= self.threshold

    def where(self, **wanted: object) -> list[Check]:
        return [c for c in self if all(getattr(c, key) == value for key, value in wanted.items())]

    def failed(self, **wanted: object) -> list[Check]:
        return [check for check in self.where(**wanted) if not self.passes(check)]


def _of_shapes(study: Study) -> Iterator[Check]:
    for sampler, counts in study.shapes.items():
        p = float(stats.chisquare(counts).pvalue)
        yield Check(sampler, "Pólya", study.plan.shape_size, "shape", "uniform", counts.sum(), p)


def _of_laws(study: Study) -> Iterator[Check]:
    for (family, name), law in study.laws.items():
        labeled = family._traits.labeled
        values = (study.cayley if labeled else study.polya)[family.size][name]
        trees, p = "Cayley" if labeled else "Pólya", p_against_law(values, law)
        yield Check(EXACT, trees, family.size, name, "exact law", len(values), p)


def _of_samplers(study: Study) -> Iterator[Check]:
    n = study.plan.main_size
    for sampler, table in study.burnside.items():
        for name in STATISTICS:
            values, law = table[name], study.laws.get((PolyaTrees(n), name))
            if law is None:
                against, p = "exact sampler", p_against_sample(values, study.polya[n][name])
            else:
                against, p = "exact law", p_against_law(values, law)
            yield Check(sampler, "Pólya", n, name, against, len(values), p)


def _of_chains(study: Study) -> Iterator[Check]:
    """Student's test, which holds for a few chains because these statistics are near normal."""
    for (n, start), table in study.chains.items():
        sampler = PAPER_CHAIN if start == "star" else DEFAULT_CHAIN
        step = _paper.STEPS if start == "star" else Burnside.default_steps(n)
        for name in ("leaves", "log_automorphisms"):
            values = table[name][:, step]
            p = float(stats.ttest_ind(values, study.truth[n][name]).pvalue)
            yield Check(sampler, "Pólya", n, name, "exact sampler's mean", len(values), p)
