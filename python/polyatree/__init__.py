"""Uniformly random unlabeled trees, exactly and in linear time.

>>> import polyatree as pt
>>> len(pt.PolyaTrees(1000).sample(rng=1))
1000
"""

import importlib
from types import ModuleType
from typing import TYPE_CHECKING

from ._batch import Batch, ForestBatch, TreeBatch
from ._chains import follow_chains
from ._core import version as __version__
from ._families import BinaryTrees, CayleyTrees, FreeTrees, PolyaForests, PolyaTrees
from ._family import Family
from ._isomorphism import canonical_form, center, centre, find_isomorphism, is_isomorphic
from ._methods import Burnside
from ._symmetry import (
    automorphism_count,
    automorphism_generators,
    automorphism_partition,
    burnside_chain,
    burnside_step,
    random_automorphism,
    random_invariant_forest,
    random_invariant_phylogeny,
    random_invariant_tree,
)
from ._tree import Forest, Tree

__all__ = [
    "Batch",
    "BinaryTrees",
    "Burnside",
    "CayleyTrees",
    "Family",
    "Forest",
    "ForestBatch",
    "FreeTrees",
    "PolyaForests",
    "PolyaTrees",
    "Tree",
    "TreeBatch",
    "__version__",
    "automorphism_count",
    "automorphism_generators",
    "automorphism_partition",
    "burnside_chain",
    "burnside_step",
    "canonical_form",
    "center",
    "centre",
    "find_isomorphism",
    "follow_chains",
    "is_isomorphic",
    "random_automorphism",
    "random_invariant_forest",
    "random_invariant_phylogeny",
    "random_invariant_tree",
]

# These load on first use, and their dependencies with them.
_SUBMODULES = ("campaign", "codes", "counting", "io", "plot", "stats", "theory")

if TYPE_CHECKING:
    from . import campaign as campaign
    from . import codes as codes
    from . import counting as counting
    from . import io as io
    from . import plot as plot
    from . import stats as stats
    from . import theory as theory
else:

    def __getattr__(name: str) -> ModuleType:
        if name in _SUBMODULES:
            return importlib.import_module(f".{name}", __name__)
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")

    def __dir__() -> list[str]:
        return sorted([*__all__, *_SUBMODULES])
