"""Goodness of fit. Seeds are fixed, and a correct sampler fails one check in 10^5 seeds."""

from collections import Counter
from collections.abc import Mapping

import numpy as np
from scipy import stats

LEVEL = 1e-5
SIGMAS = stats.norm.isf(LEVEL / 2)


def p_value(observed, law):
    """Pearson's test of counts or values against weights. An impossible outcome gives 0.

    The rarest outcomes are pooled until each cell expects at least 20.
    """
    if not isinstance(observed, Mapping):
        observed = Counter(np.asarray(observed).tolist())
    if any(not law.get(outcome) for outcome in observed):
        return 0.0
    scale = sum(law.values())
    total = sum(observed.values())
    cells = [[0, 0.0]]
    for outcome in sorted(law, key=law.get):
        if cells[-1][1] >= 20:
            cells.append([0, 0.0])
        cells[-1][0] += observed.get(outcome, 0)
        cells[-1][1] += total * float(law[outcome] / scale)
    seen, expected = np.array(cells).T
    if len(cells) == 1:
        return 1.0
    return stats.chi2.sf(((seen - expected) ** 2 / expected).sum(), len(cells) - 1)


def assert_follows(observed, law):
    p = p_value(observed, law)
    assert p > LEVEL, f"p = {p:.3g}"


def assert_differs(observed, law):
    """Shows that a check has the power to reject."""
    p = p_value(observed, law)
    assert p < LEVEL, f"p = {p:.3g}"


def uniform(outcomes):
    return dict.fromkeys(outcomes, 1)


def assert_mean(values, expected):
    values = np.asarray(values, dtype=float)
    error = values.std(ddof=1) / np.sqrt(len(values))
    bound = stats.t.isf(LEVEL / 2, len(values) - 1) * error
    assert abs(values.mean() - expected) <= bound, f"{values.mean()} +- {error}, not {expected}"
