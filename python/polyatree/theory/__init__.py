"""What theory predicts: Otter's constants, exact laws, limit laws, and fits to data.

Laws are frozen SciPy distributions on the statistic's own scale, and statistics have the names of
`Family.sample_statistics`.

>>> trees = pt.PolyaTrees(100)
>>> exact, limit = pt.theory.exact_law(trees, "height"), pt.theory.limit_law(trees, "height")
>>> print(f"{exact.mean():.3f} {limit.mean():.3f}")
19.625 22.731
"""

# ruff: noqa: E402
from .._support.exports import claim_exports
from .._support.libraries import load_scipy

load_scipy()

from ._constants import Constants, asymptotic_log_count, constants
from ._exact import exact_law, exact_names
from ._excursion import ExcursionArea, ExcursionMaximum
from ._fit import Estimate, Fit, fit
from ._limits import limit_law, limit_names, limit_profile
from ._rates import degree_fractions
from ._tabulated import Tabulated

__all__ = [
    "Constants",
    "Estimate",
    "ExcursionArea",
    "ExcursionMaximum",
    "Fit",
    "Tabulated",
    "asymptotic_log_count",
    "constants",
    "degree_fractions",
    "exact_law",
    "exact_names",
    "fit",
    "limit_law",
    "limit_names",
    "limit_profile",
]

claim_exports(__name__)
