"""How fast the Burnside chain mixes, with the exact sampler as the truth."""

from __future__ import annotations

import math
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from .. import plot
from .._families.methods import Burnside
from ..theory import Estimate
from . import _paper
from ._checks import Checks
from ._estimates import CLEAR
from ._page import Page, listed
from ._study import DEFAULT_CHAIN, FOLLOWED, PAPER_CHAIN, Study

_STARTS = {"cayley": "from a Cayley tree", "star": "from the star"}
_JUDGED = ("leaves", "log_automorphisms")
# A bias of this many deviations takes over 100,000 trees to see.
_NEGLIGIBLE = 0.01


class Decay(NamedTuple):
    """A bias that is `size` at `step`, and shrinks by the factor `rate` with each step."""

    step: int
    size: float
    rate: float

    def at(self, step: int) -> float:
        return self.size * self.rate ** (step - self.step)

    def steps_needed(self) -> int:
        return self.step + math.ceil(math.log(_NEGLIGIBLE / self.size) / math.log(self.rate))


def bias_of(chains: NDArray[Any], truth: NDArray[Any]) -> tuple[NDArray[Any], float]:
    """At each step, in deviations of one uniform tree; and its standard error near equilibrium."""
    bias = (chains.mean(axis=0) - truth.mean()) / truth.std(ddof=1)
    return bias, math.sqrt(1 / len(chains) + 1 / len(truth))


def decay_of(bias: NDArray[Any], error: float) -> Decay | None:
    """The geometric fit to the last six steps before the bias sinks into the noise."""
    clear = int(np.cumprod(abs(bias) > CLEAR * error).sum())
    steps = np.arange(max(clear - 6, 0), clear)
    if len(steps) < 3:
        return None
    size = abs(bias[steps])
    slope, intercept = np.polyfit(steps, np.log(size), 1, w=size)
    last = clear - 1
    return Decay(last, math.exp(intercept + slope * last), math.exp(slope)) if slope < 0 else None


