"""Laws and constants, each in a new process."""

from collections.abc import Iterator

from harness import Row, at_most, duration, in_new_process

SETUP = "import polyatree.theory; levels = np.linspace(0, 1, 10**4)"


def first_call(*statements: str) -> float:
    return sum(in_new_process(SETUP, *statements).seconds)


def exact(n: int, name: str) -> float:
    return first_call(f"pt.theory.exact_law(pt.PolyaTrees({n}), {name!r})")


def rows() -> Iterator[Row]:
    yield at_most("Exact law of `height`, n = 10⁴", exact(10**4, "height"), 60, " s")
    for name in ("height", "leaves", "max_children"):
        yield Row(f"Exact law of `{name}`, n = 1000", duration(exact(1000, name)))
    for name in ("height", "path_length"):
        time = first_call(
            f"law = pt.theory.limit_law(pt.PolyaTrees(1000), {name!r})", "law.cdf(law.ppf(levels))"
        )
        yield at_most(f"Limit law of `{name}`, with `ppf` and `cdf` at 10⁴ points", time, 1, " s")
    yield Row("ρ, b and σ to 1000 digits", duration(first_call("pt.theory.constants(1000)")))
