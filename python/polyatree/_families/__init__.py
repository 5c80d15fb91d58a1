"""The families, and the ways to draw from them."""

from .binary import BinaryTrees, Phylogenies, YuleTrees
from .kinds import CayleyTrees, FreeTrees, PolyaForests, PolyaTrees

# Pickles of release 0.1.0 look for these here.
__all__ = [
    "BinaryTrees",
    "CayleyTrees",
    "FreeTrees",
    "Phylogenies",
    "PolyaForests",
    "PolyaTrees",
    "YuleTrees",
]
