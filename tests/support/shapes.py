"""Unlabeled rooted trees as sorted nested tuples, built without the library."""

from collections import Counter
from functools import cache

import numpy as np

import polyatree as pt


def child_lists(parent):
    children = [[] for _ in parent]
    for v, up in enumerate(parent):
        if up >= 0:
            children[up].append(v)
    return children


def subtree_shapes(parent):
    """The shape below each vertex of a tree or forest."""
    children = child_lists(parent)
    order = [v for v, up in enumerate(parent) if up < 0]
    for v in order:
        order.extend(children[v])
    shapes = [None] * len(parent)
    for v in reversed(order):
        shapes[v] = tuple(sorted(shapes[child] for child in children[v]))
    return shapes


def shape_of(tree):
    """Of a Tree or a parent array. A forest has the shape of a tree with a root added."""
    parent = list(tree.parent.tolist() if hasattr(tree, "parent") else tree)
    shapes = subtree_shapes(parent)
    tops = tuple(sorted(shape for shape, up in zip(shapes, parent, strict=True) if up < 0))
    return tops if isinstance(tree, pt.Forest) or len(tops) > 1 else tops[0]


@cache
def all_shapes(n):
    """Every shape of n vertices, by adding a leaf in every place."""
    if n == 1:
        return ((),)
    smaller = [parent_of(shape) for shape in all_shapes(n - 1)]
    return tuple(sorted({shape_of([*parent, v]) for parent in smaller for v in range(n - 1)}))


def parent_of(shape):
    """A parent array in breadth-first order."""
    parent, queue = [-1], [shape]
    for v, below in enumerate(queue):
        parent += [v] * len(below)
        queue.extend(below)
    return parent


def all_trees(most):
    """One Tree of each shape with up to `most` vertices."""
    return [pt.Tree(parent_of(shape)) for n in range(1, most + 1) for shape in all_shapes(n)]


def relabeled(tree, rng):
    """The same shape with uniform labels, so that the root is anywhere."""
    label = rng.permutation(len(tree))
    parent = np.empty(len(tree), dtype=int)
    parent[label] = np.where(tree.parent < 0, -1, label[tree.parent])
    return type(tree)(parent)


def row_counts(matrix):
    """How often each row occurs, as a Counter of tuples. Entries lie in -128..127."""
    packed = np.ascontiguousarray(matrix, dtype=np.int8)
    assert (packed == matrix).all()
    counts = Counter(packed.view(f"V{packed.shape[1]}").ravel().tolist())
    return Counter({tuple(memoryview(row).cast("b")): count for row, count in counts.items()})


def shape_keys(parents):
    """A number for each ordered row that depends only on its shape. Roots hang on vertex n."""
    count, n = parents.shape
    assert (parents < np.arange(n)).all()
    sums, columns = np.ones((n + 1, count), dtype=np.uint64), np.arange(count)
    for v in reversed(range(n)):
        mixed = sums[v] * np.uint64(0x9E3779B97F4A7C15)
        mixed = (mixed ^ (mixed >> np.uint64(32))) * np.uint64(0xD6E8FEB86659FD93)
        sums[parents[:, v], columns] += mixed ^ (mixed >> np.uint64(29))
    return sums[n]


def shape_counts(matrix, classify=shape_of):
    """How often each shape occurs among the parent arrays in the rows."""
    matrix, counts = np.asarray(matrix), Counter()
    if (matrix < np.arange(matrix.shape[1])).all():  # Then one row of each shape will do.
        _, firsts, sizes = np.unique(shape_keys(matrix), return_index=True, return_counts=True)
        rows = zip(matrix[firsts].tolist(), sizes.tolist(), strict=True)
    else:
        rows = row_counts(matrix).items()
    for row, count in rows:
        counts[classify(row)] += count
    return counts


def path(n):
    return pt.Tree(np.arange(-1, n - 1))


def star(n):
    return pt.Tree(np.minimum(np.arange(-1, n - 1), 0))


def caterpillar(n):
    return pt.Tree(np.maximum((np.arange(n) - 1) // 2 * 2, -1))


def complete_binary(n):
    return pt.Tree((np.arange(n) - 1) // 2)


EXTREME_SHAPES = (path, star, caterpillar, complete_binary)


def assert_linked(tree):
    """The other two vectors are those that `parent` implies, with children in rising order."""
    parent = tree.parent
    children = np.argsort(parent, kind="stable")[np.count_nonzero(parent < 0) :]
    follows = parent[children[1:]] == parent[children[:-1]]
    first_child, next_sibling = np.full((2, len(parent)), -1)
    next_sibling[children[:-1][follows]] = children[1:][follows]
    eldest = np.concatenate([children[:1], children[1:][~follows]])
    first_child[parent[eldest]] = eldest
    assert np.array_equal(tree.first_child, first_child)
    assert np.array_equal(tree.next_sibling, next_sibling)


def centres(parent):
    """What is left after stripping all leaves, again and again."""
    neighbours = {v: set(children) for v, children in enumerate(child_lists(parent))}
    for v, up in enumerate(parent):
        neighbours[v] |= {up} - {-1}
    while len(neighbours) > 2:
        for leaf in [v for v, others in neighbours.items() if len(others) == 1]:
            neighbours[neighbours.pop(leaf).pop()].remove(leaf)
    return sorted(neighbours)


def rooted_at(parent, root):
    parent, below = list(parent), -1
    while root >= 0:
        parent[root], below, root = below, root, parent[root]
    return parent


def free_shape(parent):
    return min(shape_of(rooted_at(parent, v)) for v in centres(parent))
