"""Uniformly random unlabeled trees, exactly and in linear time.

>>> import polyatree as pt
>>> len(pt.PolyaTrees(1000).sample(rng=1))
1000
"""

import importlib
import sys
from types import ModuleType
from typing import TYPE_CHECKING

from ._core import version as __version__
from ._families import (
    BinaryTrees,
    CayleyTrees,
    FreeTrees,
    Phylogenies,
    PolyaForests,
    PolyaTrees,
    YuleTrees,
)
from ._families.chains import follow_chains
from ._families.family import Family
from ._families.methods import Burnside
from ._support.errors import InputError
from ._support.exports import claim_exports
from ._trees.batch import Batch, ForestBatch, TreeBatch
from ._trees.isomorphism import canonical_form, center, centre, find_isomorphism, is_isomorphic
from ._trees.symmetry import (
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
from ._trees.tree import Forest, Tree

__all__ = [
    "Batch",
    "BinaryTrees",
    "Burnside",
    "CayleyTrees",
    "Family",
    "Forest",
    "ForestBatch",
    "FreeTrees",
    "InputError",
    "Phylogenies",
    "PolyaForests",
    "PolyaTrees",
    "Tree",
    "TreeBatch",
    "YuleTrees",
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

claim_exports(__name__)

# Pickles of release 0.1.0 look in these modules for what is public here.
for _old in ("_batch", "_chains", "_family", "_isomorphism", "_methods", "_symmetry", "_tree"):
    sys.modules[f"{__name__}.{_old}"] = sys.modules[__name__]

# These load on first use, and their dependencies with them.
_SUBMODULES = ("campaign", "codes", "counting", "io", "plot", "stats", "strategies", "theory")

if TYPE_CHECKING:
    from . import campaign as campaign
    from . import codes as codes
    from . import counting as counting
    from . import io as io
    from . import plot as plot
    from . import stats as stats
    from . import strategies as strategies
    from . import theory as theory
else:

    def __getattr__(name: str) -> ModuleType:
        if name in _SUBMODULES:
            return importlib.import_module(f".{name}", __name__)
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")

    def __dir__() -> list[str]:
        return sorted([*__all__, *_SUBMODULES])
