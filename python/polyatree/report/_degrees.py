"""The maximum degree, and the number of vertices of each small degree."""

from __future__ import annotations

import math
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from scipy import stats

from .. import plot, theory
from .._families import PolyaTrees
from ..plot._axes import whole_ticks
from ..theory._rates import tail_constant
from . import _paper
from ._checks import Checks
from ._estimates import CLEAR, differs, mean_of
from ._page import Page, listed
from ._study import DEGREES, Study

_NAME = "max_children"
_PLOTTED_DEGREES = 8


def maximum_degree(page: Page, study: Study, checks: Checks) -> None:
    n, c = study.plan.main_size, tail_constant()
    rho = float(theory.constants(20).rho)
    page.section(
        "Maximum degree",
        "As in the paper, this is the greatest number of children of a vertex. It is at most m with"
        f" a chance near exp(-c n ρ^m), where c = {c:.5f}; the paper quotes {_paper.PREDICTED_C}.",
    )
    fits = {size: theory.fit(PolyaTrees(size), _NAME, t[_NAME]) for size, t in study.polya.items()}
    whole, continuous = fits[n].c, fits[n].continuous_c
    assert whole is not None
    assert continuous is not None
    grounds = (
        f"The maximum is a whole number. Reading the formula as a continuous law, as the paper's qq"
        f" plot does, moves it by half a step and divides c by √ρ. That reading gives {continuous}"
        f" here, and {c / math.sqrt(rho):.3f} in the limit."
    )
    reproduces = not differs(continuous, _paper.FITTED_C, 0.05)
    share = math.log(continuous.value / _paper.FITTED_C) / -math.log(rho)
    page.verdict(
        "agrees" if reproduces else "departs",
        f"At n = {n:,} the fitted c is {whole.value:.3f} on the integers, and"
        f" {continuous.value:.2f} as a continuous law. The paper reports {_paper.FITTED_C}.",
        f"{grounds} The paper's value is {abs(share):.2f} of a step from the continuous fit.",
    )

    values, least = study.polya[n][_NAME], min(study.polya)
    caption = (
        f"Above: the distribution function at n = {least:,}, and {len(values):,} trees at"
        f" n = {n:,}. Below, at n = {n:,}: quantiles against the continuous law, and the two kinds"
        " of tree, with a circle's radius in proportion to the logarithm of its count."
    )
    with page.figure("maximum_degree", caption, 2, 2) as axes:
        _draw_distribution(axes[0], study, least)
        laws = {"limit law": theory.limit_law(PolyaTrees(n), _NAME)}
        plot.histogram(values, laws, name="most children", ax=axes[1])
        for constant in (c, continuous.value):
            law = stats.gumbel_r(math.log(constant * n) / -math.log(rho), -1 / math.log(rho))
            plot.qq(values, law, label=f"c = {constant:.3f}", ax=axes[2])
        axes[2].set(xlabel="quantile of the continuous law", ylabel="most children")
        whole_ticks(axes[2].yaxis)
        _draw_circles(axes[3], {"Cayley": study.cayley[n][_NAME], "Pólya": values})
    rows = [
        {
            "n": size,
            "mean": mean_of(study.polya[size][_NAME]),
            "limit mean": theory.limit_law(PolyaTrees(size), _NAME).mean(),
            "c, on the integers": fit.c,
            "c, as a continuous law": fit.continuous_c,
        }
        for size, fit in fits.items()
    ]
    page.table("maximum_degree", "Fits of c, with standard errors.", rows)


def _draw_distribution(ax: Axes, study: Study, n: int) -> None:
    counts = np.bincount(study.polya[n][_NAME])
    m = np.arange(len(counts))
    ax.step(m, counts.cumsum() / counts.sum(), where="post", label="sample")
    ax.plot(m, theory.limit_law(PolyaTrees(n), _NAME).cdf(m), "o", ms=5, label="limit law")
    ax.plot(m, study.laws[PolyaTrees(n), _NAME].cdf(m), "+", ms=8, label="exact law")
    ax.set(xlabel="m", ylabel="P(most children ≤ m)")
    whole_ticks(ax.xaxis)
    ax.legend(frameon=False)


