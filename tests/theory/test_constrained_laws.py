"""Constants and limit laws under a constraint, against exact counts and samples."""

import math
from decimal import Context

import mpmath
import pytest
from scipy import optimize

import polyatree as pt
from polyatree.theory import (
    constants,
    exact_law,
    exact_names,
    fit,
    limit_law,
    limit_names,
    limit_profile,
)
from support.laws import SIGMAS

DEPTHS = ["height", "width", "path_length"]


def floats(**constraint):
    found = constants(**constraint)
    return float(found.rho), float(found.b), float(found.sigma)


def test_published_digits_and_every_spelling():
    assert str(constants(7, max_children=2).rho) == "0.4026975"
    alkyl = constants(7, max_children=3)
    assert str(alkyl.rho) == "0.3551817"
    assert alkyl == constants(7, children=range(4)) == constants(7, max_degree=4)
    assert alkyl == constants(7, degrees="1-4")


def test_a_huge_bound_gives_otters_constants():
    assert constants(40, max_children=10**6) == constants(40, degrees="1-") == constants(40)


def test_the_radius_under_a_bound_nears_otters_as_in_the_law_of_the_maximum():
    rho, m = constants(40).rho, 35
    c = float((constants(40, max_children=m).rho - rho) / rho ** (m + 1))
    law = limit_law(pt.PolyaTrees(1000), "max_children")
    assert c == pytest.approx(-math.log(law.cdf(7)) / (1000 * float(rho) ** 7), rel=1e-6)


def test_many_digits_solve_the_equation_of_alkyl_groups():
    """T = F(x, T), with T(x^2) and T(x^3) from the exact counts."""
    counts = [pt.PolyaTrees(n, max_children=3).count() for n in range(100, 0, -1)] + [0]

    def right(x, t):
        two, three = mpmath.polyval(counts, x**2), mpmath.polyval(counts, x**3)
        return x * (1 + t + (t**2 + two) / 2 + (t**3 + 3 * t * two + 2 * three) / 6)

    found = constants(40, max_children=3)
    with mpmath.workdps(50):
        rho, b, sigma = (mpmath.mpf(str(each)) for each in (found.rho, found.b, found.sigma))
        tau = mpmath.findroot(lambda t: mpmath.diff(right, (rho, t), (0, 1)) - 1, 1)
        by_x, by_t_twice = (mpmath.diff(right, (rho, tau), order) for order in ((1, 0), (0, 2)))
        assert abs(right(rho, tau) - tau) < 1e-39
        assert abs(mpmath.sqrt(2 * by_x / by_t_twice) - b) < 1e-38
        assert abs(mpmath.sqrt(rho * by_x * by_t_twice) - sigma) < 1e-38


@pytest.mark.parametrize("children", ["0,2-", "0-1,12", "0,1000-", "0,2000000000-2000000001"])
def test_fewer_digits_are_the_rounding_of_more(children):
    few, many = constants(12, children=children), constants(45, children=children)
    rounded = map(Context(prec=12).plus, (many.rho, many.b, many.sigma))
    assert (few.rho, few.b, few.sigma) == tuple(rounded)


@pytest.mark.parametrize(("children", "period"), [("0,2-", 1), ("0-1,4", 1), ("0,4,6", 2)])
def test_exact_counts_approach_the_estimate(children, period):
    """The error is a series in 1/n, of which two terms are removed by extrapolation."""
    rho, b, _ = floats(children=children)
    sizes, limit = [201, 401, 601], 0
    for n in sizes:
        factor = period * b * math.sqrt(rho / math.pi) / 2 * n**-1.5 * rho**-n
        weight = math.prod(n / (n - other) for other in sizes if other != n)
        limit += weight * pt.PolyaTrees(n, children=children).count() / factor
    assert limit == pytest.approx(1, abs=1e-4)


@pytest.mark.parametrize("k", [2, 50, 1000, 2 * 10**9])
def test_a_full_tree_without_its_leaves_is_a_bounded_one(k):
    (rho, _, sigma), bounded = floats(children={0, k}), floats(max_children=k)
    assert rho == pytest.approx(bounded[0] ** (1 / k), rel=1e-15)
    assert sigma == pytest.approx(math.sqrt(k) * bounded[2], rel=1e-15)


