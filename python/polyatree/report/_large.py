"""The fitted σ, and the gaps from the limit laws, as n grows past what can be stored."""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from .. import theory
from .._families import PolyaTrees
from ._checks import Checks
from ._distances import fitted_sigma
from ._estimates import CLEAR, differs, mean_of
from ._page import Page, listed
from ._paper import FITTED_SIGMA
from ._study import Study


class Correction(NamedTuple):
    """How far the mean lies below that of the limit law, as docs/findings.md has it."""

    formula: str
    at: Callable[[int], float]


_CORRECTIONS = {
    "height": Correction("(ln n)/6 + 2.31", lambda n: math.log(n) / 6 + 2.31),
    "width": Correction("0.5 n^¼", lambda n: 0.5 * n**0.25),
    "path_length": Correction("1.13 n", lambda n: 1.13 * n),
}
_ROUNDING = 0.1  # The formulas are leading terms, good to this share.


def large_trees(page: Page, study: Study, checks: Checks) -> None:
    sigma, sizes = float(theory.constants(20).sigma), list(study.all_polya)
    page.section(
        "Large trees",
        f"From n = {min(study.large):,} on, only the number of vertices at each depth is drawn,"
        " with its exact law. The means are expected to lie below those of the limit laws by "
        + listed(f"{each.formula} for {name}" for name, each in _CORRECTIONS.items())
        + ". These gaps grow more slowly than the spread, so a sample resolves them only up to"
        " some n.",
    )
    rows = {name: [_row(study, name, n) for n in sizes] for name in _CORRECTIONS}
    for name, each in rows.items():
        _judge(page, name, each)

    caption = (
        "σ from fitting the scale alone, with bars of two standard errors, and the σ that the"
        " expected gap of the mean would give."
    )
    with page.figure("large_sigma", caption, 3) as axes:
        for ax, (name, each) in zip(axes, rows.items(), strict=True):
            fits = np.array(
                [(row["σ, scale alone"].value, row["σ, scale alone"].error) for row in each]
            )
            ax.errorbar(sizes, fits[:, 0], 2 * fits[:, 1], fmt="o", markersize=4, label="fitted")
            ax.plot(
                sizes, [row["σ by the expected gap"] for row in each], label="by the expected gap"
            )
            ax.axhline(sigma, color="0.3", ls="--", linewidth=1, label=f"limit, {sigma:.3f}")
            ax.axhline(
                FITTED_SIGMA, color="0.3", ls=":", linewidth=1, label="the paper, for height"
            )
            ax.set(xscale="log", xlabel="n", title=name.replace("_", " "))
        axes[0].set_ylabel("σ")
        axes[0].legend(frameon=False)
    caption = "The limit law's mean less the sample's, and the fitted σ."
    page.table("large_gaps", caption, [row for each in rows.values() for row in each])


def _row(study: Study, name: str, n: int) -> dict[str, Any]:
    values = study.all_polya[n][name]
    mean, limit = mean_of(values), theory.limit_law(PolyaTrees(n), name).mean()
    expected = _CORRECTIONS[name].at(n)
    power = 1 if name == "width" else -1  # Of σ in the scale.
    return {
        "statistic": name,
        "n": n,
        "trees": len(values),
        "gap": theory.Estimate(limit - mean.value, mean.error),
        "expected gap": expected,
        "σ, scale alone": fitted_sigma(n, name, values, False),
        "σ by the expected gap": float(theory.constants(20).sigma)
        * (1 - expected / limit) ** power,
    }


def _judge(page: Page, name: str, rows: list[dict[str, Any]]) -> None:
    off = [
        row["n"]
        for row in rows
        if differs(row["gap"], row["expected gap"], _ROUNDING * row["expected gap"])
    ]
    resolved = [row["n"] for row in rows if row["expected gap"] > CLEAR * row["gap"].error]
    claim, last = (
        f"A gap of {_CORRECTIONS[name].formula} in the mean {name.replace('_', ' ')}",
        rows[-1],
    )
    reach = f"up to n = {max(resolved):,}" if resolved else "at no n"
    grounds = (
        f"The samples tell such a gap from none {reach}."
        f" At n = {last['n']:,} the fitted σ is {last['σ, scale alone']}."
    )
    if off:
        page.verdict("departs", f"{claim} does not fit at n = {listed(off)}.", grounds)
    else:
        page.verdict("agrees", f"{claim} fits at every n, up to {last['n']:,}.", grounds)
