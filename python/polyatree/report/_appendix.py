"""Otter's constants, and the samples themselves."""

from __future__ import annotations

import numpy as np

from .. import theory
from . import _paper
from ._checks import Checks
from ._mixing import curves
from ._page import Page, listed
from ._study import Study

_DIGITS = 30


def constants(page: Page, study: Study, checks: Checks) -> None:
    page.section("Constants", "ρ and b are Otter's constants, and σ = b √(ρ/2).")
    found = theory.constants(_DIGITS)
    computed = {"ρ": found.rho, "b": found.b, "σ": found.sigma}
    off = [
        key for key, value in _paper.CONSTANTS.items() if abs(float(computed[key]) - value) > 1e-14
    ]
    if off:
        page.verdict("departs", f"The computed {listed(off)} differ from the paper's.")
    else:
        page.verdict("agrees", "ρ, b and σ match the paper's Comparison section to 14 decimals.")
    rows = [
        {"constant": key, "computed": str(computed[key]), "the paper": str(value)}
        for key, value in _paper.CONSTANTS.items()
    ]
    page.table("constants", f"The constants to {_DIGITS} digits.", rows)


def data(page: Page, study: Study, checks: Checks) -> None:
    page.section("Data", "The samples have one row a tree.")
    for kind, name, tables in (
        ("Pólya", "polya", study.all_polya),
        ("Cayley", "cayley", study.cayley),
    ):
        for n, table in tables.items():
            caption = f"{len(table['height']):,} {kind} trees with {n:,} vertices."
            page.data(f"{name}_{n}", caption, table)
    for sampler, table in study.burnside.items():
        caption = f"{len(table['height']):,} trees with {study.plan.main_size:,} vertices."
        page.data(sampler.lower().replace(" ", "_"), caption, table)
    page.data("shapes", "How often each sampler drew each small shape.", study.shapes)
    depths = max(map(len, study.profiles.values()))
    profiles = {
        "cayley" if family._traits.labeled else "polya": np.pad(means, (0, depths - len(means)))
        for family, means in study.profiles.items()
    }
    page.data("profiles", "The mean profiles.", {"depth": np.arange(depths), **profiles})
    page.data("mixing_curves", "The chains' means after every step.", curves(study))
