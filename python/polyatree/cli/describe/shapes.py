"""How many distinct shapes the trees of a file have."""

import numpy as np

from ..._trees.isomorphism import canonical_form
from ..._trees.tree import Forest, Tree

_BYTES_FOR_SHAPES = 2**23


class Shapes:
    """Counts the distinct shapes among trees, for as long as their forms fit in a few megabytes."""

    def __init__(self) -> None:
        self.trees = 0
        self._forms: dict[str, set[bytes]] = {"rooted": set(), "unrooted": set()}
        self._bytes = 0
        self._is_exact = True

    def add(self, member: Tree | Forest) -> None:
        self.trees += 1
        if self._bytes > _BYTES_FOR_SHAPES:
            self._is_exact = False
            return
        tree = member.with_root() if isinstance(member, Forest) else member
        for kind in ("rooted", "unrooted") if tree is member else ("rooted",):
            text = canonical_form(tree, rooted=kind == "rooted").encode()
            form = np.packbits(np.frombuffer(text, np.uint8) & 1).tobytes()
            if form not in self._forms[kind]:
                self._forms[kind].add(form)
                self._bytes += len(form) + 100

    def __str__(self) -> str:
        counts = " and ".join(
            f"{len(forms)} {kind}" for kind, forms in self._forms.items() if forms
        )
        noun = "trees" if self._forms["unrooted"] else "forests"
        return (
            f"{self.trees} {noun}; distinct shapes: {'at least ' * (not self._is_exact)}{counts}."
        )
