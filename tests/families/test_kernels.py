"""The choice between vector and scalar kernels. tests/cpp/kernels has the kernels themselves."""

import os
import platform
from pathlib import Path

import pytest

from support.commands import polyatree, run_python

DIGESTS = """
    import hashlib
    import polyatree as pt

    print(pt._core.kernels())
    sizes = [*range(1, 40), *range(125, 200), 1000, 2**14, 2**14 + 1, 20_000, 100_000]
    def alkanes(n):
        return pt.FreeTrees(n, max_degree=4)
    def wide_forests(n):
        return pt.PolyaForests(n, children="0,9-")
    chained = (pt.PolyaTrees, pt.PolyaForests, pt.BinaryTrees)
    for kind in (*chained, pt.CayleyTrees, pt.FreeTrees, alkanes, wide_forests):
        chains = [pt.Burnside(2)] if kind in chained else []
        for method in ("exact", *chains):
            digest = hashlib.sha256()
            for n in sizes:
                trees, count, options = kind(n), 1 + 3000 // n, {"method": method, "rng": n}
                batch = trees.sample_many(count, **options)
                table = trees.sample_statistics(count, pt.stats.names(trees), **options)
                for array in (batch.parent, batch.first_child, batch.next_sibling, *table.values()):
                    digest.update(array.tobytes())
            print(kind.__name__, method, digest.hexdigest())
"""


def with_kernels(choice):
    return {"env": os.environ | {"POLYATREE_KERNELS": choice}}


def test_both_paths_give_the_same_trees_and_statistics():
    scalar, auto = (run_python(DIGESTS, **with_kernels(each)) for each in ("scalar", "auto"))
    assert scalar.startswith("scalar\n")
    assert scalar.splitlines()[1:] == auto.splitlines()[1:]
    assert len(auto.splitlines()) == 11


@pytest.mark.skipif(platform.system() != "Linux", reason="reads /proc/cpuinfo")
@pytest.mark.parametrize("choice", ["auto", ""])
def test_vectors_are_used_where_the_processor_has_them(choice):
    flags = Path("/proc/cpuinfo").read_text().split()
    expected = "avx2" if "avx2" in flags else "neon" if "asimd" in flags else "scalar"
    script = "import polyatree; print(polyatree._core.kernels())"
    assert run_python(script, **with_kernels(choice)).strip() == expected


def test_an_unknown_choice_is_an_error():
    done = polyatree("sample", 10, **with_kernels("fast"))
    assert done.returncode != 0
    assert "POLYATREE_KERNELS is 'fast', but must be 'auto' or 'scalar'" in done.stderr
    assert "Traceback" not in done.stderr