def test_long_paths_between_rare_forks():
    """At x^2 a fork is so rare that z is that of paths, which leaves one equation in x and z."""
    rho, _, sigma = floats(children={0, 1, 150})

    def right(x, z):
        sums, rows = [z, *(x**k / (1 - x**k) for k in range(2, 151))], [1]
        for i in range(1, 151):
            rows.append(sum(p * row for p, row in zip(sums, reversed(rows), strict=False)) / i)
        return x * (1 + z) + x**150 * sum(rows)

    least = optimize.minimize_scalar(lambda z: right(rho, z) - z, (8, 10), tol=1e-7)
    z, step = least.x, 1e-3
    by_x = (right(rho + 1e-6, z) - right(rho - 1e-6, z)) / 2e-6
    by_z_twice = (right(rho, z + step) - 2 * right(rho, z) + right(rho, z - step)) / step**2
    assert abs(least.fun) < 1e-7
    assert math.sqrt(rho * by_x * by_z_twice) == pytest.approx(sigma, rel=1e-5)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"children": "1-3"}, "children='1-3': no vertex may be a leaf"),
        ({"degrees": {0}}, "no vertex may be a leaf"),
        ({"max_degree": 2}, "max_degree=2: .* paths"),
        ({"max_children": 0}, "paths"),
        ({"children": {0, 10**12}}, "past what any tree can have"),
        ({"children": {0, 1, 201}}, "at least 201"),
        ({"children": [0, *range(10**4, 2 * 10**4, 2)]}, "5001 separate runs"),
        ({"max_children": 3, "degrees": "1-4"}, "max_children or degrees, but not both"),
        ({"digits": 101, "max_children": 3}, "digits with a constraint"),
    ],
)
def test_refusals_of_constants(arguments, message):
    with pytest.raises(ValueError, match=message):
        constants(**arguments)


@pytest.mark.parametrize(
    ("family", "names"),
    [
        (pt.BinaryTrees(10_000), [*DEPTHS, "random_distance"]),
        (pt.PolyaTrees(20_000, max_children=2), [*DEPTHS, "random_distance"]),
        (pt.PolyaForests(20_000, children="0,2-"), DEPTHS),
        (pt.FreeTrees(20_000, degrees={1, 4}), ["random_distance"]),
    ],
    ids=repr,
)
def test_samples_come_near_the_limits(family, names):
    """The allowance for the finite size is that of the unconstrained families at half this size."""
    count = 1000
    assert limit_names(family) == names
    for name, values in family.sample_statistics(count, names, rng=1, threads=1).items():
        law, wrong = limit_law(family, name), limit_law(pt.PolyaTrees(family.size), name)
        allowance = (0.09 if name == "width" else 0.03) * law.mean()
        allowance += SIGMAS * law.std() / count**0.5
        assert abs(values.mean() - law.mean()) < allowance, name
        if not isinstance(family, pt.BinaryTrees):  # Their σ is only 2.5% from Otter's.
            assert abs(values.mean() - wrong.mean()) > allowance, name


def test_exact_heights_of_binary_trees_tell_their_sigma_from_otters():
    """The mean is about a √n + b log n + c, and this difference of three means leaves only a."""
    weights = {pt.BinaryTrees(50): 1, pt.BinaryTrees(200): -2, pt.BinaryTrees(800): 1}
    exact, limit = (
        sum(weight * law(family, "height").mean() for family, weight in weights.items())
        for law in (exact_law, limit_law)
    )
    assert exact == pytest.approx(limit, rel=0.01)
    assert floats(children={0, 2})[2] > 1.02 * floats()[2]


def test_fits_and_profiles_use_the_sigma_of_the_constraint():
    family, sigma = pt.PolyaTrees(10_000, max_children=2), floats(max_children=2)[2]
    values = limit_law(family, "random_distance").ppf([(k + 0.5) / 5000 for k in range(5000)])
    found = fit(family, "random_distance", values, shift=False)
    assert (found.sigma.value, found.scale.value) == pytest.approx((sigma, 1), rel=0.005)
    assert limit_profile(family, 1) == pytest.approx(sigma**2, rel=1e-4)


@pytest.mark.parametrize(
    "family",
    [
        pt.BinaryTrees(9),
        pt.PolyaTrees(9, max_children=3),
        pt.FreeTrees(9, max_degree=4),
        pt.PolyaForests(9, children="0,2-"),
    ],
    ids=repr,
)
def test_other_laws_are_refused(family):
    for name in ("leaves", "degree_1", "max_degree", "max_children", "log_automorphisms"):
        for ask in (limit_law, exact_law, lambda *both: fit(*both, [1, 2, 3])):
            with pytest.raises(ValueError, match=r"there is no (limit|exact) law"):
                ask(family, name)
    assert exact_names(family) == (["height"] if isinstance(family, pt.BinaryTrees) else [])


@pytest.mark.parametrize(
    ("family", "reason"),
    [
        (pt.PolyaTrees(10, children={0, 2}), "no members"),
        (pt.FreeTrees(10, degrees="2-"), "no members"),
        (pt.FreeTrees(10, max_degree=2), "paths"),
        (pt.PolyaForests(10, max_children=1), "paths"),
        (pt.PolyaForests(10, max_size=5), "max_size rules out"),
        (pt.PolyaTrees(1000, children={0, 1, 500}), "at least 500"),
    ],
    ids=repr,
)
def test_families_without_any_law(family, reason):
    assert limit_names(family) == exact_names(family) == []
    for ask, argument in ((limit_law, "height"), (limit_profile, [1])):
        with pytest.raises(ValueError, match=reason):
            ask(family, argument)
