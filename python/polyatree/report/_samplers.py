"""Sampler against sampler, and against the exact laws."""

from __future__ import annotations

import numpy as np

from .. import plot
from .._families.methods import Burnside
from ._checks import LEVEL, Checks
from ._page import Page, listed
from ._study import DEFAULT_CHAIN, EXACT, Study


def samplers(page: Page, study: Study, checks: Checks) -> None:
    plan, n = study.plan, study.plan.main_size
    page.section(
        "Samplers",
        "The paper compares its Burnside sampler with Boltzmann samplers, and with the counts of"
        " small trees. Here the exact sampler takes the Boltzmann samplers' place. It is first"
        " tested itself, against laws that are exact at finite n. The default Burnside chain starts"
        f" at a Cayley tree, and takes {Burnside.default_steps(n)} steps at n = {n:,}.",
    )
    page.text(
        f"This page makes {len(checks)} tests. One fails if p < {checks.threshold:.2g}, so that"
        f" uniform samplers fail any of them in about one report of {1 / LEVEL:,.0f} at most"
        " (Bonferroni's rule). No limit law is used to judge a sampler."
    )
    for sampler in (EXACT, DEFAULT_CHAIN):
        made, failed = checks.where(sampler=sampler), checks.failed(sampler=sampler)
        if failed:
            which = listed(f"{c.statistic} at n = {c.n:,} (p = {c.p:.2g})" for c in failed)
            finding = f"The {sampler} sampler fails {len(failed)} of its {len(made)} tests."
            page.verdict("fails", finding, f"They are: {which}.")
        else:
            finding = f"The {sampler} sampler passes all {len(made)} of its tests."
            page.verdict("agrees", finding, f"The least p is {min(c.p for c in made):.2g}.")

    shapes = len(study.shapes[EXACT])
    caption = (
        f"How often each of the {shapes} shapes with {plan.shape_size} vertices comes up in"
        f" {plan.shape_trees:,} draws. A uniform sampler leaves the band for one shape in twenty."
    )
    with page.figure("shapes", caption, 1) as (ax,):
        expected = plan.shape_trees / shapes
        reach = 1.96 * np.sqrt(expected * (1 - 1 / shapes))
        ax.axhspan(expected - reach, expected + reach, color="0.92")
        for sampler, counts in study.shapes.items():
            ax.plot(np.arange(1, shapes + 1), counts, "o", markersize=3, label=sampler)
        ax.set(xlabel="shape", ylabel="times drawn")
        ax.legend(frameon=False, ncols=3, loc="lower center", bbox_to_anchor=(0.5, 1))

    caption = (
        f"Quantiles of {plan.burnside_trees:,} trees from each Burnside chain against those of"
        f" {plan.polya[n]:,} from the exact sampler, at n = {n:,}."
    )
    with page.figure("samplers", caption, 3) as axes:
        for ax, name in zip(axes, ("height", "width", "leaves"), strict=True):
            for sampler, table in study.burnside.items():
                plot.qq(table[name], study.polya[n][name], label=sampler, ax=ax)
            ax.set(xlabel=f"{name}, exact sampler", ylabel=f"{name}, Burnside chain")

    rows = [
        {key.replace("_", " "): value for key, value in check._asdict().items()}
        | {"p": float(f"{check.p:.2g}"), "result": "passes" if checks.passes(check) else "fails"}
        for check in checks
    ]
    caption = "Every test: Student's for a mean, and otherwise Pearson's chi-square."
    page.table("tests", caption, rows, folded=True)
