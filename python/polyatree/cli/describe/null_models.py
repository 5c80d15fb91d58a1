"""Advice for those who compare a phylogeny with all rooted trees."""

from collections.abc import Iterator

from ... import stats
from ..._families.family import KINDS
from ..._trees.tree import Forest, Tree
from ..options.inputs import UNROOTED_HINT, is_unrooted_phylogeny
from .comparison import Comparison

_MODELS = {
    "yule": "each lineage is as likely to split, the most balanced",
    "pda": "uniform on trees with labeled leaves",
    "binary": "uniform on shapes, a little more balanced than pda",
}


def advice(tree: Tree | Forest, number: int, comparison: Comparison) -> Iterator[str]:
    """Nothing, unless the tree is binary."""
    if isinstance(tree, Forest) or len(tree) < 3:
        return
    if is_unrooted_phylogeny(tree):
        yield (
            f"tree {number} looks like an unrooted phylogeny, but is compared with all rooted"
            f" trees; {UNROOTED_HINT}. Once it is rooted, --family {', '.join(_MODELS)} are its"
            " null models"
        )
    elif "colless" in stats.names(tree):
        sackin = stats.sackin(tree)
        yield (
            f"tree {number} is binary, but is compared with all rooted trees. These null models are"
            f" for binary trees, and place its Sackin index of {sackin} so:"
        )
        for name, words in _MODELS.items():
            family = KINDS[name](stats.leaves(tree))
            rank = comparison.sample(family, ["sackin"]).rank("sackin", sackin)
            yield (
                f"  --family {name:<6}  mean {rank.mean:.5g}, P(<=) {rank.at_most:.3g},"
                f" P(>=) {rank.at_least:.3g}: {words}"
            )
