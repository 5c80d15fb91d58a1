"""Height, path length and width against the Brownian excursion, and Pólya against Cayley."""

from __future__ import annotations

from functools import partial
from typing import Any

import numpy as np
from scipy.optimize import curve_fit

from .. import plot, theory
from .._families import CayleyTrees, PolyaTrees
from . import _paper
from ._checks import Checks
from ._estimates import CLEAR, differs, is_smaller, mean_of, percent_above, ratio
from ._page import Page, listed
from ._study import DEFAULT_CHAIN, EXACT, Study

_LIMITS = {
    "height": "2√n/σ times the maximum of a Brownian excursion",
    "path_length": "2n√n/σ times the area under a Brownian excursion, which has the Airy law",
    "width": "σ√n times the maximum of a Brownian excursion",
}


def height(page: Page, study: Study, checks: Checks) -> None:
    rows = _against_limit(page, study, checks, "height")
    _judge_fitted_sigma(page, rows, study)
    laws = {
        family.size: law
        for (family, name), law in study.laws.items()
        if name == "height" and not family._traits.labeled
    }
    rows = []
    for n, law in laws.items():
        limit = theory.limit_law(PolyaTrees(n), "height")
        (check,) = checks.where(sampler=EXACT, trees="Pólya", n=n, statistic="height")
        rows.append(
            {
                "n": n,
                "sample mean": mean_of(study.polya[n]["height"]),
                "exact mean": law.mean(),
                "limit mean": limit.mean(),
                "exact less limit": law.mean() - limit.mean(),
                "exact s.d.": law.std(),
                "limit s.d.": limit.std(),
                "σ fitted to the exact law": fitted_sigma(n, "height", law, True).value,
                "p, sample against exact": float(f"{check.p:.2g}"),
            }
        )
    page.table("height_exact", "The exact law of height, which has no sampling error.", rows)


def fitted_sigma(n: int, name: str, values: Any, shift: bool) -> theory.Estimate:
    sigma = theory.fit(PolyaTrees(n), name, values, shift=shift).sigma
    assert sigma is not None
    return sigma


def _against_limit(page: Page, study: Study, checks: Checks, name: str) -> list[dict[str, Any]]:
    n, words = study.plan.main_size, name.replace("_", " ")
    sigma = float(theory.constants(20).sigma)
    page.section(words.capitalize(), f"The limit law is {_LIMITS[name]}, with σ = {sigma:.5f}.")
    rows: list[dict[str, Any]] = []
    for size, table in study.all_polya.items():
        family, mean = PolyaTrees(size), mean_of(table[name])
        limit_mean, both = (
            theory.limit_law(family, name).mean(),
            theory.fit(family, name, table[name]),
        )
        rows.append(
            {
                "n": size,
                "trees": len(table[name]),
                "mean": mean,
                "limit mean": limit_mean,
                "gap, %": percent_above(mean, limit_mean),
                "σ, scale alone": fitted_sigma(size, name, table[name], False),
                "σ, with a shift": both.sigma,
                "shift": both.shift,
            }
        )
    _judge_gap(page, checks, name, {row["n"]: row["gap, %"] for row in rows}, n)

    family, values = PolyaTrees(n), study.polya[n][name]
    shift = name != "width"  # As in the paper.
    laws = {
        "limit law": theory.limit_law(family, name),
        "fitted shift and scale" if shift else "fitted scale": theory.fit(
            family, name, values, shift=shift
        ).law,
    }
    if (family, name) in study.laws:
        laws["exact law"] = study.laws[family, name]
    caption = f"The {words} of {len(values):,} Pólya trees with {n:,} vertices."
    with page.figure(name, caption) as (left, right):
        plot.histogram(values, laws, name=name, ax=left)
        right.plot([], [])  # The laws keep their colours.
        for label, law in laws.items():
            plot.qq(values, law, name=name, label=label, ax=right)
    caption = (
        f"The mean {words} against that of the limit, and least-squares fits of the limit law to"
        " the histogram, with standard errors."
    )
    page.table(f"{name}_fits", caption, rows)
    return rows


def _judge_gap(
    page: Page, checks: Checks, name: str, gaps: dict[int, theory.Estimate], n: int
) -> None:
    """A gap is put down to finite n only if an exact law, or a second sampler, shares it."""
    words, gap = name.replace("_", " "), gaps[n]
    side = "below" if gap.value < 0 else "above"
    finding = f"At n = {n:,} the mean {words} is {abs(gap.value):.1f}% {side} the limit's"
    sample: dict[str, object] = {"trees": "Pólya", "n": n, "statistic": name}
    exact = checks.where(sampler=EXACT, **sample)
    (witness,) = exact or checks.where(sampler=DEFAULT_CHAIN, **sample)
    source = "the exact law" if exact else "that of the Burnside chain, a different algorithm"
    if not checks.passes(witness):
        grounds = f"The sample contradicts {source} (p = {witness.p:.2g})."
        page.verdict("fails", f"{finding}, and a sampler is at fault.", grounds)
    elif not differs(gap, 0):
        page.verdict("agrees", f"{finding}, which is within {CLEAR} standard errors.")
    else:
        least, most = min(gaps), max(gaps)
        shrinks = is_smaller(gaps[most], gaps[least])
        trend = "shrinks" if shrinks else "does not clearly shrink"
        grounds = (
            f"The sample agrees with {source} (p = {witness.p:.2g}). The gap {trend} with n: it is"
            f" {gaps[least]}% at n = {least:,}, and {gaps[most]}% at n = {most:,}."
        )
        cause = ": an effect of finite n, not of" if exact or shrinks else ", but no test blames"
        page.verdict("departs", f"{finding}{cause} the sampler.", grounds)