def _draw_circles(ax: Axes, samples: dict[str, Any]) -> None:
    for row, values in enumerate(samples.values()):
        m, counts = np.unique(values, return_counts=True)
        diameter = 17 * np.log1p(counts) / np.log1p(len(values))
        ax.scatter(m, np.full(len(m), row), s=diameter**2, color=f"C{1 - row}")
    ax.set_yticks(range(len(samples)), list(samples))
    ax.set(xlabel="most children", ylabel="kind of tree", ylim=(-0.7, len(samples) - 0.3))
    whole_ticks(ax.xaxis)


def degrees(page: Page, study: Study, checks: Checks) -> None:
    n, main = study.plan.degree_size, PolyaTrees(study.plan.main_size)
    table, fractions = study.polya[n], theory.degree_fractions(len(DEGREES))
    offset = study.laws[main, "leaves"].mean() - main.size * fractions[1]
    page.section(
        "Degrees",
        "The number of vertices of one degree, with the parent counted, is normal in the limit. Its"
        " mean is n times a fixed fraction, plus a bounded term: by the exact law that is"
        f" {offset:.2f} for the leaves at n = {main.size:,}. The comparison allows a term of"
        " one vertex for each degree.",
    )
    rows: list[dict[str, Any]] = [
        {
            "degree": degree,
            "fraction in the sample": mean_of(table[name], n),
            "limit": fractions[degree],
            "the paper's table": quoted,
            "sample less limit, vertices": mean_of(table[name] - n * fractions[degree]),
            "s.d.": table[name].std(ddof=1),
            "limit s.d.": theory.limit_law(PolyaTrees(n), name).std(),
        }
        for degree, (name, quoted) in enumerate(
            zip(DEGREES, _paper.DEGREE_FRACTIONS, strict=True), 1
        )
    ]
    gaps = {row["degree"]: row["sample less limit, vertices"] for row in rows}
    off = [degree for degree, gap in gaps.items() if differs(gap, 0, 1)]
    widest = max(gaps, key=lambda degree: abs(gaps[degree].value))
    page.verdict(
        "departs" if off else "agrees",
        f"At n = {n:,} the mean counts of degree {listed(off)} miss their limits."
        if off
        else f"At n = {n:,} the mean counts of degrees 1 to {len(rows)} match their limits.",
        f"The widest gap is {gaps[widest]} vertices, at degree {widest}; one vertex is allowed.",
    )
    _judge_quoted_fractions(page, rows)

    caption = (
        f"Vertices of each degree in {len(table['leaves']):,} Pólya trees with {n:,} vertices."
    )
    with page.figure("degrees", caption, 4, 2) as axes:
        for degree, ax in enumerate(axes[:_PLOTTED_DEGREES], 1):
            name = DEGREES[degree - 1]
            laws = {"limit law": theory.limit_law(PolyaTrees(n), name)}
            plot.histogram(table[name], laws, name=f"vertices of degree {degree}", ax=ax)
            ax.locator_params(nbins=4)
            ax.get_legend().remove()
        ax.figure.legend(*ax.get_legend_handles_labels(), loc="outside upper center", ncols=2)
    page.table("degrees", f"Degrees at n = {n:,}, with standard errors.", rows)


def _judge_quoted_fractions(page: Page, rows: list[dict[str, Any]]) -> None:
    """Where the two values are far apart, the sample can choose between them."""
    wrong = []
    for row in rows:
        seen, limit, quoted = row["fraction in the sample"], row["limit"], row["the paper's table"]
        nearer = abs(seen.value - limit) < abs(seen.value - quoted)
        if abs(quoted / limit - 1) > 0.01 and nearer and differs(seen, quoted):
            wrong.append(row["degree"])
    if wrong:
        page.verdict(
            "departs",
            f"The sample contradicts the paper's table at degree {listed(wrong)}.",
            f"There the table is over 1% from the computed limit, and over {CLEAR} standard errors"
            " from the sample, which is nearer to the limit.",
        )
