"""Random phylogenies, and what an unrooted one consists of."""

import math

import numpy as np

import polyatree as pt


def random_phylogeny(leaves, rng, most_children=3):
    """With taxa, lengths, and a support value for each split. The numbering is random."""
    parent, tips = [-1], [0]
    while len(tips) < leaves:
        count = min(int(rng.integers(2, most_children + 1)), leaves + 1 - len(tips))
        parent += [tips.pop(rng.integers(len(tips)))] * count
        tips += range(len(parent) - count, len(parent))
    names = [f"t{v}" if v in tips else str(50 + v) for v in range(len(parent))]
    names[0] = None
    if parent.count(0) == 2 and not {1, 2} & set(tips):
        names[2] = names[1]
    lengths = np.append(np.nan, rng.integers(1, 1000, len(parent) - 1) / 64)
    return pt.Tree(parent, names, lengths).relabeled(rng=rng)


def taxa_below(tree):
    below = [frozenset()] * len(tree)
    for v in tree.postorder().tolist():
        own = [tree.names[v]] if (tree.names[v] or "").startswith("t") else []
        below[v] = frozenset(own).union(*(below[u] for u in tree.children(v)))
    return below


def splits(tree):
    """The length of each, and the support values of those that do more than cut off one taxon."""
    below, lengths, supports = taxa_below(tree), {}, {}
    for v in np.flatnonzero(tree.parent >= 0).tolist():
        split = frozenset([below[v], below[tree.root] - below[v]])
        lengths[split] = math.fsum([lengths.get(split, 0), tree.lengths[v]])
        if min(map(len, split)) > 1:
            supports.setdefault(split, set()).add(tree.names[v])
    return lengths, supports
