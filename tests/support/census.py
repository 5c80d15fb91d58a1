"""Pólya trees counted by a statistic, in whole numbers and by the plainest recurrences."""

from flint import fmpz_poly


def divisor_pairs(total):
    return [(total // size, size) for size in range(1, total + 1) if total % size == 0]


def by_height(n):
    """Entry h counts the trees of height at most h: roots over forests of those one lower."""
    trees, counts = [0] * (n + 1), []
    for _ in range(n):
        sums = [sum(size * trees[size] for _, size in divisor_pairs(j)) for j in range(n)]
        forests = [1]
        for m in range(1, n):
            forests.append(sum(sums[j] * forests[m - j] for j in range(1, m + 1)) // m)
        trees = [0, *forests]
        counts.append(trees[n])
    return counts


def forests_with_children_at_most(n, most, entries=None):
    """Entry k counts the forests of k trees on n vertices, none with more than `most` children."""
    trees, sums, forests = [0], [None], [fmpz_poly([1])]
    for m in range(1, n + 1):
        trees.append(sum(forests[-1].coeffs()[: most + 1]))
        copies = sum(fmpz_poly([0] * i + [size * trees[size]]) for i, size in divisor_pairs(m))
        sums.append(fmpz_poly(copies.coeffs()[:entries]))
        total = sum(sums[j] * forests[m - j] for j in range(1, m + 1))
        forests.append(fmpz_poly(total.coeffs()[:entries]) // m)
    return [int(count) for count in forests[n].coeffs()]


def by_vertices_with_children(n, children):
    """Entry m lists the trees on m vertices by their number of vertices with so many children.

    forests[m][k] has the forests of k trees, and its last entry those of more than `children`.
    """
    many, zero, mark = children + 1, fmpz_poly(), fmpz_poly([-1, 1])
    trees, forests = [zero], [[zero + 1] + [zero] * many]
    for m in range(1, n + 1):
        trees.append(sum(forests[-1]) + mark * forests[-1][children])
        totals = [zero] * (many + 1)
        for j in range(1, m + 1):
            for i, size in divisor_pairs(j):
                copies = size * trees[size](fmpz_poly([0] * i + [1]))
                for k, rest in enumerate(forests[m - j]):
                    totals[min(k + i, many)] += copies * rest
        forests.append([total // m for total in totals])
    return [[int(count) for count in polynomial.coeffs()] for polynomial in trees]