def _sigma_without_factor(n: int, heights: Any) -> float:
    """M is the law of the excursion's maximum, and x is height / (2 sqrt(n))."""
    unit, shares = 2 * n**0.5, np.bincount(heights) / len(heights)
    density = theory.limit_law(PolyaTrees(n), "height").dist.pdf
    x = np.arange(len(shares)) / unit
    best = curve_fit(lambda x, mu, sigma: density(mu + sigma * x), x, unit * shares, (0, 1))[0]
    return float(best[1])


def _judge_fitted_sigma(page: Page, rows: list[dict[str, Any]], study: Study) -> None:
    least = study.plan.main_size
    fits = {row["n"]: row["σ, with a shift"] for row in rows if row["n"] >= least}
    off = [n for n, sigma in fits.items() if differs(sigma, _paper.FITTED_SIGMA, 0.005)]
    claim = f"The paper's fitted σ of {_paper.FITTED_SIGMA}"
    grounds = (
        f"Fitting shift and scale gives {listed(f'{s} at n = {n:,}' for n, s in fits.items())}."
    )
    bare = listed(f"{_sigma_without_factor(n, study.all_polya[n]['height']):.3f}" for n in fits)
    grounds += (
        " Read literally, the paper fits the curve M'(μ + σx), without the factor σ that would make"
        f" it a density. That fit gives {bare}."
    )
    if off:
        page.verdict(
            "departs", f"{claim} is not that of a fitted law at n = {listed(off)}.", grounds
        )
    else:
        page.verdict("agrees", f"{claim} is within {CLEAR} standard errors of these fits.", grounds)


def polya_against_cayley(page: Page, study: Study, checks: Checks) -> None:
    n, sigma = study.plan.main_size, float(theory.constants(20).sigma)
    polya, cayley = study.polya[n], study.cayley[n]
    page.section(
        "Pólya against Cayley",
        "Cayley trees have the same limit laws with σ = 1. So in the limit a Pólya tree is lower,"
        " and wider, by the factor σ.",
    )
    limits = {
        name: theory.limit_law(PolyaTrees(n), name).mean()
        / theory.limit_law(CayleyTrees(n), name).mean()
        for name in (*_LIMITS, "leaves", "max_children")
    }
    ratios = {name: ratio(mean_of(polya[name]), mean_of(cayley[name])) for name in limits}
    apart = differs(ratios["height"], 1) or differs(ratios["width"], 1)
    page.verdict(
        "departs" if apart else "agrees",
        f"At n = {n:,} Pólya trees have {ratios['height'].value:.3f} times the height of Cayley"
        f" trees, and {ratios['width'].value:.3f} times their width.",
        f"The limits are 1/σ = {1 / sigma:.3f} and σ = {sigma:.3f}.",
    )
    caption = f"Quantiles of {len(polya['height']):,} trees of each kind with {n:,} vertices."
    with page.figure("polya_cayley", caption, 3) as axes:
        for ax, name in zip(axes, _LIMITS, strict=True):
            plot.qq(polya[name], cayley[name], ax=ax)
            ends = ax.get_lines()[0].get_xdata()[[0, -1]]
            ax.plot(ends, limits[name] * ends, label=f"limit, slope {limits[name]:.3f}")
            words = name.replace("_", " ")
            ax.set(xlabel=f"{words}, Cayley", ylabel=f"{words}, Pólya")
            ax.locator_params(nbins=5)
            ax.legend(frameon=False)
    caption = f"The mean number of vertices at each depth, over {study.profile_trees:,} trees."
    with page.figure("profiles", caption, 1) as (ax,):
        for family, profile in study.profiles.items():
            label = "Cayley" if family._traits.labeled else "Pólya"
            plot.profile(profile, family, label=label, ax=ax)
        ax.set_xlim(0, 4 * n**0.5)
    rows = [
        {
            "statistic": name,
            "Pólya mean": mean_of(polya[name]),
            "Cayley mean": mean_of(cayley[name]),
            "ratio": ratios[name],
            "ratio by the limit laws": limits[name],
        }
        for name in limits
    ]
    page.table("polya_cayley", f"Means at n = {n:,}, with standard errors.", rows)


path_length = partial(_against_limit, name="path_length")
width = partial(_against_limit, name="width")
