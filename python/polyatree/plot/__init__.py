"""Pictures of trees and of their statistics, with Matplotlib.

Each plot takes `ax`, draws on a new figure if that is None, and returns the axes. None needs a
display: ``ax.figure.savefig("name.png")`` writes the picture.
"""

# ruff: noqa: E402
from .._support.exports import claim_exports
from .._support.libraries import load_matplotlib

load_matplotlib()

from ._curves import mixing, profile
from ._samples import histogram, qq
from ._tree import positions, tree

__all__ = ["histogram", "mixing", "positions", "profile", "qq", "tree"]

claim_exports(__name__)
