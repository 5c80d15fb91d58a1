"""Trees to write, and what must come back."""

import numpy as np

import polyatree as pt

AWKWARD_NAMES = [
    *("007", "1e5", "0", "1", "2", "-1", "3.0", "NA", "None", "-", "nan", "=1+1", "#N/A"),
    *("parent", "child", "tree", "source", "to", "id", "parent_name", "node1", "digraph"),
    *("a b", " a", "a ", "a_b", "a _b", "_", "O'Brien", "''", "'", '"', '"a"', 'a"b', "\\", "a\\"),
    *("a,b", "a;b", ";", "a\tb", "a|b", "a:1", "(a)", ")", "[a]", "[&forest]", "{a}", "#a", "# a"),
    *("a\nb", "a\r\nb", "\n", "x\n1,2\n3,4\n", "a\0b", "\x1a", "\ufeff", "&amp;", "<b>", "%"),
    *("Pólya", "木", "🌳", "a\xa0b", "A_", ":An", "x" * 300),
]


def shuffled(member, rng):
    """The same shape under a random numbering."""
    number = rng.permutation(len(member))
    parent = np.empty_like(number)
    parent[number] = np.where(member.parent < 0, -1, number[member.parent])
    return type(member)(parent)


def random_member(rng, forest=False):
    size = int(rng.choice([1, 2, 3, 4, 8, 16, 17, 40, 63, 70]))
    member = (pt.PolyaForests if forest else pt.PolyaTrees)(size).sample(rng=rng)
    return shuffled(member, rng) if rng.random() < 0.5 else member


def with_awkward_names(member, rng):
    """Distinct names, or else some that repeat, are empty or are absent."""
    if rng.random() < 0.6 and len(member) <= len(AWKWARD_NAMES):
        names = [AWKWARD_NAMES[i] for i in rng.permutation(len(AWKWARD_NAMES))[: len(member)]]
    else:
        pool = [*AWKWARD_NAMES, *[None] * 20, *[""] * 5]
        names = [pool[i] for i in rng.integers(len(pool), size=len(member))]
    return type(member)(member.parent, names)


def nested(member, names=True):
    """The shape and the names, whatever the numbering."""
    labels = member.names if names and member.names else [None] * len(member)

    def below(v):
        return repr(labels[v]), sorted(map(below, member.children(v)))

    return sorted(map(below, np.flatnonzero(member.parent < 0)))
