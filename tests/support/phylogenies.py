"""Leaf-labeled binary trees as nested frozensets, and binary shapes."""

from functools import cache

from .shapes import child_lists


def _insertions(tree, leaf):
    yield frozenset([tree, leaf])
    if isinstance(tree, frozenset):
        for changed in tree:
            yield from (tree - {changed} | {new} for new in _insertions(changed, leaf))


@cache
def all_phylogenies(leaves):
    if leaves == 1:
        return [0]
    return [new for tree in all_phylogenies(leaves - 1) for new in _insertions(tree, leaves - 1)]


def permuted(tree, perm):
    return perm[tree] if isinstance(tree, int) else frozenset(permuted(t, perm) for t in tree)


def phylogeny_of(tree):
    children = child_lists(tree.parent.tolist())

    def below(v):
        return frozenset(map(below, children[v])) if children[v] else v

    return below(tree.root)


@cache
def binary_shapes(leaves):
    if leaves == 1:
        return ((),)
    splits = ((binary_shapes(left), binary_shapes(leaves - left)) for left in range(1, leaves))
    return tuple(
        sorted({tuple(sorted([a, b])) for ones, others in splits for a in ones for b in others})
    )
