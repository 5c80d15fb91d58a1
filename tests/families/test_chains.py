"""Statistics along Burnside chains."""

import numpy as np
import pytest

import polyatree as pt
from support.laws import assert_differs, assert_follows

# One step among the trees on 4 vertices, which their path lengths 3, 4, 5 and 6 tell apart.
KERNEL = np.array([[19, 2, 9, 2], [2, 12, 6, 12], [9, 6, 11, 6], [2, 12, 6, 12]]) / 32


def test_consecutive_states_follow_the_exact_kernel():
    method = pt.Burnside(2, "star")
    lengths = pt.follow_chains(pt.PolyaTrees(4), 20_000, "path_length", method=method, rng=1)
    start, first, second = (lengths["path_length"] - 3).T
    assert not start.any()
    assert_follows(4 * first + second, dict(enumerate((KERNEL[0, :, None] * KERNEL).flat)))
    assert_differs(
        4 * first + second, dict(enumerate(np.outer(KERNEL[0], KERNEL[0] @ KERNEL).flat))
    )


@pytest.mark.parametrize("family", [pt.PolyaTrees(300), pt.PolyaForests(300), pt.BinaryTrees(150)])
def test_column_k_is_the_sample_of_k_steps_on_any_threads(family):
    names = ["log_automorphisms", "height"]
    chains = pt.follow_chains(family, 20, names, rng=1, threads=2)
    assert list(chains) == names
    last = pt.Burnside.default_steps(family.size)
    assert chains["height"].shape == (20, last + 1)
    for steps in (0, 1, last):
        sample = family.sample_statistics(20, names, method=pt.Burnside(steps), rng=1, threads=1)
        for name in names:
            assert np.allclose(chains[name][:, steps], sample[name])


@pytest.mark.parametrize(
    ("family", "options", "error", "words"),
    [
        (5, {}, TypeError, "family is 5"),
        (pt.CayleyTrees(5), {}, ValueError, "only the exact method"),
        (pt.PolyaTrees(5), {"method": "exact"}, ValueError, "must be 'burnside'"),
        (pt.PolyaTrees(5), {"names": "hight"}, ValueError, "the choices are height"),
        (pt.PolyaTrees(5), {"count": 0}, ValueError, "count is 0"),
        (pt.PolyaTrees(5), {"method": pt.Burnside(2**62)}, MemoryError, "drawing"),
    ],
)
def test_mistakes_are_explained(family, options, error, words):
    with pytest.raises(error, match=words):
        pt.follow_chains(family, **{"count": 2, "names": "height"} | options)
