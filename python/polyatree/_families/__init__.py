"""The families, and the ways to draw from them."""

from .kinds import BinaryTrees, CayleyTrees, FreeTrees, PolyaForests, PolyaTrees

# Pickles of release 0.1.0 look for these here.
__all__ = ["BinaryTrees", "CayleyTrees", "FreeTrees", "PolyaForests", "PolyaTrees"]