def mixing(page: Page, study: Study, checks: Checks) -> None:
    page.section(
        "Mixing",
        "Independent Burnside chains are measured after every step. Their bias is the distance of"
        " their mean from the exact sampler's, in standard deviations of one uniform tree. Once it"
        " is below the noise it cannot be measured, so its geometric decay is fitted, and carried"
        f" on at the slowest rate seen at that n. A bias under {_NEGLIGIBLE} counts as negligible."
        " This is evidence about these statistics, and no bound on the total variation.",
    )
    rows = [
        _row(study, n, start, name) for name in _JUDGED for start in _STARTS for n in study.truth
    ]
    _judge_paper(page, checks, rows)
    _judge_default(page, checks, [row for row in rows if row["start"] == "cayley"])

    caption = (
        "Above: the mean fraction of leaves, and dashed, the exact sampler's at each n. Below: its"
        " bias, which is faint once it is lost in the noise. The dotted line marks the paper's"
        f" {_paper.STEPS} steps."
    )
    with page.figure("mixing", caption, 2, 2) as axes:
        for above, below, (start, title) in zip(axes[:2], axes[2:], _STARTS.items(), strict=True):
            for n, truth in study.truth.items():
                leaves, label = study.chains[n, start]["leaves"], f"n = {n:,}"
                plot.mixing(leaves / n, name="fraction of leaves", label=label, ax=above)
                colour = above.get_lines()[-1].get_color()
                above.axhline(truth["leaves"].mean() / n, color=colour, ls="--", linewidth=1)
                plot.mixing(leaves, truth["leaves"], bias=True, ax=below)
            above.set_title(title)
            if start == "star":  # It starts at 1, which would hide the end.
                above.set_ylim(0.43, 0.5)
            below.set(ylabel="bias of leaves, in s.d.", ylim=(2e-3, None))
        for ax in axes[1::2]:
            ax.axvline(_paper.STEPS, color="0.3", ls=":", linewidth=1)
    n = sorted(study.truth)[len(study.truth) // 2]
    caption = f"Two more statistics at n = {n:,}, with bands of two standard errors."
    with page.figure("mixing_others", caption) as axes:
        for ax, name in zip(axes, FOLLOWED[1:], strict=True):
            for start, title in _STARTS.items():
                chains = study.chains[n, start][name]
                plot.mixing(chains, study.truth[n][name], name=name, label=title, ax=ax)
        axes[0].set_yscale("log")
    caption = (
        "The bias after the default steps from a Cayley tree, and after the paper's from the star."
        " The last three columns come from the fitted decay."
    )
    page.table("mixing", caption, rows)


def _row(study: Study, n: int, start: str, name: str) -> dict[str, Any]:
    chains = study.chains[n, start][name]
    bias = bias_of(chains, study.truth[n][name])[0]
    steps = _paper.STEPS if start == "star" else Burnside.default_steps(n)
    # The decay slows as the quicker modes die out, so it is carried on at the slowest rate seen.
    decays = {
        (other, each): decay_of(*bias_of(study.chains[n, other][each], study.truth[n][each]))
        for other in _STARTS
        for each in _JUDGED
    }
    own = decays[start, name]
    decay = own and own._replace(rate=max(each.rate for each in decays.values() if each))
    # Far from equilibrium the chains spread more widely, and the deviation's own error counts.
    spread = max(1, chains[:, steps].std(ddof=1) / study.truth[n][name].std(ddof=1))
    trees = len(study.truth[n][name])
    error = math.sqrt(spread**2 / len(chains) + (1 + bias[steps] ** 2 / 2) / trees)
    return {
        "statistic": name,
        "start": start,
        "n": n,
        "chains": len(chains),
        "steps": steps,
        "bias": Estimate(float(bias[steps]), error),
        "factor a step": own and round(own.rate, 2),
        "bias, carried on": float(f"{decay.at(steps):.1g}")
        if decay and start == "cayley"
        else None,
        "steps needed": decay and decay.steps_needed(),
    }


def _judge_paper(page: Page, checks: Checks, rows: list[dict[str, Any]]) -> None:
    sizes = sorted({check.n for check in checks.failed(sampler=PAPER_CHAIN)})
    last = [row for row in rows if (row["statistic"], row["start"]) == ("leaves", "star")][-1]
    claim = f"The paper's {PAPER_CHAIN}"
    grounds = f"At n = {last['n']:,} the bias of the leaves is {last['bias']} standard deviations."
    if sizes:
        page.verdict("departs", f"{claim} leave a clear bias at n = {listed(sizes)}.", grounds)
    else:
        page.verdict("agrees", f"{claim} show no bias in these samples.", grounds)


def _judge_default(page: Page, checks: Checks, rows: list[dict[str, Any]]) -> None:
    fitted = [row for row in rows if row["steps needed"] is not None]
    short = {row["n"] for row in fitted if row["steps needed"] > row["steps"]}
    short |= {c.n for c in checks.failed(sampler=DEFAULT_CHAIN, against="exact sampler's mean")}
    claim = "The default steps from a Cayley tree"
    if short:
        page.verdict("fails", f"{claim} are too few at n = {listed(sorted(short))}.")
    elif fitted:
        rates = [row["factor a step"] for row in fitted]
        spare = min(row["steps"] - row["steps needed"] for row in fitted)
        page.verdict(
            "agrees",
            f"{claim} are enough at every n tried, up to {max(row['n'] for row in rows):,}.",
            f"No test finds a bias. It shrinks by a factor of {min(rates):.2f} to"
            f" {max(rates):.2f} a step, and is negligible with at least {spare} steps to spare.",
        )
    else:
        page.verdict("agrees", f"{claim} show no bias.", "The chains are too few to fit a decay.")


def curves(study: Study) -> dict[str, NDArray[Any]]:
    """The mean of each statistic at each step, as columns."""
    rows = [
        (n, start, name, step, len(values), values.mean(), values.std(ddof=1), *exact)
        for (n, start), table in study.chains.items()
        for name, chains in table.items()
        for truth in [study.truth[n][name]]
        for exact in [(len(truth), truth.mean(), truth.std(ddof=1))]
        for step, values in enumerate(chains.T)
    ]
    names = ["n", "start", "statistic", "step", "chains", "mean", "sd"]
    names += ["exact_trees", "exact_mean", "exact_sd"]
    return dict(zip(names, map(np.array, zip(*rows, strict=True)), strict=True))
